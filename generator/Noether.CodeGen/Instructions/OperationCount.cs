namespace Noether.CodeGen;

/// <summary>The arithmetic in some code. A fused multiply-add counts as both.</summary>
internal sealed class OperationCount
{
    public int Additions { get; set; }

    public int Multiplications { get; set; }

    public int Divisions { get; set; }

    public int Calls { get; set; }

    public int Total => Additions + Multiplications + Divisions + Calls;

    /// <summary>Counts each instruction of a block once, however often it runs.</summary>
    public static OperationCount Of(Block block) => Of(block.Flatten());

    /// <summary>Counts only what goes into the values that are stored or returned, and so leaves out the checks.</summary>
    public static OperationCount OfResults(Block block)
    {
        List<Instruction> all = block.Flatten();
        var needed = new HashSet<Instruction>(all.FindAll(instruction => instruction.Opcode is Opcode.Store or Opcode.Return));
        for (int i = all.Count - 1; i >= 0; i--)
        {
            if (needed.Contains(all[i]) || (all[i].Partner is { } partner && needed.Contains(partner)))
            {
                needed.UnionWith([all[i], .. all[i].Operands]);
            }
        }

        return Of(all.FindAll(needed.Contains));
    }

    private static OperationCount Of(List<Instruction> instructions)
    {
        var count = new OperationCount();
        foreach (Instruction instruction in instructions)
        {
            bool isFused = instruction.Opcode is Opcode.MultiplyAdd or Opcode.MultiplySubtract or Opcode.SubtractProduct;
            count.Additions += isFused || instruction.Opcode is Opcode.Add or Opcode.Subtract or Opcode.Accumulate ? 1 : 0;
            count.Multiplications += isFused || instruction.Opcode == Opcode.Multiply ? 1 : 0;
            count.Divisions += instruction.Opcode == Opcode.Divide ? 1 : 0;
            count.Calls += instruction.Opcode is Opcode.Call or Opcode.CallByLane && instruction.Function != Function.Pi ? 1 : 0;
        }

        return count;
    }

    public override string ToString() =>
        $"{Total.Text()} ({Additions.Text()} +, {Multiplications.Text()} *, {Divisions.Text()} /, {Calls.Text()} calls)";
}
