using System.Runtime.CompilerServices;

namespace Noether.CodeGen;

/// <summary>Computes each value once, by value numbering: an operation is dropped if an equal one is in scope.</summary>
internal sealed class Sharing
{
    private readonly Dictionary<Instruction, Instruction> known = new(new SameOperation());

    public static void MergeEqualValues(Method method)
    {
        var sharing = new Sharing();
        method.Body.Rewrite((block, instruction) => sharing.Add(block, instruction));
    }

    /// <summary>Lets one call give the sine and the cosine of an angle, where the first of them is needed.</summary>
    public static void PairSinesWithCosines(Method method)
    {
        var unpaired = new Dictionary<Instruction, Instruction>();
        method.Body.Rewrite((block, call) =>
        {
            if (call is { Opcode: Opcode.Call, Function: Function.Sin or Function.Cos })
            {
                if (unpaired.TryGetValue(call.Operands[0], out Instruction? first) && first.Function != call.Function
                    && first.Partner is null && block.Sees(first))
                {
                    (first.Partner, call.Block, first.IsKept, call.IsKept) = (call, first.Block, true, true);
                    return;
                }

                unpaired[call.Operands[0]] = call;
            }

            block.Add(call);
        });
    }

    /// <summary>Adds an instruction to a block, unless an equal value is in scope there. Returns whichever now stands.</summary>
    public Instruction Add(Block block, Instruction instruction)
    {
        if (instruction.Opcode is <= Opcode.Invoke or >= Opcode.Store)
        {
            return block.Add(instruction);
        }

        if (known.TryGetValue(instruction, out Instruction? equal) && block.Sees(equal))
        {
            instruction.ReplaceBy(equal);
            return equal;
        }

        known.Remove(instruction);
        return known[instruction] = block.Add(instruction);
    }

    private sealed class SameOperation : IEqualityComparer<Instruction>
    {
        public bool Equals(Instruction x, Instruction y)
        {
            if (x.Opcode != y.Opcode || x.Function != y.Function || x.Operands.Length != y.Operands.Length)
            {
                return false;
            }

            if (x.Opcode is Opcode.Add or Opcode.Multiply && x.Operands[0] == y.Operands[1] && x.Operands[1] == y.Operands[0])
            {
                return true;
            }

            for (int i = 0; i < x.Operands.Length; i++)
            {
                if (x.Operands[i] != y.Operands[i] || (x.Opcode == Opcode.Sum && !x.Coefficients[i].Equals(y.Coefficients[i]))
                    || (x.Opcode == Opcode.Product && x.Exponents[i] != y.Exponents[i]))
                {
                    return false;
                }
            }

            return true;
        }

        public int GetHashCode(Instruction instruction)
        {
            int hash = (31 * (int)instruction.Opcode) + (int)instruction.Function;
            for (int i = 0; i < instruction.Operands.Length; i++)
            {
                int weight = instruction.Opcode == Opcode.Sum ? instruction.Coefficients[i].GetHashCode()
                    : instruction.Opcode == Opcode.Product ? instruction.Exponents[i] : 0;
                hash += RuntimeHelpers.GetHashCode(instruction.Operands[i]) * ((2 * weight) + 1);
            }

            return hash;
        }
    }
}
