namespace Noether.CodeGen;

/// <summary>Rough latencies of a recent processor, in cycles. Only their order of size matters.</summary>
internal static class Latency
{
    public const int Bitwise = 1, Arithmetic = 4, Shuffle = 4, Division = 14, Call = 35;

    /// <summary>How long after everything else a value arrives that the loop's last pass is still computing.</summary>
    public const int Carried = 30;

    /// <summary>From one operand to the result, for anything but a sum.</summary>
    public static int Of(Instruction instruction, int operand) => instruction.Opcode switch
    {
        Opcode.Product =>
            (instruction.Exponents[operand] < 0 ? Division : 0) + (Math.Abs(instruction.Exponents[operand]) * Arithmetic),
        Opcode.Call => instruction.Function == Function.Abs ? Bitwise : Call,
        Opcode.Invoke => Shuffle,
        _ => Bitwise,
    };
}
