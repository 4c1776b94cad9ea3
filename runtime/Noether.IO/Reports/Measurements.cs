namespace Noether.IO.Reports;

/// <summary>Evaluates a problem along a curve, at the sites whose neighbours it has.</summary>
internal static class Measurements
{
    private delegate void Evaluator(int site, Span<double> values);

    public static Sequence Lagrangian(IVariationalProblem model, Sequence invariants) =>
        Along(invariants, 1, (site, values) => values[0] = model.Lagrangian(invariants, site));

    public static Sequence Residual(IVariationalProblem model, Sequence invariants) =>
        Along(invariants, model.Shape.Dimension, (site, values) => model.EulerLagrange(invariants, site, values));

    /// <summary>k = V·Ad(ρ).</summary>
    public static Sequence Constants(IVariationalProblem model, Sequence curve, Sequence invariants)
    {
        ArgumentNullException.ThrowIfNull(curve);
        int size = model.Shape.GroupDimension;
        double[] momentum = new double[size], adjoint = new double[size * size];
        return Along(invariants, size, (site, k) =>
        {
            model.Momentum(invariants, site, momentum);
            model.AdjointOfFrame(curve, site, adjoint);
            k.Clear();
            for (int i = 0; i < adjoint.Length; i++)
            {
                k[i % size] += momentum[i / size] * adjoint[i];
            }
        });
    }

    // A formula's reach is not public, so the ends are found by trial. A fault between them is the caller's to see.
    private static Sequence Along(Sequence invariants, int dimension, Evaluator evaluate)
    {
        double[] row = new double[dimension];
        bool Reaches(int site)
        {
            try
            {
                evaluate(site, row);
                return true;
            }
            catch (ArgumentOutOfRangeException)
            {
                return false;
            }
            catch (InvalidOperationException) when (site != invariants.First + (invariants.Count / 2))
            {
                // An array member ends here. If it does not even reach the middle, that is a fault.
                return false;
            }
            catch (DomainException fault)
                when (fault.Site >= invariants.First && fault.Site <= invariants.Last && invariants.Row(fault.Site).Any(double.IsNaN))
            {
                return false;
            }
        }

        (int first, int last) = (invariants.First, invariants.Last);
        while (first <= last && !Reaches(first))
        {
            first++;
        }

        while (last > first && !Reaches(last))
        {
            last--;
        }

        var values = new Sequence(dimension, last - first + 1, first);
        for (int site = first; site <= last; site++)
        {
            evaluate(site, row);
            for (int component = 0; component < dimension; component++)
            {
                values[site, component] = row[component];
            }
        }

        return values;
    }
}
