namespace Noether.Frames;

internal enum Requirement
{
    Nonzero,
    Positive,
    NonNegative,
}

/// <summary>The origins of a condition that change how it is checked.</summary>
internal enum ReasonKind
{
    Other,
    FrameDeterminant,

    /// <summary>A radicand, a logarithm's argument, or a comparison that picks among real roots.</summary>
    KeepsReal,
}

/// <summary>Where a condition comes from. The words, such as "a denominator of the frame", are only ever shown.</summary>
internal sealed record Reason(string Words, ReasonKind Kind)
{
    public static Reason FrameDeterminant { get; } = new("a factor of the frame's determinant", ReasonKind.FrameDeterminant);

    public static implicit operator Reason(string words) => new(words, ReasonKind.Other);

    /// <summary>For the argument of a logarithm or an even root, in a place such as "of K".</summary>
    public static Reason ArgumentOf(Function function, string place) =>
        new($"{(function == Function.Ln ? "a logarithm's argument" : "a radicand")} {place}", ReasonKind.KeepsReal);

    public override string ToString() => Words;
}

/// <summary>One condition of a domain.</summary>
/// <param name="Expression">What must be nonzero, positive or not negative.</param>
/// <param name="Requirement">Which of those.</param>
/// <param name="Reason">Where it comes from.</param>
internal sealed record Condition(Node Expression, Requirement Requirement, Reason Reason)
{
    /// <summary>For a condition on a curve, the points that must exist for it to apply.</summary>
    public ShiftRange Points { get; init; } = ShiftRange.Empty;

    /// <summary>The two sides of an equation that says the same more plainly.</summary>
    public Node[] Equation { get; init; } = [];

    /// <summary>The expression as it reads best, where that is not how it is computed.</summary>
    public Node? Plainly { get; init; }

    public string Statement => Equation is [Node left, Node right]
        ? $"{Brief(left)} = {Brief(right)}"
        : Brief(Plainly ?? Expression) + Requirement switch
        {
            Requirement.Nonzero => " != 0",
            Requirement.Positive => " > 0",
            _ => " >= 0",
        };

    /// <summary>Whether it only keeps a root or a logarithm real, so that complex numbers may break it.</summary>
    public bool OnlyKeepsReal => Reason.Kind == ReasonKind.KeepsReal;

    public string Text => $"{Statement} ({Reason})";

    public Condition Map(Func<Node, Node> map) => this with
    {
        Expression = map(Expression),
        Equation = [.. Equation.Select(map)],
        Plainly = Plainly is null ? null : map(Plainly),
    };

    public Condition Shift(int by) => Map(node => node.Shift(by)) with { Points = Points.Shift(by) };

    public bool HoldsAt(Sample sample) => sample.Estimate(Expression) is { IsFinite: true } estimate
        && (estimate.Vanishes
            ? Requirement == Requirement.NonNegative
            : Requirement == Requirement.Nonzero || estimate.Value > 0);

    private static string Brief(Node node) => node.TreeSize <= 120 ? node.ToString()
        : $"an expression in {string.Join(", ", node.Symbols().Select(new TextPrinter().Name))}";
}
