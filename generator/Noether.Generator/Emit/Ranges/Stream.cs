namespace Noether.Generator;

internal enum StreamKind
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

/// <summary>A subexpression at every site at once. Its shifts are one stream, so each value along it is computed once.</summary>
internal sealed class Stream(int id, StreamKind kind, List<Tap> operands)
{
    public int Id { get; } = id;

    public StreamKind Kind { get; } = kind;

    public List<Tap> Operands { get; set; } = operands;

    /// <summary>The expression that it came from, if any.</summary>
    public Node? Source { get; set; }
}

/// <summary>A stream read at a shift, and perhaps negated.</summary>
internal sealed record Tap(Stream Stream, int Shift, bool Negated = false)
{
    public Tap Shifted(int by) => Stream.Kind == StreamKind.Uniform ? this : this with { Shift = Shift + by };

    public Tap Negate(bool when) => when ? this with { Negated = !Negated } : this;

    public static int Compare(Tap a, Tap b) => a.Stream != b.Stream ? a.Stream.Id - b.Stream.Id : a.Shift - b.Shift;
}
