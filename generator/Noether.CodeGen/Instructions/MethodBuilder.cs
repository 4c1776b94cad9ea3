namespace Noether.CodeGen;

/// <summary>
/// Builds a method out of instructions. Emitters compute with graph nodes: whatever is loaded, kept or read from a variable comes
/// back as a leaf that the graph cannot look into, and that means the value at that point of the method. This part has the
/// values.
/// </summary>
internal sealed partial class MethodBuilder
{
    /// <summary>The index of the first leaf, clear of the local symbols that derivations make.</summary>
    private const int FirstLeaf = 1 << 24;

    /// <summary>The work of taking one instruction through the passes and the writer, in the budget's units.</summary>
    private const int InstructionCost = 20;

    private readonly Method method;
    private readonly Dictionary<Node, Instruction> leaves = [];
    private readonly Dictionary<Node, string> names = [], purposes = [];
    private Block block;
    private Binding binding;

    /// <param name="graph">The graph of every node that it is given.</param>
    /// <param name="header">The method's modifiers, return type and name.</param>
    /// <param name="tuning">What the passes may do. The default is <see cref="Tuning.Plain"/>.</param>
    public MethodBuilder(Graph graph, string header, Tuning? tuning = null)
    {
        Graph = graph;
        method = new(header, tuning ?? Tuning.Plain, graph.Budget);
        block = method.Body;
        binding = new(_ => null, block, null);
    }

    public Graph Graph { get; }

    public bool HasLanes => method.Tuning.HasLanes;

    /// <summary>Runs the passes. Nothing may be added afterwards.</summary>
    public Method Build() => Pipeline.Run(method);

    /// <summary>
    /// Says what symbols stand for, until the present block ends. A symbol is read once, when it is first needed. Null leaves it
    /// to the binding before; if that was made outside a loop, so is the read.
    /// </summary>
    public void Bind(Func<Symbol, Node?> read) => binding = new(read, block, binding);

    /// <summary>Gives an expression a local of this name, wherever it comes to be computed.</summary>
    public void Name(Node expression, string name) => names[expression] = name;

    public void Name(Dictionary<Node, string> labels)
    {
        foreach (Node expression in labels.Keys)
        {
            Name(expression, labels[expression]);
        }
    }

    /// <summary>Says in one word what some expressions are, for naming their parts. It changes no instruction.</summary>
    public void Describe(Node[] expressions, string purpose) => Array.ForEach(expressions, node => purposes[node] = purpose);

    /// <summary>Computes a value now, into a local. Products with the leaf do not multiply its factors again.</summary>
    public Node Keep(Node value, string name)
    {
        Node bare = value.IsMultiple && value.Coefficients[0].Abs.IsOne ? value.Operands[0] : value;
        if (value.IsConstant || leaves.ContainsKey(bare))
        {
            return value;
        }

        if (bare.Symbol is not null)
        {
            return bare == value ? Compute(bare) : -Compute(bare);
        }

        Instruction kept = Lower(value);
        (kept.Name, kept.IsKept) = (kept.IsKept ? kept.Name : name, true);
        return Leaf(kept);
    }

    /// <summary>Keeps each entry, as name11, name12 and so on.</summary>
    public Matrix<Node> Keep(Matrix<Node> values, string name) =>
        new(values.Rows, values.Columns, (i, j) => Keep(values[i, j], name + (i + 1).Text() + (j + 1).Text()));

    /// <summary>
    /// Computes a value now, under the present binding. It gets a local only if it needs one, and then this name.
    /// </summary>
    public Node Compute(Node value, string? name = null) => value.IsConstant ? value : Opaque(value, name);

    /// <summary>The same, but a constant becomes a leaf too, so that it is one more factor and no coefficient.</summary>
    public Node Opaque(Node value, string? name = null)
    {
        Instruction computed = Lower(value);
        computed.Name ??= name;
        return leaves.ContainsKey(value) ? value : Leaf(computed);
    }

    /// <summary>
    /// A function of the runtime that depends on its arguments alone, such as <c>$"Newton.Guess({values})"</c>.
    /// </summary>
    public Node Invoke(Template call, string name) =>
        Leaf(Emit(new(Opcode.Invoke, Lower(call.Values)) { Text = call, Name = name }));

    public Node Less(Node left, Node right) => Test(Opcode.Less, left, right);

    public Node LessOrEqual(Node left, Node right) => Test(Opcode.LessOrEqual, left, right);

    /// <summary>For doubles only. It holds for NaN.</summary>
    public Node NotEqual(Node left, Node right) => Test(Opcode.NotEqual, left, right);

    public Node And(Node left, Node right) => Test(Opcode.And, left, right);

    public Node Or(Node left, Node right) => Test(Opcode.Or, left, right);

    /// <summary>Whether a test holds in every lane, for a branch.</summary>
    public Node All(Node test) => HasLanes ? Test(Opcode.All, test) : test;

    public Node Select(Node test, Node then, Node otherwise) => Leaf(Emit(new(Opcode.Select, Lower([test, then, otherwise]))));

    private Node Test(Opcode opcode, params Node[] operands) => Leaf(Emit(new(opcode, Lower(operands)) { IsTest = true }));

    private Node Leaf(Instruction value)
    {
        Node leaf = Graph.Leaf(new(SymbolKind.Local, "value", FirstLeaf + leaves.Count));
        leaves[leaf] = value;
        return leaf;
    }

    private Instruction Emit(Instruction instruction)
    {
        Graph.Budget.Spend(InstructionCost + instruction.Operands.Length);
        return block.Add(instruction);
    }

    private Instruction Lower(Node root) => Lower([root])[0];

    /// <summary>
    /// Adds an instruction for each node that has none in scope. Reads come first, in the order of their symbols.
    /// </summary>
    private Instruction[] Lower(IReadOnlyList<Node> roots)
    {
        Dictionary<Node, Instruction> values = binding.Values;
        List<Node> order = Traversal.Order(roots, node => values.TryGetValue(node, out Instruction? known) && block.Sees(known));
        List<Node> symbols = order.FindAll(node => node.Symbol is not null);
        symbols.Sort((a, b) => Symbol.Compare(a.Symbol!, b.Symbol!));
        symbols.ForEach(leaf =>
            values[leaf] = leaves.TryGetValue(leaf, out Instruction? own) ? Placed(own) : Resolve(leaf, binding));
        foreach (Node node in order.FindAll(node => node.Symbol is null))
        {
            values[node] = node.IsConstant ? method.Constant(node.Value)
                : Emit(Operation(node, Array.ConvertAll(node.Operands, operand => values[operand])));
        }

        return Matrix.Tabulate(roots.Count, i => values[roots[i]]);
    }

    private Instruction Operation(Node node, Instruction[] operands)
    {
        Instruction operation = node.Kind switch
        {
            NodeKind.Sum when node.Value.IsZero => new(Opcode.Sum, [.. operands]) { Coefficients = node.Coefficients },
            NodeKind.Sum => new(Opcode.Sum, [.. operands, method.Constant(node.Value.Abs)])
            {
                Coefficients = [.. node.Coefficients, node.Value.Sign],
            },
            NodeKind.Product => new(Opcode.Product, [.. operands]) { Exponents = node.Exponents },
            _ => new(Opcode.Call, [.. operands]) { Function = node.Function },
        };
        operation.IsKept = names.TryGetValue(node, out string? name);
        (operation.Name, operation.Origin) = (name, new(node, operands));
        operation.Purpose = purposes.TryGetValue(node, out string? purpose) ? purpose : null;
        return operation;
    }

    private Instruction Resolve(Node leaf, Binding? from)
    {
        if (from is null)
        {
            throw new InvalidOperationException($"No binding reads {leaf.Symbol}.");
        }

        if (from.Values.TryGetValue(leaf, out Instruction? known) && from.Own.Contains(leaf) && block.Sees(known))
        {
            return known;
        }

        // A loop joins its block only when it is complete, so what is added to that block now comes before it.
        (Block inner, Binding present) = (block, binding);
        while (block != from.Block && block.Repeats)
        {
            block = block.Parent!;
        }

        binding = from;
        Instruction? value = from.Read(leaf.Symbol!) is { } meaning ? Lower(meaning) : null;
        (block, binding) = (inner, present);
        if (value is null)
        {
            return Resolve(leaf, from.Outer);
        }

        // A derivation's own names for intermediate values say less than those made from what they are.
        value.Name ??= leaf.Symbol!.Kind != SymbolKind.Local || value.Opcode == Opcode.Load ? Identifiers.Of(leaf.Symbol) : null;
        from.Own.Add(leaf);
        return from.Values[leaf] = value;
    }

    /// <summary>What symbols stand for, and the values that have been computed on that understanding.</summary>
    private sealed class Binding(Func<Symbol, Node?> read, Block block, Binding? outer)
    {
        public Func<Symbol, Node?> Read { get; } = read;

        public Block Block { get; } = block;

        public Binding? Outer { get; } = outer;

        public Dictionary<Node, Instruction> Values { get; } = [];

        /// <summary>The symbols that it has read itself.</summary>
        public HashSet<Node> Own { get; } = [];
    }
}
