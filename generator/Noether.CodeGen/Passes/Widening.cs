namespace Noether.CodeGen;

/// <summary>
/// Puts a method on vectors. What depends on no vector stays a double, and is broadcast once, in its own block, for the vectors
/// that use it. The result holds for every width.
/// </summary>
internal static class Widening
{
    public static void Run(Method method)
    {
        var broadcasts = new Dictionary<Instruction, Instruction>();
        foreach (Instruction instruction in method.Body.Flatten())
        {
            if (instruction.IsValue && instruction.Opcode > Opcode.Read)
            {
                instruction.HasLanes = instruction.Opcode != Opcode.All && (instruction.IsTest
                    || instruction.Opcode == Opcode.Invoke || Array.Exists(instruction.Operands, operand => operand.HasLanes));
            }

            if (instruction is { Opcode: Opcode.Call, HasLanes: true } && !HasVectorForm(instruction))
            {
                instruction.Opcode = Opcode.CallByLane;
            }

            for (int i = 0; i < instruction.Operands.Length; i++)
            {
                Instruction operand = instruction.Operands[i];
                bool isDegree =
                    instruction.Opcode is Opcode.Call or Opcode.CallByLane && instruction.Function == Function.Root && i == 1;

                // Vectors have an operator for a multiple.
                bool isCoefficient = instruction.Opcode == Opcode.Multiply && operand.Opcode == Opcode.Constant;
                if ((instruction.HasLanes || !instruction.IsValue) && !operand.HasLanes && !operand.IsTest && !isDegree
                    && !isCoefficient)
                {
                    instruction.Operands[i] = broadcasts.TryGetValue(operand, out Instruction? known) ? known
                        : broadcasts[operand] = new(Opcode.Broadcast, operand) { HasLanes = true };
                }
            }
        }

        // The broadcast of a constant is a constant, and stands in no block. That of a parameter comes first.
        foreach (Instruction broadcast in broadcasts.Values.Where(b => b.Operands[0].Opcode == Opcode.Parameter).Reverse())
        {
            method.Body.Instructions.Insert(0, broadcast);
        }

        method.Body.Rewrite((block, instruction) =>
        {
            block.Add(instruction);
            if (broadcasts.TryGetValue(instruction, out Instruction? broadcast))
            {
                block.Add(broadcast);
            }
        });
    }

    private static bool HasVectorForm(Instruction call) => call.Function == Function.Root
        ? call.Operands[1].Number.Equals((Rational)2)
        : call.Function is Function.Abs or Function.Sin or Function.Cos or Function.Exp or Function.Ln or Function.Atan2;
}
