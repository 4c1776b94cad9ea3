namespace Noether.CodeGen;

internal enum StrandKind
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

/// <summary>A subexpression at every site at once. Its shifts are one strand, so each value along it is computed once.</summary>
internal sealed class Strand(int id, StrandKind kind, List<Tap> operands)
{
    public int Id { get; } = id;

    public StrandKind Kind { get; } = kind;

    public List<Tap> Operands { get; set; } = operands;

    /// <summary>The expression that it came from, if any.</summary>
    public Node? Source { get; set; }
}

/// <summary>A strand read at a shift, and perhaps negated.</summary>
internal sealed record Tap(Strand Strand, int Shift, bool Negated = false)
{
    public Tap Shifted(int by) => Strand.Kind == StrandKind.Uniform ? this : this with { Shift = Shift + by };

    public Tap Negate(bool when) => when ? this with { Negated = !Negated } : this;

    public static int Compare(Tap a, Tap b) => a.Strand != b.Strand ? a.Strand.Id - b.Strand.Id : a.Shift - b.Shift;
}
