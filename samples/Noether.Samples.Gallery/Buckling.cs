using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>
/// A hinged rod of unit length and bending stiffness under one force: a column that buckles, and an arch that snaps through.
/// </summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1])")]
[Lagrangian("Stretching*(len - Rest)^2/(2*Rest)")]
[External("-Load*(Fx*x + Fy*y)")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class Buckling
{
    private const int Edges = 60;

    public double Rest { get; } = 1.0 / Edges;

    public double Load { get; }

    /// <summary>The stiffness against stretching.</summary>
    public double Stretching { get; init; } = 1e6;

    /// <summary>The direction of the force at each site.</summary>
    public double[] Fx { get; } = new double[Edges + 1];

    public double[] Fy { get; } = new double[Edges + 1];

    public static Figure Draw() => new(Column(), Arch());

    private static Plot Column()
    {
        var rod = new Buckling();
        rod.Fx[Edges] = -1;
        var onRoller = new SolveOptions { Supports = [Support.Hold(Edges, 1)] };
        SolutionPath straight = rod.Solve(Sine(span: 1, rise: 0), pinned: [0], onRoller).EnsureConverged()
            .Continue(SolveParameter.Member(nameof(Load)), to: 50);
        PathPoint[] critical = [.. straight.Points.Where(point => point.Kind == PathPointKind.Bifurcation)];
        Console.WriteLine($"  The column buckles at {critical[0].Value:F3}; Euler's load is {Math.PI * Math.PI:F3}.");

        // Each buckled branch has two halves, and is followed to twice or a little beyond its critical load.
        bool[] sides = [false, true];
        SolutionPath[] branches = [.. critical.SelectMany(point => sides.Select(
            otherSide => straight.Branch(point, to: Math.Min(2 * point.Value, 50), otherSide)))];
        Plot plot = Plot.Diagram(result => result.Curve[Edges / 4, 1], [straight, .. branches]);
        (plot.Title, plot.XLabel) = ("A column", "deflection at a quarter of its length");
        return plot;
    }

    private static Plot Arch()
    {
        // This rod is soft enough to be pressed flat. A stiffer one escapes sideways, in the shape of an S.
        var rod = new Buckling { Stretching = 1000 };
        rod.Fy[Edges / 2] = -1;
        SolutionPath path = rod.Solve(Sine(span: 0.97, rise: 0.1), pinned: [0, Edges]).EnsureConverged()
            .Continue(SolveParameter.Member(nameof(Load)), to: 8);
        Console.WriteLine($"  The arch snaps at {path.Points.First(point => point.Kind == PathPointKind.Fold).Value:F3}.");
        Plot plot = Plot.Diagram(result => result.Curve[Edges / 2, 1], path);
        (plot.Title, plot.XLabel) = ("An arch", "height of the crown");
        return plot;
    }

    private static Sequence Sine(double span, double rise) => Sequence.FromRows(
        [.. Enumerable.Range(0, Edges + 1).Select(n => new[] { span * n / Edges, rise * double.SinPi((double)n / Edges) })]);
}
