namespace Noether.Frames;

/// <summary>A run of shifts, both ends included.</summary>
internal sealed record ShiftRange(int First, int Last)
{
    public static readonly ShiftRange Empty = new(0, -1);

    public int Count => Last - First + 1;

    /// <summary>The shifts at which symbols stand. A step reads the next point too, and n reads nothing.</summary>
    public static ShiftRange Of(IEnumerable<Symbol> symbols) => symbols.Where(symbol => symbol.Kind != SymbolKind.Site).Aggregate(
        Empty, (window, symbol) => window.Join(new(symbol.Shift, symbol.Shift + (symbol.Kind == SymbolKind.Step ? 1 : 0))));

    public bool Contains(int shift) => First <= shift && shift <= Last;

    public ShiftRange Shift(int by) => new(First + by, Last + by);

    public ShiftRange Join(ShiftRange other) =>
        Count == 0 ? other : other.Count == 0 ? this : new(Math.Min(First, other.First), Math.Max(Last, other.Last));
}

/// <summary>A matrix for each shift of a window, such as the coefficients of a difference operator.</summary>
internal sealed class ByShift(ShiftRange window, Func<int, Matrix<Node>> at)
{
    public ShiftRange Window { get; } = window;

    public Matrix<Node>[] Matrices { get; } = Matrix.Tabulate(window.Count, i => at(window.First + i));

    public Matrix<Node> this[int shift] => Matrices[shift - Window.First];

    public ByShift Map(Func<Node, Node> map) => new(Window, shift => this[shift].Map(map));
}
