using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>Finds the natural curvature with which a heavy rod, clamped at one end, hangs in a given shape.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("(theta - Rest*Natural)^2/(2*Rest)")]
[External("Weight*Rest*y")]
[Constraint("len = Rest")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class InverseDesign
{
    private const int Edges = 24;

    public double Rest { get; } = 1.0 / Edges;

    public double Weight { get; } = 6;

    /// <summary>The curvature of each bend when nothing loads it.</summary>
    public double[] Natural { get; init; } = new double[Edges - 1];

    public static Figure Draw()
    {
        var plain = new InverseDesign();
        double[] wanted = [.. plain.Natural.Select((_, n) => 3 * double.CosPi(1.5 * (n + 1) / Edges))];
        Sequence target = plain.Bent(wanted);
        SolveResult sagging = plain.Solve(target, pinned: [0, 1]).EnsureConverged(), last = sagging;

        // Half the sum of squared distances from the target. One pass gives its derivative by every entry of Natural.
        int solves = 0;
        (double, Vector<double>) Misfit(Vector<double> natural)
        {
            var rod = new InverseDesign { Natural = natural.ToArray() };
            last = rod.Solve(last.Curve, pinned: [0, 1], new SolveOptions { WarmStart = last }).EnsureConverged();
            solves++;
            Matrix<double> error = CreateMatrix.DenseOfArray(last.Curve.ToArray()) - CreateMatrix.DenseOfArray(target.ToArray());
            IReadOnlyList<double> gradient = last.Gradient(error.ToArray().ToSequence()).Entries(nameof(Natural));
            return (Math.Pow(error.FrobeniusNorm(), 2) / 2, CreateVector.DenseOfEnumerable(gradient));
        }

        double[] design = new BfgsMinimizer(gradientTolerance: 1e-9, parameterTolerance: 1e-9, functionProgressTolerance: 1e-20)
            .FindMinimum(ObjectiveFunction.Gradient(Misfit), CreateVector.Dense(plain.Natural)).MinimizingPoint.ToArray();

        // Statics gives the answer too: each bend gives way by the moment of the weight beyond it.
        double[] exact = [.. wanted.Select((curvature, n) => curvature
            + (plain.Weight * plain.Rest * Enumerable.Range(n + 1, Edges - n).Sum(site => target[site, 0] - target[n + 1, 0])))];
        double difference = design.Zip(exact, (a, b) => Math.Abs(a - b)).Max();
        Console.WriteLine($"  After {solves} solves the design is within {difference:0.0e0} of statics.");

        double[] s = [.. design.Select((_, n) => (n + 1) * plain.Rest)];
        return new Figure(
            new Plot("Shapes") { EqualScales = true }
                .AddCurve(last.Curve, "designed rod").AddCurve(plain.Bent(design), "the same, weightless", PlotStyle.Dashed)
                .AddCurve(sagging.Curve, "straight rod").AddCurve(target, "target", PlotStyle.Points),
            new Plot("Natural curvature") { XLabel = "arc length" }.Add(s, design, "found")
                .Add(s, exact, "statics", PlotStyle.Points));
    }

    // The curve with given curvatures, whose first edge lies along the x axis.
    private Sequence Bent(double[] curvatures) => this.Reconstruct(
        Sequence.FromRows([.. curvatures.Append(double.NaN).Select(curvature => new[] { Rest, Rest * curvature })]),
        Sequence.FromRows([[0, 0], [Rest, 0]]));
}
