using System.Buffers;
using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether;

/// <summary>
/// Evaluates a problem over runs of sites: whole vectors first, and the rest, or any run with a fault in it, site by site.
/// </summary>
internal static class ProblemRanges
{
    public static void Fill(
        IVariationalProblem problem, Quantity quantity, Sequence invariants, Sequence output, string name, int lanes)
    {
        int width = CheckedWidth(problem, quantity, invariants);
        ArgumentNullException.ThrowIfNull(output, name);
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

    /// <summary>A quantity at every site where it is defined.</summary>
    public static Sequence Along(IVariationalProblem problem, Quantity quantity, Sequence invariants)
    {
        int width = CheckedWidth(problem, quantity, invariants);
        SiteRange sites = FormulaSites.Of(problem, quantity, invariants);
        var output = new Sequence(width, sites.Count, sites.First);
        Fill(problem, quantity, invariants, output, nameof(output), VectorWidth.Lanes);
        return output;
    }

    /// <summary>The number of columns that a quantity has, after checking that the invariants have those that it reads.</summary>
    public static int CheckedWidth(IVariationalProblem problem, Quantity quantity, Sequence invariants)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.ProblemKernel.CheckWhole(quantity);
        FrameShape shape = problem.Shape;
        Guard.Invariants(invariants, shape.Invariants.Count, quantity == Quantity.Lagrangian ? 0 : shape.Multipliers.Count);
        return quantity switch
        {
            Quantity.Lagrangian => 1,
            Quantity.Residual => shape.Invariants.Count,
            _ when shape.GroupDimension == 0 => throw new NotSupportedException(
                "A problem with no group has no momentum and no Noether constants."),
            _ => shape.GroupDimension,
        };
    }

    private static bool RunVectors(
        IVariationalProblem problem, Quantity quantity, Sequence invariants, Sequence output, int count, int lanes)
    {
        ProblemKernel kernel = problem.ProblemKernel;
        RangeKernel? range = quantity switch
        {
            Quantity.Lagrangian => kernel.LagrangianRange,
            Quantity.Residual => kernel.ResidualRange,
            _ => kernel.MomentumRange,
        };
        if (range is null)
        {
            return false;
        }

        // A formula that is short enough for vectors may still belong to a type with very many members.
        Span<double> constants = kernel.ConstantNames.Length <= 16
            ? stackalloc double[16]
            : new double[kernel.ConstantNames.Length];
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
