using Noether.CompilerServices;

namespace Noether;

/// <summary>The conservation law k = V·Ad(ρ): the discrete Noether theorem in the paper's section 1.</summary>
internal static class NoetherLaw
{
    /// <summary>
    /// Writes k, and returns the largest of its terms, which is the scale of its rounding error. That is NaN if a term is.
    /// </summary>
    /// <param name="momentum">V, a row of R values.</param>
    /// <param name="adjoint">Ad(ρ), R×R.</param>
    /// <param name="constants">Receives k.</param>
    public static double Constants(ReadOnlySpan<double> momentum, ReadOnlySpan<double> adjoint, Span<double> constants)
    {
        double largest = 0;
        for (int j = 0; j < momentum.Length; j++)
        {
            constants[j] = 0;
            for (int i = 0; i < momentum.Length; i++)
            {
                double term = momentum[i] * adjoint[(i * momentum.Length) + j];
                (constants[j], largest) = (constants[j] + term, Math.Max(largest, Math.Abs(term)));
            }
        }

        return largest;
    }

    /// <summary>k at every site that has both a momentum and a frame.</summary>
    public static Sequence Along(IVariationalProblem problem, Sequence curve, Sequence invariants)
    {
        int size = problem.Shape.GroupDimension;
        SiteRange sites = FormulaSites.Of(problem, Quantity.Momentum, invariants)
            .Intersect(SiteRange.Of(curve).Reading(problem.FrameKernel.FramePoints));
        var values = new Sequence(size, sites.Count, sites.First);
        problem.Momentum(invariants, values);
        double[] adjoint = new double[size * size], constants = new double[size];
        for (int site = sites.First; site <= sites.Last; site++)
        {
            problem.AdjointOfFrame(curve, site, adjoint);
            Constants(values.Row(site), adjoint, constants);
            for (int j = 0; j < size; j++)
            {
                values[site, j] = Guard.Finite(constants[j], site, "k");
            }
        }

        return values;
    }
}
