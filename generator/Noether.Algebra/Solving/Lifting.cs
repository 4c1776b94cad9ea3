namespace Noether.Algebra;

/// <summary>
/// Makes equations polynomial in their unknowns. Each root or function of an unknown becomes an unknown itself: tied by an
/// equation if it is algebraic, and otherwise by a <see cref="Link"/>.
/// </summary>
internal sealed class Lifting
{
    private readonly SignOracle signs;
    private readonly Field field;
    private readonly HashSet<Symbol> symbols;
    private readonly Replacement replacement;

    public Lifting(SignOracle signs, IReadOnlyList<Symbol> unknowns)
    {
        (this.signs, field) = (signs, signs.Field);
        symbols = [.. unknowns];
        Unknowns = [.. unknowns.Select(field.AtomOf)];
        replacement = new Replacement(
            signs, atom => atom.Symbol is null && atom.Symbols.Overlaps(symbols) ? field.Of(StandIn(atom)) : null);
    }

    public List<Atom> Unknowns { get; }

    /// <summary>The unknown that stands for each lifted atom.</summary>
    public Dictionary<Atom, Atom> StandIns { get; } = [];

    public List<Fraction> Relations { get; } = [];

    public List<Link> Links { get; } = [];

    /// <summary>The stand-ins that must not come out negative.</summary>
    public List<Fraction> Positive { get; } = [];

    public Fraction Lift(Fraction a) => replacement.In(a);

    private Atom StandIn(Atom atom)
    {
        if (StandIns.TryGetValue(atom, out Atom? known))
        {
            return known;
        }

        Atom unknown = StandIns[atom] = field.AtomOf(new Symbol(SymbolKind.Local, "unknown" + atom.Id.Text(), atom.Id));
        Unknowns.Add(unknown);
        Fraction value = field.Of(unknown);
        Fraction[] arguments = Array.ConvertAll(atom.Arguments, Lift);
        if (atom.Degree > 0)
        {
            Relations.Add(value.Pow(atom.Degree) - Lift(atom.Power!));
        }

        if (atom.IsNonNegative || atom.Is(Function.Sign))
        {
            Positive.Add(atom.IsNonNegative ? value : value * arguments[0]);
        }

        if (!atom.Is(Function.Root) && !atom.Is(Function.Sign))
        {
            // With the radius, an angle gives two linear equations in place of one and a sign.
            Fraction? partner = atom.Function switch
            {
                Function.Atan2 => Lift(signs.Root(atom.Arguments[0].Pow(2) + atom.Arguments[1].Pow(2), 2)),
                Function.Cos => Lift(signs.Apply(Function.Sin, atom.Arguments)),
                Function.Sin => Lift(signs.Apply(Function.Cos, atom.Arguments)),
                Function.Cosh => Lift(signs.Apply(Function.Sinh, atom.Arguments)),
                _ => null,
            };
            Links.Add(new Link(atom.Function, value, arguments, partner));
        }

        return unknown;
    }
}

/// <summary>The relation Value = Function(Arguments), which turns into equations once either side is known.</summary>
/// <param name="Function">The function.</param>
/// <param name="Value">Its value.</param>
/// <param name="Arguments">Its arguments.</param>
/// <param name="Partner">The radius of an atan2, or the other of a cos/sin pair.</param>
internal sealed record Link(Function Function, Fraction Value, Fraction[] Arguments, Fraction? Partner)
{
    public Link Map(Func<Fraction, Fraction> map) =>
        new(Function, map(Value), [.. Arguments.Select(map)], Partner is null ? null : map(Partner));

    /// <summary>The equations that now follow, or null if it is too early.</summary>
    public Fraction[]? Equations(SignOracle signs, Func<Fraction, bool> isKnown)
    {
        Fraction x = Arguments[0];
        if (Arguments.All(isKnown))
        {
            return [Value - signs.Apply(Function, Arguments)];
        }

        if (!isKnown(Value))
        {
            return null;
        }

        return Function switch
        {
            Function.Atan2 => [x - (Partner! * Of(Function.Sin)), Arguments[1] - (Partner! * Of(Function.Cos))],
            Function.Cos => isKnown(Partner!) ? [x - signs.Apply(Function.Atan2, Partner!, Value)] : null,
            Function.Sin => isKnown(Partner!) ? [x - signs.Apply(Function.Atan2, Value, Partner!)] : null,
            Function.Cosh => isKnown(Partner!) ? [] : null,
            Function.Pow => isKnown(Arguments[1]) ? [x - signs.Apply(Function.Pow, Value, Arguments[1].Pow(-1))] : null,
            Function.Atan => [(x * Of(Function.Cos)) - Of(Function.Sin)],
            Function.Ln => [x - Of(Function.Exp)],
            Function.Exp => [x - Of(Function.Ln)],
            Function.Asin => [x - Of(Function.Sin)],
            Function.Acos => [x - Of(Function.Cos)],
            Function.Sinh => [x - Of(Function.Asinh)],
            Function.Asinh => [x - Of(Function.Sinh)],
            Function.Acosh => [x - Of(Function.Cosh)],
            _ => [x - Of(Function.Tanh)],
        };

        Fraction Of(Function inverse) => signs.Apply(inverse, Value);
    }
}
