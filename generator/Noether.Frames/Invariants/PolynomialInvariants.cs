namespace Noether.Frames;

/// <summary>
/// The invariants of low degree of a few consecutive points, under an affine action: lengths, dot products, determinants and the
/// like. They owe nothing to the frame, whose normalized coordinates may each read more points than a generator can.
/// </summary>
internal sealed class PolynomialInvariants(GroupAction action, PointCoordinates coordinates, SignOracle signs)
{
    private const int HighestDegree = 3;
    private const long Allowance = 300_000;

    private readonly Field field = signs.Field;

    /// <summary>
    /// Those that read point 0 and point <paramref name="span"/>, simplest first. A sum of squares comes as its root.
    /// </summary>
    public List<Node> OfSpan(int span)
    {
        Symbol[] symbols = coordinates.Shape(span);
        Rational[][]?[] fields = [.. Enumerable.Range(0, action.Infinitesimals.Columns).Select(LinearPart)];
        if (symbols.Length == 0 || Array.Exists(fields, linear => linear is null))
        {
            return [];
        }

        var ring = new PolynomialRing(field.Graph.Budget);
        Polynomial Rate(Rational[][] linear, Symbol moved) => ring.Sum(Matrix.Tabulate(symbols.Length, v =>
            symbols[v].Kind == moved.Kind && symbols[v].Shift == moved.Shift
                ? Polynomial.Term(Monomial.Power(v, 1), linear[moved.Index][symbols[v].Index].Numerator)
                : Polynomial.Zero));
        var search = new Annihilator(ring, Array.ConvertAll(fields, linear => Array.ConvertAll(symbols, x => Rate(linear!, x))));
        var flow = new SampleFlow(action, signs.Samples);
        return [.. Matrix.Tabulate(HighestDegree, d => field.Graph.Budget.Attempt(Allowance, () => search.OfDegree(d + 1)) ?? [])
            .SelectMany(found => found.Select(p => InPoints(p.Primitive(), symbols)))
            .Where(node => ShiftRange.Of(node.Symbols()) == new ShiftRange(0, span) && flow.SeemsStill(node))];
    }

    /// <summary>
    /// The derivatives of one infinitesimal by the variables, scaled to whole numbers, or null if they are not constant.
    /// </summary>
    private Rational[][]? LinearPart(int r)
    {
        Node[][] rates =
            Matrix.Tabulate(action.Dimension, a => Array.ConvertAll(action.Variables, action.Infinitesimals[a, r].Differentiate));
        if (!rates.All(row => row.All(rate => rate.IsConstant)))
        {
            return null;
        }

        Rational unit = rates.SelectMany(row => row).Select(rate => rate.Value).Aggregate(Rational.One, Rational.Gcd);
        return Array.ConvertAll(rates, row => Array.ConvertAll(row, rate => rate.Value / unit));
    }

    private Node InPoints(Polynomial p, Symbol[] symbols)
    {
        Fraction value = field.Sum(Matrix.Tabulate(p.Count, i => p.Monomials[i].Aggregate(
            field.Constant(p.Coefficients[i]),
            (term, power) => term * field.Of(symbols[Monomial.Variable(power)]).Pow(Monomial.Exponent(power)))));
        bool isNorm = p.Count > 1 && p.Coefficients.All(c => c.Sign > 0)
            && p.Monomials.All(m => m is [int power] && Monomial.Exponent(power) == 2);
        return coordinates.Write(isNorm ? signs.Root(value, 2) : value);
    }
}
