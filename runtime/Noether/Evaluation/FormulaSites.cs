using Noether.CompilerServices;

namespace Noether;

/// <summary>The sites where a formula is defined: those at which every value that it reads is present.</summary>
internal static class FormulaSites
{
    /// <summary>The sites of a column, less the NaN at either end that marks a value as absent.</summary>
    public static SiteRange Present(Sequence values, int column)
    {
        ReadOnlySpan<double> entries = values.Column(column);
        int last = entries.LastIndexOfAnyExcept(double.NaN);
        return new(values.First + (last < 0 ? 0 : entries.IndexOfAnyExcept(double.NaN)), values.First + last);
    }

    /// <summary>The sites that the invariants allow a formula. One that reads none has all of theirs.</summary>
    /// <param name="reads">The shifts that the formula reads from each column. Entries past the last column are ignored.</param>
    /// <param name="invariants">The invariants and multipliers.</param>
    public static SiteRange Of(ReadOnlySpan<ShiftRange> reads, Sequence invariants)
    {
        SiteRange? sites = null;
        for (int column = 0; column < Math.Min(reads.Length, invariants.Dimension); column++)
        {
            if (!reads[column].IsEmpty)
            {
                SiteRange allowed = Present(invariants, column).Reading(reads[column]);
                sites = sites?.Intersect(allowed) ?? allowed;
            }
        }

        return sites ?? SiteRange.Of(invariants);
    }

    /// <summary>The sites among the invariants' own at which L, the residual or V can be evaluated.</summary>
    /// <remarks>
    /// They end where an array member does. But an array that does not even reach their middle takes none away: it was most
    /// likely never set, and reading it is an error that names it.
    /// </remarks>
    public static SiteRange Of(IVariationalProblem problem, Quantity quantity, Sequence invariants) =>
        Of(problem, problem.ProblemKernel.Reads(quantity), invariants, SiteRange.Of(invariants));

    /// <summary>The same among some sites, for a formula that reads the given shifts from each column and array member.</summary>
    public static SiteRange Of(IVariationalProblem problem, ShiftRange[] reads, Sequence invariants, SiteRange within)
    {
        ProblemKernel kernel = problem.ProblemKernel;
        int columns = reads.Length - kernel.DataNames.Length;
        SiteRange sites = Of(reads.AsSpan(0, columns), invariants).Intersect(within);
        double[][] data = new double[kernel.DataNames.Length][];
        problem.ReadMembers(new double[kernel.ConstantNames.Length], data);
        SiteRange served = sites;
        for (int member = 0; member < data.Length; member++)
        {
            ShiftRange shifts = reads[columns + member];
            served = shifts.IsEmpty ? served : served.Intersect(new SiteRange(0, data[member].Length - 1).Reading(shifts));
        }

        return served.Contains(sites.First + (sites.Count / 2)) ? served : sites;
    }
}
