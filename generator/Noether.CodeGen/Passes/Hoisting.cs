namespace Noether.CodeGen;

/// <summary>
/// Computes before a loop what is the same in every pass, such as a quotient of two members. The JIT leaves that in the loop.
/// </summary>
internal static class Hoisting
{
    /// <summary>Brackets the factors of a product that the loop does not change, so that they can be moved as one.</summary>
    public static void GroupFactors(Method method)
    {
        var steady = new HashSet<Instruction>();
        method.Body.Rewrite((block, instruction) =>
        {
            bool IsSteady(Instruction value) => value.Block != block || steady.Contains(value);
            if (block.Repeats && IsArithmetic(instruction) && Array.TrueForAll(instruction.Operands, IsSteady))
            {
                steady.Add(instruction);
            }
            else if (block.Repeats && instruction.Opcode == Opcode.Product)
            {
                ILookup<bool, int> factors =
                    Enumerable.Range(0, instruction.Operands.Length).ToLookup(i => IsSteady(instruction.Operands[i]));
                if (factors[true].Count() > 1 || factors[true].Any(i => instruction.Exponents[i] != 1))
                {
                    Instruction group = block.Add(new(Opcode.Product, [.. factors[true].Select(i => instruction.Operands[i])])
                    {
                        Exponents = [.. factors[true].Select(i => instruction.Exponents[i])],
                    });
                    instruction.Operands = [.. factors[false].Select(i => instruction.Operands[i]), group];
                    instruction.Exponents = [.. factors[false].Select(i => instruction.Exponents[i]), 1];
                }
            }

            block.Add(instruction);
        });
    }

    public static void Run(Method method) => method.Body.Rewrite((block, instruction) =>
    {
        if (block.Repeats && IsArithmetic(instruction) && Array.TrueForAll(instruction.Operands, value => value.Block != block))
        {
            // The loop is the last instruction of its block so far.
            List<Instruction> outer = block.Parent!.Instructions;
            outer.Insert(outer.Count - 1, instruction);
            instruction.Block = block.Parent;
            return;
        }

        block.Add(instruction);
    });

    private static bool IsArithmetic(Instruction instruction) => instruction.Opcode is >= Opcode.Sum and <= Opcode.Call;
}
