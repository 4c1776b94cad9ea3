using System.Globalization;

namespace Noether.Marching;

/// <summary>Why a step failed. Its text is put together only when read, since the other chart often goes on from there.</summary>
/// <param name="Status">The status to report.</param>
/// <param name="Format">The cause, with {0} for the detail and {1} for the figure.</param>
/// <param name="Detail">A condition or a term.</param>
/// <param name="Figure">A residual.</param>
internal readonly record struct MarchStop(MarchStatus Status, string Format, string? Detail = null, double Figure = 0)
{
    public static MarchStop Canceled => new(MarchStatus.Canceled, "the march was canceled");

    public static MarchStop Singular =>
        new(MarchStatus.Singular, "the equations are singular and do not determine the next values");

    public static MarchStop NotFinite => new(MarchStatus.OffDomain, "the equations are not finite");

    public static MarchStop Degenerate => new(
        MarchStatus.Degenerate,
        "the Lagrangian is degenerate, so its equations leave some invariant free; add a term or a constraint that fixes it");

    public string Text => string.Format(CultureInfo.InvariantCulture, Format, Detail, Figure);

    public static MarchStop OffDomain(string condition) =>
        new(MarchStatus.OffDomain, "the solution leaves the domain: {0} does not hold", condition);

    public static MarchStop StartOffDomain(string condition) =>
        new(MarchStatus.OffDomain, "{0} does not hold in the start", condition);

    public static MarchStop EndOfChart(string condition) => new(
        MarchStatus.OffDomain,
        "the solution leaves the domain of the invariants: {0} does not hold; a march from points goes on there", condition);

    public static MarchStop NoSolution(double leastResidual) => new(
        MarchStatus.NoSolution, "Newton's method found no solution, and its least relative residual was {1:0.0e0}",
        Figure: leastResidual);

    public static MarchStop Sum(string constraint) => new(
        MarchStatus.Unsupported,
        "a march cannot honour the sum in {0}, which ties the whole curve together; use Solve, or put the sum into the action "
            + "with a multiplier of your own",
        constraint);

    public static MarchStop NeedsPoints(string term) => new(
        MarchStatus.Unsupported,
        "the term {0} reads the points, which invariants alone do not fix; use MarchCurve, MarchCurves or Marcher.StartCurve",
        term);
}
