namespace Noether.CodeGen;

/// <summary>
/// Names a value that its operands do not describe, by what it is first needed for: a product on its way into the Hessian is a
/// hessianTerm.
/// </summary>
internal sealed class Purposes
{
    /// <summary>What each value is first needed for.</summary>
    private readonly Dictionary<Instruction, string> needs = [];

    /// <summary>The first element that a value is written to as it is.</summary>
    private readonly Dictionary<Instruction, Element> stored = [];

    /// <param name="all">A method's instructions, in order.</param>
    public Purposes(List<Instruction> all)
    {
        // Going backward, the earliest user has the last word.
        for (int i = all.Count - 1; i >= 0; i--)
        {
            Instruction user = all[i];
            if (Of(user) is { } purpose)
            {
                Array.ForEach(user.Operands, operand => needs[operand] = purpose);
            }

            if (user.Opcode == Opcode.Store)
            {
                stored[user.Operands[0]] = user.Element!;
            }
        }
    }

    public string Suggest(Instruction value)
    {
        if (value.Purpose is null && stored.TryGetValue(value, out Element? element))
        {
            return element.Buffer.Name + element.Offset.Text();
        }

        bool isSum = value.Origin is { Expression: var node }
            ? node is { Kind: NodeKind.Sum, IsMultiple: false }
            : value.Opcode is Opcode.Add or Opcode.Subtract or (>= Opcode.MultiplyAdd and <= Opcode.SubtractProduct);
        return value.IsTest ? "holds"
            : value.Purpose ?? (Of(value) is { } purpose ? purpose + (isSum ? "Sum" : "Term") : isSum ? "sum" : "term");
    }

    /// <summary>A name without its indices. A part of rho11 may well serve rho12 too.</summary>
    private static string? Stem(string name) =>
        new string([.. name.TrimStart('@').TakeWhile(char.IsLetter)]) is { Length: > 0 } stem ? stem : null;

    private string? Of(Instruction instruction) => instruction switch
    {
        { Purpose: { } purpose } => purpose,
        { Name: { } name, Opcode: not Opcode.Invoke } => Stem(name),
        { Element: { } element } => Stem(element.Buffer.Name),
        { Variable: { IsTest: false } variable } => Stem(variable.Name),
        { IsTest: true } => "check",
        { Opcode: Opcode.Return } => "result",
        _ => needs.TryGetValue(instruction, out string? need) ? need : null,
    };
}
