namespace Noether.CodeGen;

/// <summary>
/// A method as a list of instructions. <see cref="MethodBuilder"/> makes one, and <see cref="MethodWriter"/> prints it.
/// </summary>
/// <param name="header">Its modifiers, return type and name.</param>
/// <param name="tuning">What the passes may do to it.</param>
/// <param name="budget">Bounds the passes' work.</param>
internal sealed class Method(string header, Tuning tuning, WorkBudget budget)
{
    private readonly Dictionary<Rational, Instruction> constants = [];

    public string Header { get; } = header;

    public Tuning Tuning { get; } = tuning;

    public WorkBudget Budget { get; } = budget;

    public List<Parameter> Parameters { get; } = [];

    /// <summary>The identifiers that its text spells out, and that no local may take.</summary>
    public List<string> Reserved { get; } = [];

    public Block Body { get; } = new(null, repeats: false);

    /// <summary>The arrays that hold values for which there are no locals left.</summary>
    public List<string> SpillArrays { get; } = [];

    public Instruction Constant(Rational value) =>
        constants.TryGetValue(value, out Instruction? known) ? known : constants[value] = new(Opcode.Constant) { Number = value };
}

/// <summary>A parameter. Its type is a template, since it may depend on the width of the vectors.</summary>
internal sealed record Parameter(Template Type, string Name, string? Default = null);
