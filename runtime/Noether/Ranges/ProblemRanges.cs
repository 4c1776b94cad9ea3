using System.Buffers;
using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Ranges;

/// <summary>Evaluates a problem over runs of sites: whole vectors first, and the rest, or any run with a fault in it, site by site.</summary>
internal static class ProblemRanges
{
    public static void Fill(IVariationalProblem problem, Quantity quantity, Sequence invariants, Sequence output, string name, int lanes)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(output, name);
        FrameShape shape = problem.Shape;
        int width = quantity == Quantity.Lagrangian ? 1 : quantity == Quantity.Residual ? shape.Dimension : shape.GroupDimension;
        Guard.Invariants(invariants, shape.Dimension, quantity == Quantity.Lagrangian ? 0 : shape.Multipliers.Count);
        if (output.Dimension != width || output.SharesStorageWith(invariants))
        {
            throw new ArgumentException(
                output.Dimension != width
                    ? Invariant($"The result has {width} columns, but the sequence has {output.Dimension}.")
                    : "The result cannot be written over the invariants.",
                name);
        }

        int done = VectorWidth.Whole(output.Count, lanes);
        done = done > 0 && RunVectors(problem, quantity, invariants, output, done, lanes) ? done : 0;
        if (done < output.Count)
        {
            FillSites(problem, quantity, invariants, output, output.First + done);
        }
    }

    /// <summary>The sites at which every invariant that L reads is present.</summary>
    public static (int First, int Count) SitesOfLagrangian(IVariationalProblem problem, Sequence invariants)
    {
        Guard.Invariants(invariants, problem.Shape.Dimension);
        (int first, int last) = (int.MinValue, int.MaxValue);
        for (int column = 0; column < problem.Shape.Dimension; column++)
        {
            if (problem.ProblemKernel.LagrangianReach[column] is { IsEmpty: false } reach)
            {
                ReadOnlySpan<double> values = invariants.Column(column);
                first = Math.Max(first, invariants.First + Math.Max(0, values.IndexOfAnyExcept(double.NaN)) - reach.First);
                last = Math.Min(last, invariants.First + values.LastIndexOfAnyExcept(double.NaN) - reach.Last);
            }
        }

        return first == int.MinValue ? (invariants.First, invariants.Count) : (first, Math.Max(0, last - first + 1));
    }

    private static bool RunVectors(IVariationalProblem problem, Quantity quantity, Sequence invariants, Sequence output, int count, int lanes)
    {
        ProblemKernel kernel = problem.ProblemKernel;
        RangeKernel? range = quantity == Quantity.Lagrangian ? kernel.LagrangianRange : quantity == Quantity.Residual ? kernel.ResidualRange
            : kernel.MomentumRange;
        if (range is null)
        {
            return false;
        }

        // A formula that is short enough for vectors may still belong to a type with very many members.
        Span<double> constants = kernel.ConstantNames.Length <= 16 ? stackalloc double[16] : new double[kernel.ConstantNames.Length];
        double[][] data = kernel.DataNames.Length == 0 ? [] : ArrayPool<double[]>.Shared.Rent(kernel.DataNames.Length);
        problem.ReadMembers(constants, data);
        bool holds = range.Run(lanes, invariants, output, output.First, count, constants, data);
        if (data.Length > 0)
        {
            ArrayPool<double[]>.Shared.Return(data, clearArray: true);
        }

        return holds;
    }

    private static void FillSites(IVariationalProblem problem, Quantity quantity, Sequence invariants, Sequence output, int first)
    {
        Span<double> row = stackalloc double[output.Dimension];
        for (int site = first; site <= output.Last; site++)
        {
            switch (quantity)
            {
                case Quantity.Lagrangian:
                    row[0] = problem.Lagrangian(invariants, site);
                    break;
                case Quantity.Residual:
                    problem.EulerLagrange(invariants, site, row);
                    break;
                default:
                    problem.Momentum(invariants, site, row);
                    break;
            }

            for (int column = 0; column < row.Length; column++)
            {
                output[site, column] = row[column];
            }
        }
    }
}
