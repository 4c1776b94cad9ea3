namespace Noether.CodeGen;

/// <summary>Decides which values get a local, and names those. The rest are written out where they are used.</summary>
internal sealed class Locals(Method method, Purposes purposes)
{
    /// <summary>The length of the arrays that values go into when the locals run out.</summary>
    public const int SpillLength = 8192;

    /// <summary>A method may have 65,534 locals, and all of them lie on the stack. This many doubles fit any thread's.</summary>
    private const int MostLocals = 12_000, WidestVector = 8;

    /// <summary>The most operands and calls in one statement, which keeps it to about a line.</summary>
    private const int LargestExpression = 10;

    private readonly HashSet<Instruction> declared = [];
    private readonly Identifiers names = new([.. method.Reserved, .. NumberSyntax.Reserved]);
    private int spare = method.Tuning.HasLanes ? MostLocals / WidestVector : MostLocals;

    public static void Run(Method method)
    {
        List<Instruction> all = method.Body.Flatten();
        var locals = new Locals(method, new(all));
        locals.ChooseValues(all);
        locals.ChooseCopies(all);
        locals.Name(method.Body);
    }

    /// <summary>
    /// A value that is written out moves down to its use, so it must pass no assignment, and a load must pass nothing. Marks are
    /// sizes.
    /// </summary>
    private void ChooseValues(List<Instruction> all)
    {
        var movable = new HashSet<Instruction>();
        Instruction? previous = null;
        foreach (Instruction instruction in all)
        {
            List<Instruction> inner = [.. Array.FindAll(instruction.Operands, movable.Remove)];
            instruction.Mark = instruction.Operands.Length + (instruction.Opcode > Opcode.Negate ? 1 : 0);
            inner.ForEach(operand => instruction.Mark += operand.Mark - 1);
            while (instruction.Mark > LargestExpression && instruction.IsValue && inner.Count > 0)
            {
                Instruction largest = inner.Aggregate((a, b) => b.Mark > a.Mark ? b : a);
                instruction.Mark -= largest.Mark - 1;
                inner.Remove(largest);
            }

            declared.ExceptWith(inner);
            if (instruction.Opcode is Opcode.Declare or Opcode.Store && instruction.Operands[0] == previous
                && previous is { Opcode: Opcode.Load, IsTemporary: true })
            {
                declared.Remove(previous);
            }

            previous = instruction;
            if (instruction.Opcode == Opcode.Assign)
            {
                movable.Clear();
            }
            else if (instruction.IsValue && instruction.Opcode != Opcode.Read)
            {
                declared.Add(instruction);
                movable.UnionWith(instruction.IsTemporary && instruction.Opcode != Opcode.Load ? [instruction] : []);
            }
        }
    }

    /// <summary>
    /// A variable's name stands for a read of it, unless it is assigned before the last use. Marks are now positions.
    /// </summary>
    private void ChooseCopies(List<Instruction> all)
    {
        var ends = new Dictionary<Block, Instruction>();
        for (int i = 0; i < all.Count; i++)
        {
            all[i].Mark = i;
            for (Block? block = all[i].Block; block?.Parent is not null; block = block.Parent)
            {
                ends[block] = all[i];
            }
        }

        ILookup<Variable, Instruction> assignments = all.FindAll(a => a.Opcode == Opcode.Assign).ToLookup(a => a.Variable!);
        foreach (Instruction user in assignments.Count == 0 ? [] : all)
        {
            foreach (Instruction read in Array.FindAll(user.Operands, operand => operand.Opcode == Opcode.Read))
            {
                // A use in a loop comes again after everything else in that loop.
                int last = user.Mark;
                for (Block block = user.Block!; block != read.Block; block = block.Parent!)
                {
                    last = block.Repeats ? ends[block].Mark + 1 : last;
                }

                if (assignments[read.Variable!].Any(assignment => read.Mark < assignment.Mark && assignment.Mark < last))
                {
                    declared.Add(read);
                }
            }
        }
    }

    /// <summary>
    /// C# lets a name return in a block beside, but not in one within, so a block is named before those within it.
    /// </summary>
    private void Name(Block block)
    {
        foreach (Instruction declare in block.Instructions.FindAll(instruction => instruction.Opcode == Opcode.Declare))
        {
            declare.Variable!.Name = names.Take(Identifiers.Uncapitalize(declare.Variable.Name));
        }

        foreach (Instruction value in block.Instructions.FindAll(declared.Contains))
        {
            value.Local = Place(value);
            value.Partner?.Local = Place(value.Partner);
        }

        foreach (Instruction nested in block.Instructions.FindAll(instruction => instruction.Body is not null))
        {
            names.Within(() => Name(nested.Body!));
        }
    }

    private string Place(Instruction value)
    {
        if (value.IsTest || value.HasLanes != method.Tuning.HasLanes || spare-- > 0)
        {
            value.Name = LocalNames.Suggest(value);
            return names.Take(Identifiers.Uncapitalize(value.Name ?? purposes.Suggest(value)));
        }

        int place = -spare - 1;
        if (place % SpillLength == 0)
        {
            method.SpillArrays.Add(Identifiers.Spill + (method.SpillArrays.Count + 1).Text());
        }

        value.IsSpilled = true;
        return $"{method.SpillArrays[place / SpillLength]}[{(place % SpillLength).Text()}]";
    }
}
