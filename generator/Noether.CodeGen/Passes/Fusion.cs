namespace Noether.CodeGen;

/// <summary>Fuses a multiplication with the addition or subtraction that is its only use.</summary>
internal static class Fusion
{
    public static void Run(Method method)
    {
        foreach (Instruction sum in method.Body.Flatten().FindAll(i => i.Opcode is Opcode.Add or Opcode.Subtract))
        {
            // Of two products the second is ready later, so it is the one to spare a rounding and a wait.
            int side = CanFuse(sum.Operands[1]) ? 1 : 0;
            if (CanFuse(sum.Operands[side]))
            {
                sum.Opcode =
                    sum.Opcode == Opcode.Add ? Opcode.MultiplyAdd : side == 0 ? Opcode.MultiplySubtract : Opcode.SubtractProduct;
                sum.Operands = [.. sum.Operands[side].Operands, sum.Operands[1 - side]];
            }
        }
    }

    private static bool CanFuse(Instruction term) => term is { Opcode: Opcode.Multiply, IsTemporary: true };
}
