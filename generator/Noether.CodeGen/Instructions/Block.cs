namespace Noether.CodeGen;

/// <summary>
/// A list of instructions that run in order. Its values are seen by what follows in it, and in the blocks within.
/// </summary>
internal sealed class Block(Block? parent, bool repeats)
{
    public Block? Parent { get; } = parent;

    /// <summary>Whether it is a loop's body.</summary>
    public bool Repeats { get; } = repeats;

    public List<Instruction> Instructions { get; private set; } = [];

    public Instruction Add(Instruction instruction)
    {
        instruction.Block = this;
        Instructions.Add(instruction);
        return instruction;
    }

    /// <summary>Whether a value is in scope here, given that it comes earlier.</summary>
    public bool Sees(Instruction value) => value.Block is null || value.Block == this || (Parent?.Sees(value) ?? false);

    /// <summary>Every instruction here and within, in the order of the text.</summary>
    public List<Instruction> Flatten(List<Instruction>? all = null)
    {
        all ??= [];
        foreach (Instruction instruction in Instructions)
        {
            all.Add(instruction);
            instruction.Body?.Flatten(all);
        }

        return all;
    }

    /// <summary>
    /// Empties this block and those within, and hands each instruction in turn to a pass, which adds what is to stand in its
    /// place.
    /// </summary>
    public void Rewrite(Action<Block, Instruction> pass)
    {
        List<Instruction> old = Instructions;
        Instructions = new(old.Count);
        foreach (Instruction instruction in old)
        {
            for (int i = 0; i < instruction.Operands.Length; i++)
            {
                instruction.Operands[i] = instruction.Operands[i].Latest;
            }

            pass(this, instruction);
            instruction.Body?.Rewrite(pass);
        }
    }
}
