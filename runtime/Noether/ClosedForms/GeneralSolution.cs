using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.ClosedForms;

/// <summary>
/// Rebuilds a solution from its invariants by the conservation law k = V·Ad(ρ): the general solutions of the paper's sections
/// 2.4, 3.4 and 4.6.
/// </summary>
internal sealed class GeneralSolution : Reconstruction
{
    // How near an axis a mode must be to count as on it: rounding for a start from points, and more where k itself says that it
    // is.
    private const double MeasuredAxis = 1e-13, GivenAxis = 1e-10;

    private readonly IVariationalProblem problem;
    private readonly PlaneGroup group;
    private readonly Sequence invariants, curve;
    private readonly double tolerance;
    private readonly SiteRange points, momenta;
    private readonly double[] matrix;
    private ClosedFormStepper atOrigin, stepper;
    private int closedSteps;

    public GeneralSolution(IVariationalProblem problem, Sequence invariants, double tolerance)
        : base((problem ?? throw new ArgumentNullException(nameof(problem))).FrameKernel)
    {
        if (!(tolerance > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(tolerance), "The tolerance must be positive.");
        }

        (this.problem, this.invariants, this.tolerance, group) = (problem, invariants, tolerance, PlaneGroup.Of(Kernel));
        Guard.Invariants(invariants, Kernel.Shape.Invariants.Count, Kernel.Shape.Multipliers.Count);
        points = PointsOf(Kernel, invariants);
        ExtremalCheck.ThrowUnlessSolution(problem, invariants, tolerance);
        momenta = FormulaSites.Of(problem, Quantity.Momentum, invariants).Intersect(points.Reading(Kernel.FramePoints));
        curve = new Sequence(Kernel.Shape.Dimension, points.Count, points.First);
        matrix = new double[Kernel.Shape.MatrixSize * Kernel.Shape.MatrixSize];
    }

    private bool IgnoresScale => Kernel.IsProjective && Kernel.Shape.MatrixSize == 2;

    public ClosedFormResult From(Sequence start)
    {
        Guard.Points(start, Kernel.Shape.Dimension);
        int origin = OriginOf(Kernel, SiteRange.Of(start), points);
        Kernel.Frame(start, origin, matrix);
        return Fill(origin, group.Read(matrix), MeasuredAxis);
    }

    public ClosedFormResult From(ReadOnlySpan<double> constants, int site, IntegrationConstants remaining)
    {
        ArgumentNullException.ThrowIfNull(remaining);
        Guard.Argument(constants, Kernel.Shape.GroupDimension);
        Covector k = group.ToPaper(constants);
        if (!double.IsFinite(k.Largest))
        {
            throw new ArgumentException("The constants must be finite.", nameof(constants));
        }

        Covector v = Momentum(site) ?? throw new ArgumentOutOfRangeException(
            nameof(site), Invariant($"V is needed at site {site}, but the invariants give it at {momenta}."));
        Affine frame = GivenConstants.Frame(group.Kind, IgnoresScale, v, k, remaining, tolerance);
        return Fill(site, frame, k.V2 == 0 || k.V3 == 0 ? GivenAxis : 0);
    }

    protected override void Restart() => stepper = atOrigin;

    protected override void Advance(int site, int direction)
    {
        FrameProduct.Step(Kernel, invariants, site, direction, matrix);
        closedSteps += stepper.Advance(group.Read(matrix), Momentum(site), Momentum(site + direction)) ? 1 : 0;
    }

    protected override void Place(int site, int shift)
    {
        group.Write(stepper.InverseFrame, matrix);
        FrameProduct.Place(Kernel, matrix, invariants, site, shift, curve);
    }

    private ClosedFormResult Fill(int origin, Affine frame, double axisTolerance)
    {
        atOrigin = new ClosedFormStepper(group.Kind, frame.Inverse, IgnoresScale, axisTolerance);
        Run(origin, points);
        return new ClosedFormResult(curve, points.Reading(Kernel.FramePoints).Count - 1, closedSteps);
    }

    private Covector? Momentum(int site)
    {
        if (!momenta.Contains(site))
        {
            return null;
        }

        Span<double> v = stackalloc double[Kernel.Shape.GroupDimension];
        problem.Momentum(invariants, site, v);
        return group.ToPaper(v);
    }
}
