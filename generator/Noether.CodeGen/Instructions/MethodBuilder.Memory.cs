namespace Noether.CodeGen;

// Parameters, spans and variables.
internal sealed partial class MethodBuilder
{
    /// <summary>
    /// Loads that nothing has used yet. Each waits, so as to hold no register, until it is used or its memory may change.
    /// </summary>
    private readonly List<Instruction> waiting = [];

    /// <summary>The leaf for what each variable holds now, where it has been read since it last may have changed.</summary>
    private readonly Dictionary<Variable, Node> held = [];

    /// <summary>Adds a parameter that only templates use. Parameters stand in the order in which they are added.</summary>
    public void Parameter(Template type, string name, string? defaultValue = null)
    {
        method.Parameters.Add(new(type, name, defaultValue));
        Reserve(name);
    }

    /// <summary>Adds a parameter that is one number: of the method's type, or else a double.</summary>
    public Node Number(string name, bool isScalar = false)
    {
        Parameter(isScalar ? "double" : (Template)$"{Hole.NumberType}", name);
        return Leaf(new(Opcode.Parameter) { Local = name, HasLanes = HasLanes && !isScalar });
    }

    /// <summary>Adds a parameter that is one number, passed by reference.</summary>
    public Variable Reference(string name)
    {
        Parameter($"ref {Hole.NumberType}", name);
        return new(name, isTest: false, Held);
    }

    /// <summary>Adds a parameter that is a read-only span of numbers, in a kernel's file.</summary>
    public Buffer Input(string name) => Buffer($"ReadOnlySpan<{Hole.NumberType}>", name);

    /// <summary>Adds a parameter that is a span of numbers, in a kernel's file.</summary>
    public Buffer Output(string name) => Buffer($"Span<{Hole.NumberType}>", name);

    /// <summary>Adds a parameter of any type that has an indexer.</summary>
    public Buffer Buffer(Template type, string name)
    {
        Parameter(type, name);
        return new(name);
    }

    /// <summary>Keeps locals clear of identifiers that templates declare or use.</summary>
    public void Reserve(params string[] identifiers) => method.Reserved.AddRange(identifiers);

    /// <summary>Declares part of a span, under exactly this name. Its constant length spares the bounds checks.</summary>
    public Buffer Slice(string name, Buffer whole, string start, int length) =>
        View(name, whole, $"{whole}.Slice({start}, {length.Text()})");

    /// <summary>Declares anything that indexes part of a span, under exactly this name.</summary>
    public Buffer View(string name, Buffer whole, string definition, int rowWidth = 0, string? stride = null)
    {
        Reserve(name);
        Emit(new(Opcode.Statement) { Text = $"var {name} = {definition};" });
        return new(name, whole) { RowWidth = rowWidth, Stride = stride };
    }

    /// <summary>What an element holds at this point. It costs nothing unless it is used.</summary>
    public Node Load(Buffer buffer, int offset, string? name = null) =>
        Wait(new(Opcode.Load) { Element = new(buffer, offset), Name = name, HasLanes = HasLanes });

    /// <summary>Some elements in a row, as name1, name2 and so on.</summary>
    public Node[] Load(Buffer buffer, int offset, int count, string name) =>
        Matrix.Tabulate(count, i => Load(buffer, offset + i, name + (i + 1).Text()));

    /// <summary>
    /// Any other read of a number, such as <c>$"members.Constant({i})"</c>. It costs nothing unless it is used.
    /// </summary>
    /// <param name="source">The C#. It must read nothing that <see cref="Store(CodeGen.Buffer, int, Node)"/> writes.</param>
    /// <param name="name">The local's name. The default is that of the symbol that it is bound to.</param>
    /// <param name="isScalar">Whether it is a double even in a method on vectors.</param>
    public Node Read(Template source, string? name = null, bool isScalar = false) =>
        Wait(new(Opcode.Load, Lower(source.Values)) { Text = source, Name = name, HasLanes = HasLanes && !isScalar });

    public void Store(Buffer buffer, int offset, Node value) => Store(buffer, offset, [value]);

    /// <summary>Writes values in a row, after computing them all. Null leaves an element as it is.</summary>
    public void Store(Buffer buffer, int offset, IReadOnlyList<Node?> values) => Write(Opcode.Store, buffer, offset, values);

    public void Accumulate(Buffer buffer, int offset, Node value) => Accumulate(buffer, offset, [value]);

    /// <summary>Adds values to the elements in a row. Null and zero leave an element as it is.</summary>
    public void Accumulate(Buffer buffer, int offset, IReadOnlyList<Node?> values)
    {
        // Rows in lanes are loaded and stored apart, so that neighbouring columns can be paired.
        bool isApart = buffer.RowWidth > 0;
        Write(isApart ? Opcode.Store : Opcode.Accumulate, buffer, offset, [.. values.Select((value, i) =>
            value is not { IsZero: false } ? null : isApart ? Load(buffer, offset + i) + value : value)]);
    }

    /// <summary>Declares a local that can be assigned to, and so be carried round a loop.</summary>
    public Variable Declare(string name, Node initial)
    {
        Instruction value = Lower(initial);
        var variable = new Variable(name, value.IsTest, Held);
        Emit(new(Opcode.Declare, value) { Variable = variable });
        return variable;
    }

    public void Assign(Variable variable, Node value) => Assign([variable], [value]);

    /// <summary>Assigns to several variables at once.</summary>
    public void Assign(IReadOnlyList<Variable> variables, IReadOnlyList<Node> values)
    {
        Instruction[] computed = Lower(values);
        for (int i = 0; i < computed.Length; i++)
        {
            Emit(new(Opcode.Assign, computed[i]) { Variable = variables[i] });
            held.Remove(variables[i]);
        }
    }

    private Node Held(Variable variable) => held.TryGetValue(variable, out Node? leaf) && leaves[leaf].Block == block ? leaf
        : held[variable] = Leaf(Emit(new(Opcode.Read) { Variable = variable, IsTest = variable.IsTest, HasLanes = HasLanes }));

    private void Write(Opcode opcode, Buffer buffer, int offset, IReadOnlyList<Node?> values)
    {
        Instruction[] computed = Lower([.. values.OfType<Node>()]);
        for (int i = 0, next = 0; i < values.Count; i++)
        {
            if (values[i] is not null)
            {
                var target = new Element(buffer, offset + i);
                PlaceLoads(load => load.Element?.MayOverlap(target) ?? false);
                Emit(new(opcode, computed[next++]) { Element = target });
            }
        }
    }

    private Node Wait(Instruction load)
    {
        waiting.Add(load);
        return Leaf(load);
    }

    private Instruction Placed(Instruction value) =>
        value is { Opcode: Opcode.Load, Block: null } ? Emit(value)
        : block.Sees(value) ? value
        : throw new InvalidOperationException($"The value '{value.Name}' is used outside the block that computes it.");

    private void PlaceLoads(Predicate<Instruction> which)
    {
        waiting.RemoveAll(load => load.Block is not null);
        waiting.FindAll(which).ForEach(load => Emit(load));
    }
}
