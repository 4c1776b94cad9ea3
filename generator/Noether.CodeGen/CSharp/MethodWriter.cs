namespace Noether.CodeGen;

/// <summary>Prints a method whose passes have run. It decides nothing but layout.</summary>
internal sealed class MethodWriter(SourceWriter writer, ExpressionWriter expressions)
{
    /// <summary>A method with fewer operations shows its cost at a glance.</summary>
    private const int FewestCounted = 10;

    /// <param name="writer">Where it goes.</param>
    /// <param name="method">The method. One on vectors can be printed for several widths.</param>
    /// <param name="numbers">The type of its numbers.</param>
    /// <param name="counts">Whether to head it with its count of operations.</param>
    public static void Write(SourceWriter writer, Method method, NumberSyntax numbers, bool counts = true)
    {
        var expressions = new ExpressionWriter(method, numbers);
        if (counts && OperationCount.Of(method.Body) is { Total: >= FewestCounted } count)
        {
            writer.Line($"// Operations: {count}.");
        }

        if (method.Tuning.IsOptimizedAtOnce)
        {
            writer.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        }

        string parameters = SourceWriter.List(method.Parameters.ConvertAll(parameter =>
            $"{expressions.Fill(parameter.Type, [])} {parameter.Name}{(parameter.Default is { } value ? " = " + value : "")}"));
        writer.Block($"{method.Header}({parameters})", () =>
        {
            method.SpillArrays.ForEach(array => writer.Line($"var {array} = new {numbers.Type}[{Locals.SpillLength.Text()}];"));
            new MethodWriter(writer, expressions).Write(method.Body, numbers);
        });
    }

    /// <summary>A short expression without symbols, such as π/2, for use outside any method.</summary>
    public static string Constant(Node value)
    {
        var code = new MethodBuilder(value.Graph, "");
        code.Return(value);
        Method method = code.Build();
        method.Body.Instructions.ForEach(instruction => instruction.Local = null);
        return new ExpressionWriter(method, NumberSyntax.Double).Use(method.Body.Instructions.Last().Operands[0]);
    }

    private void Write(Block block, NumberSyntax numbers)
    {
        Instruction? previous = null;
        foreach (Instruction instruction in block.Instructions.FindAll(i => !i.IsValue || i.Local is not null))
        {
            if (instruction.Opcode == Opcode.Label || (previous?.Body is not null && instruction.Opcode != Opcode.Branch))
            {
                writer.Gap();
            }

            if (instruction.Body is { } body)
            {
                writer.Block(expressions.Fill(instruction.Text!, instruction.Operands), () => Write(body, numbers));
            }
            else if (instruction is not { Opcode: Opcode.Label, Text: null })
            {
                writer.Line(Statement(instruction, numbers));
            }

            previous = instruction;
        }
    }

    private string Statement(Instruction instruction, NumberSyntax numbers) => instruction.Opcode switch
    {
        Opcode.Store when instruction.Operands is [{ } first, { } second] => $"{instruction.Element!.Buffer}.SetPair("
            + $"{instruction.Element.Offset.Text()}, {expressions.Use(first)}, {expressions.Use(second)});",
        Opcode.Store => $"{ExpressionWriter.Address(instruction.Element!)} = {expressions.Use(instruction.Operands[0])};",
        Opcode.Accumulate => $"{ExpressionWriter.Address(instruction.Element!)} += {expressions.Use(instruction.Operands[0])};",
        Opcode.Declare => $"{(instruction.Variable!.IsTest ? expressions.TypeOf(instruction.Operands[0]) : numbers.Type)} "
            + $"{instruction.Variable.Name} = {expressions.Use(instruction.Operands[0])};",
        Opcode.Assign => Assignment(instruction.Variable!, instruction.Operands[0]),
        Opcode.Return when instruction.Text is { } text => $"return {expressions.Fill(text, instruction.Operands)};",
        Opcode.Return => instruction.Operands is [{ } only] ? $"return {expressions.Use(only)};"
            : $"return ({SourceWriter.List(Array.ConvertAll(instruction.Operands, expressions.Use))});",
        Opcode.Label => "// " + expressions.Fill(instruction.Text!, []),
        Opcode.Statement => expressions.Fill(instruction.Text!, instruction.Operands),
        _ when instruction.Partner is { } partner =>
            (instruction.Element is { } element ? element.Offset < partner.Element!.Offset : instruction.Function == Function.Sin)
            ? $"({Target(instruction)}, {Target(partner)}) = {expressions.Definition(instruction)};"
            : $"({Target(partner)}, {Target(instruction)}) = {expressions.Definition(instruction)};",
        _ => $"{Target(instruction)} = {expressions.Definition(instruction)};",
    };

    private string Target(Instruction value) =>
        value.IsSpilled ? value.Local! : $"{(value.HasLanes ? "var" : expressions.TypeOf(value))} {value.Local}";

    private string Assignment(Variable variable, Instruction value)
    {
        string? symbol = value.Opcode switch { Opcode.Add => "+", Opcode.And => "&", Opcode.Or => "|", _ => null };
        return symbol is not null && value is { Local: null, Operands: [{ Opcode: Opcode.Read, Local: null } read, { } other] }
            && read.Variable == variable
            ? $"{variable.Name} {symbol}= {expressions.Use(other)};"
            : $"{variable.Name} = {expressions.Use(value)};";
    }
}
