namespace Noether.CodeGen;

// Loops, branches, comments and other statements.
internal sealed partial class MethodBuilder
{
    /// <summary>Heads the instructions that follow with a comment. An empty one only sets them apart.</summary>
    public void Section(string label) => Emit(new(Opcode.Label) { Text = label.Length == 0 ? null : (Template)label });

    /// <summary>Any C#. It may write to any span, but to no variable.</summary>
    public void Statement(Template text)
    {
        Instruction[] operands = Lower(text.Values);
        PlaceLoads(_ => true);
        Emit(new(Opcode.Statement, operands) { Text = text });
    }

    /// <summary>Returns one value, or a tuple.</summary>
    public void Return(params Node[] values) => Emit(new(Opcode.Return, Lower(values)));

    public void Return(Template expression) => Emit(new(Opcode.Return, Lower(expression.Values)) { Text = expression });

    /// <summary>A loop in which the counter runs up from first to limit − 1.</summary>
    public void For(string counter, string first, string limit, Action body)
    {
        Reserve(counter);
        Loop($"for (int {counter} = {first}; {counter} < {limit}; {counter}++)", body);
    }

    /// <summary>A loop in which the counter runs down from limit − 1 to first.</summary>
    public void ForBackward(string counter, string first, string limit, Action body)
    {
        Reserve(counter);
        Loop($"for (int {counter} = {limit} - 1; {counter} >= {first}; {counter}--)", body);
    }

    /// <summary>A loop with any header. <see cref="Reserve"/> what that declares.</summary>
    public void Loop(string header, Action body) => Nest(Opcode.Loop, header, body);

    public void If(Template condition, Action then, Action? otherwise = null)
    {
        Nest(Opcode.Branch, $"if ({condition})", then);
        if (otherwise is not null)
        {
            Nest(Opcode.Branch, "else", otherwise);
        }
    }

    public void If(Node test, Action then, Action? otherwise = null) => If($"{(Node[])[test]}", then, otherwise);

    /// <summary>A block for each value of an index from 0 to count − 1. The last one takes every other value too.</summary>
    public void Switch(string index, int count, Action<int> body)
    {
        if (count == 1)
        {
            body(0);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            int value = i;
            string header = i == count - 1 ? "else" : $"{(i == 0 ? "" : "else ")}if ({index} == {i.Text()})";
            Nest(Opcode.Branch, header, () => body(value));
        }
    }

    /// <summary>A block that only keeps its locals to itself.</summary>
    public void Scope(Action body) => Nest(Opcode.Branch, "", body);

    private void Nest(Opcode opcode, Template header, Action body)
    {
        Instruction[] operands = Lower(header.Values);
        PlaceLoads(_ => true);
        (Block outer, Binding outerBinding) = (block, binding);
        var nested =
            new Instruction(opcode, operands) { Text = header, Body = block = new(outer, repeats: opcode == Opcode.Loop) };
        body();
        held.Clear();
        PlaceLoads(_ => true);
        (block, binding) = (outer, outerBinding);
        Emit(nested);
    }
}
