using System.Numerics;

namespace Noether.Algebra;

/// <summary>Finds the polynomials that some vector fields leave still, by a linear ansatz.</summary>
/// <param name="ring">The arithmetic.</param>
/// <param name="flows">For each field, the rate of each variable. A constant factor on a whole field changes nothing.</param>
internal sealed class Annihilator(PolynomialRing ring, Polynomial[][] flows)
{
    /// <summary>A basis of the homogeneous ones of a degree.</summary>
    public List<Polynomial> OfDegree(int degree)
    {
        List<Polynomial> space = [Polynomial.One];
        for (int d = 0; d < degree; d++)
        {
            space = [.. space.SelectMany(m =>
                Matrix.Tabulate(m.IsConstant ? flows[0].Length : m.Variables[0] + 1, v => m.Times(Monomial.Power(v, 1), 1)))];
        }

        return flows.Aggregate(space, Kernel);
    }

    /// <summary>The combinations of some polynomials that one flow leaves still.</summary>
    private List<Polynomial> Kernel(List<Polynomial> space, Polynomial[] flow)
    {
        var kernel = new List<Polynomial>();
        var pivots = new Dictionary<Polynomial, Polynomial[]>();
        foreach (Polynomial start in space)
        {
            Polynomial p = start, rate = ring.Sum(Matrix.Tabulate(start.Variables.Length, i =>
                ring.Multiply(start.Derivative(start.Variables[i]), flow[start.Variables[i]])));
            while (!rate.IsZero && pivots.TryGetValue(Polynomial.Term(rate.Monomials[0], 1), out Polynomial[]? pivot))
            {
                ring.Budget.Spend(p.Count + rate.Count);
                (BigInteger a, BigInteger b) = (pivot[1].Coefficients[0], -rate.Coefficients[0]);
                (p, rate) = (p.Times([], a) + pivot[0].Times([], b), rate.Times([], a) + pivot[1].Times([], b));
                BigInteger common = rate.IsZero ? p.Content() : BigInteger.GreatestCommonDivisor(p.Content(), rate.Content());
                (p, rate) = (p.Over([], common), rate.Over([], common));
            }

            if (rate.IsZero)
            {
                kernel.Add(p);
            }
            else
            {
                pivots[Polynomial.Term(rate.Monomials[0], 1)] = [p, rate];
            }
        }

        return kernel;
    }
}
