namespace Noether.Frames;

/// <summary>
/// Independent polynomials in V that the coadjoint action fixes, by a linear ansatz of rising degree. For SL(2) this is the first
/// integral of the paper's section 2.3.
/// </summary>
internal sealed class FirstIntegrals
{
    private const int HighestDegree = 4;
    private const long HighestDegreeAllowance = 1_000_000;

    private readonly PolynomialRing ring;
    private readonly int dimension;

    /// <summary>The rate of component s under basis matrix r, up to a constant factor for each r.</summary>
    private readonly Polynomial[][] flows;

    private FirstIntegrals(LieAlgebra algebra, PolynomialRing ring)
    {
        (this.ring, dimension) = (ring, algebra.Dimension);
        flows = Matrix.Tabulate(dimension, r =>
        {
            Rational[][] brackets = Matrix.Tabulate(dimension, s => algebra.Bracket(r, s)!);
            Rational unit = brackets.SelectMany(c => c).Aggregate(Rational.One, Rational.Gcd);
            Polynomial Term(int t, Rational c) => Polynomial.Term(Monomial.Power(Variable(t), 1), (c / unit).Numerator);
            return Array.ConvertAll(brackets, c => ring.Sum(Matrix.Tabulate(dimension, t => Term(t, c[t]))));
        });
    }

    public static Symbol Component(int r) => new(SymbolKind.Local, "V" + (r + 1).Text(), r);

    public static List<Node> Of(LieAlgebra algebra, Graph graph)
    {
        var search = new FirstIntegrals(algebra, new PolynomialRing(graph.Budget));
        Rational[] AtPoint(Func<int, Polynomial> entry) =>
            Matrix.Tabulate(algebra.Dimension, s => (Rational)entry(s).Fingerprint);

        // There are as many as the orbits' codimension, though not all need be polynomial.
        var orbit = new RowReduction(algebra.Dimension, graph.Budget);
        Array.ForEach(search.flows, flow => orbit.Add(AtPoint(s => flow[s])));
        var gradients = new RowReduction(algebra.Dimension, graph.Budget);
        var found = new List<Polynomial>();
        for (int degree = 1; degree <= HighestDegree && found.Count + orbit.Rank < algebra.Dimension; degree++)
        {
            List<Polynomial>? fixedPolynomials = degree < HighestDegree
                ? search.Fixed(degree)
                : graph.Budget.Attempt(HighestDegreeAllowance, () => search.Fixed(degree));
            found.AddRange((fixedPolynomials ?? []).Where(p => gradients.Add(AtPoint(s => p.Derivative(search.Variable(s))))));
        }

        return [.. found.Select(p => search.ToNode(p.Primitive(), graph))];
    }

    /// <summary>V₁ is the highest variable, so that a polynomial's leading term is its first in reading order.</summary>
    private int Variable(int r) => dimension - 1 - r;

    private List<Polynomial> Fixed(int degree) =>
        new Annihilator(ring, Array.ConvertAll(flows, flow => Matrix.Tabulate(dimension, v => flow[Variable(v)])))
            .OfDegree(degree);

    private Node ToNode(Polynomial p, Graph graph) => graph.Sum(
        Matrix.Tabulate(
            p.Count, i => graph.Product(
                Matrix.Tabulate(dimension, r => graph.Leaf(Component(r)).Pow(Monomial.Degree(p.Monomials[i], Variable(r)))))),
        Matrix.Tabulate(p.Count, i => (Rational)p.Coefficients[i]));
}
