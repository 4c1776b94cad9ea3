using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Reconstruction.ClosedForm;

/// <summary>Rebuilds a solution from its invariants by the conservation law k = V·Ad(ρ).</summary>
internal sealed class GeneralSolution
{
    // How near an axis a mode must be to count as on it: rounding for a start from points, and more where k itself says that it is.
    private const double MeasuredAxis = 1e-13, GivenAxis = 1e-10;

    private readonly IVariationalProblem problem;
    private readonly FrameKernel kernel;
    private readonly PlaneGroup group;
    private readonly Sequence invariants;
    private readonly double tolerance;
    private readonly (int First, int Last) points, momenta;

    public GeneralSolution(IVariationalProblem problem, Sequence invariants, double tolerance)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (!(tolerance > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), "The tolerance must be positive.");
        }

        (this.problem, this.invariants, this.tolerance, kernel) = (problem, invariants, tolerance, problem.FrameKernel);
        group = PlaneGroup.Of(kernel);
        Guard.Invariants(invariants, kernel.Shape.Dimension, kernel.Shape.Multipliers.Count);
        points = FrameProduct.PointsOf(kernel, invariants);
        Extremal.Check(problem, invariants, tolerance);
        momenta = Extremal.SitesOf(problem.ProblemKernel.MomentumReach, invariants);
        momenta = (Math.Max(momenta.First, FirstFrame), Math.Min(momenta.Last, LastFrame));
    }

    /// <summary>The number of steps that were taken in closed form, and not crossed by K.</summary>
    public int ClosedSteps { get; private set; }

    private int FirstFrame => points.First - kernel.FramePoints.First;

    private int LastFrame => points.Last - kernel.FramePoints.Last;

    private bool IgnoresScale => kernel.IsProjective && kernel.Shape.MatrixSize == 2;

    public Sequence From(Sequence start)
    {
        Guard.Points(start, kernel.Shape.Dimension);
        Sequence curve = FrameProduct.CurveFor(kernel, invariants, start);
        int origin = start.First - kernel.FramePoints.First;
        Span<double> frame = stackalloc double[kernel.Shape.MatrixSize * kernel.Shape.MatrixSize];
        kernel.Frame(start, origin, frame);
        return Fill(curve, origin, group.Read(frame), MeasuredAxis);
    }

    public Sequence From(ReadOnlySpan<double> constants, int site, IntegrationConstants remaining)
    {
        ArgumentNullException.ThrowIfNull(remaining);
        Guard.Argument(constants, kernel.Shape.GroupDimension);
        Covector k = group.ToPaper(constants);
        if (!double.IsFinite(k.Largest))
        {
            throw new ArgumentException("The constants must be finite.", nameof(constants));
        }

        Covector v = Momentum(site) ?? throw new ArgumentOutOfRangeException(
            nameof(site),
            Invariant($"V is needed at site {site}, but the invariants give it at ")
            + $"{SiteRange.Sites(momenta.First, Math.Max(0, momenta.Last - momenta.First + 1))}.");
        Affine frame = GivenConstants.Frame(group.Kind, IgnoresScale, v, k, remaining, tolerance);
        var curve = new Sequence(kernel.Shape.Dimension, points.Last - points.First + 1, points.First);
        return Fill(curve, site, frame, k.V2 == 0 || k.V3 == 0 ? GivenAxis : 0);
    }

    private Sequence Fill(Sequence curve, int origin, Affine frame, double axisTolerance)
    {
        Span<double> matrix = stackalloc double[kernel.Shape.MatrixSize * kernel.Shape.MatrixSize];
        group.Write(frame.Inverse, matrix);
        for (int shift = kernel.FramePoints.First; shift <= kernel.FramePoints.Last; shift++)
        {
            FrameProduct.PlaceNormalized(kernel, matrix, invariants, origin, shift, curve);
        }

        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            var walk = new FrameWalk(group.Kind, frame.Inverse, IgnoresScale, axisTolerance);
            Covector? here = Momentum(origin);
            for (int site = origin + direction; site >= FirstFrame && site <= LastFrame; site += direction)
            {
                if (direction > 0)
                {
                    kernel.InverseMaurerCartan(invariants, site - 1, matrix);
                }
                else
                {
                    kernel.MaurerCartan(invariants, site, matrix);
                }

                Covector? next = Momentum(site);
                ClosedSteps += walk.Advance(group.Read(matrix), here, next) ? 1 : 0;
                here = next;
                group.Write(walk.InverseFrame, matrix);
                FrameProduct.PlaceNormalized(
                    kernel, matrix, invariants, site, direction > 0 ? kernel.FramePoints.Last : kernel.FramePoints.First, curve);
            }
        }

        return curve;
    }

    private Covector? Momentum(int site)
    {
        if (site < momenta.First || site > momenta.Last)
        {
            return null;
        }

        Span<double> v = stackalloc double[kernel.Shape.GroupDimension];
        problem.Momentum(invariants, site, v);
        return group.ToPaper(v);
    }
}
