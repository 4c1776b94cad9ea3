namespace Noether.CodeGen;

/// <summary>Removes the values that nothing uses and the variables that nothing reads, and counts the uses of the rest.</summary>
internal static class DeadCode
{
    public static void Remove(Method method)
    {
        List<Instruction> all = method.Body.Flatten();
        var unread = new HashSet<Variable>();
        Count(all, unread);
        unread.UnionWith(
            all.FindAll(instruction => instruction.Opcode == Opcode.Declare).ConvertAll(declare => declare.Variable!));
        unread.ExceptWith(all.FindAll(read => read is { Opcode: Opcode.Read, Uses: > 0 }).ConvertAll(read => read.Variable!));
        if (unread.Count > 0)
        {
            Count(all, unread);
        }

        method.Body.Rewrite((block, instruction) =>
        {
            if (IsLive(instruction, unread))
            {
                block.Add(instruction);
            }
        });
    }

    private static bool IsLive(Instruction instruction, HashSet<Variable> unread) =>
        instruction.IsValue ? instruction.Uses > 0 : instruction.Variable is null || !unread.Contains(instruction.Variable);

    private static void Count(List<Instruction> all, HashSet<Variable> unread)
    {
        all.ForEach(instruction => instruction.Uses = 0);
        for (int i = all.Count - 1; i >= 0; i--)
        {
            foreach (Instruction operand in IsLive(all[i], unread) ? all[i].Operands : [])
            {
                operand.Uses++;
                operand.User = all[i];
            }
        }
    }
}
