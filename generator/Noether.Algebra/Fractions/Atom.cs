namespace Noether.Algebra;

/// <summary>
/// One variable of a <see cref="Field"/>'s polynomials: a symbol, or a function of earlier atoms. Roots, signs, sines and
/// hyperbolic cosines are algebraic over those.
/// </summary>
internal sealed class Atom(int id)
{
    public int Id { get; } = id;

    public Symbol? Symbol { get; init; }

    public Function Function { get; init; }

    public Fraction[] Arguments { get; init; } = [];

    /// <summary>The k of the relation atom^k = <see cref="Power"/>, or 0 if there is none.</summary>
    public int Degree { get; init; }

    /// <summary>A fraction with no denominator.</summary>
    public Fraction? Power { get; init; }

    public Polynomial? ExpandedPower { get; init; }

    /// <summary>The symbols on which it depends.</summary>
    public HashSet<Symbol> Symbols { get; } = [];

    public bool Is(Function function) => Symbol is null && Function == function;

    public bool IsNonNegative => Is(Function.Exp) || Is(Function.Cosh) || Is(Function.Pi) || Is(Function.Pow) || Is(Function.Acos)
        || Is(Function.Acosh) || (Is(Function.Root) && Degree % 2 == 0);
}
