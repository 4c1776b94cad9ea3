using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// The rows of one constraint: one for each site at which it is defined, or a single one for a sum or a support.
/// </summary>
internal sealed class ConstraintRows(SolveTerm? term, SupportEquation? support, int first, int stride, int count)
{
    /// <summary>The declared constraint, unless this is a support.</summary>
    public SolveTerm? Term { get; } = term;

    public SupportEquation? Support { get; } = support;

    public int First { get; } = first;

    public int Stride { get; } = stride;

    /// <summary>One stride past the last row.</summary>
    public int End { get; } = first + (stride * count);

    /// <summary>The state that accumulates a sum, or −1.</summary>
    public int Sum { get; init; } = -1;

    public bool IsPerSite => Term is { IsSum: false };

    public bool IsInequality => Term is { IsInequality: true };

    /// <summary>How much the value changes when the curve changes smoothly by its own size.</summary>
    public double Scale { get; set; } = 1;

    /// <summary>The size of the value's terms, against which a violation is reported.</summary>
    public double TermSize { get; set; } = 1;

    /// <summary>The action per row that a change by <see cref="Scale"/> is worth.</summary>
    public double Energy { get; set; } = 1;

    /// <summary>How stiffly the action resists a change of one row alone, with every earlier point held.</summary>
    public double LocalStiffness { get; set; }

    /// <summary>The row that ends at a point.</summary>
    public int RowAt(int point) => IsPerSite ? (point * Stride) + (First % Stride) : First;

    /// <summary>The site of a row. A sum has none.</summary>
    public int? SiteOf(int row, BoundaryValueProblem problem) =>
        IsPerSite ? problem.SiteOf(row / Stride, Term!.Points.Last) : Support?.Support.Site;

    public override string ToString() => Term is null ? $"the support {Support!.Support}" : $"the constraint {Term.Text}";
}
