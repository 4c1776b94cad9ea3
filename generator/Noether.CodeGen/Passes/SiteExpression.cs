namespace Noether.CodeGen;

internal enum SiteExpressionKind
{
    /// <summary>The same number at every site.</summary>
    Uniform,

    /// <summary>A column, an array member or the site number.</summary>
    Input,
    Sum,
    Product,
    Reciprocal,
    Call,
}

/// <summary>
/// A subexpression at every site at once. Its shifts are one object, so its value at each site is computed once.
/// </summary>
internal sealed class SiteExpression(int id, SiteExpressionKind kind, List<ShiftedRead> operands)
{
    public int Id { get; } = id;

    public SiteExpressionKind Kind { get; } = kind;

    public List<ShiftedRead> Operands { get; set; } = operands;

    /// <summary>The node that it came from, if any.</summary>
    public Node? Source { get; set; }
}

/// <summary>An expression read at a shift, and perhaps negated.</summary>
internal sealed record ShiftedRead(SiteExpression Expression, int Shift, bool Negated = false)
{
    public SiteExpressionKind Kind => Expression.Kind;

    public ShiftedRead Shifted(int by) => Kind == SiteExpressionKind.Uniform ? this : this with { Shift = Shift + by };

    public ShiftedRead Negate(bool when) => when ? this with { Negated = !Negated } : this;

    public static int Compare(ShiftedRead a, ShiftedRead b) =>
        a.Expression != b.Expression ? a.Expression.Id - b.Expression.Id : a.Shift - b.Shift;
}
