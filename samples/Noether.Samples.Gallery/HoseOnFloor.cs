using Noether.IO;

namespace Noether.Samples.Gallery;

/// <summary>A hose of unit length and stiffness, clamped at one end, that sags under its weight onto a floor.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1])")]
[External("Weight*Rest*y")]
[Constraint("len = Rest")]
[Constraint("y >= Floor")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class HoseOnFloor
{
    private const int Edges = 100;

    public double Rest { get; } = 1.0 / Edges;

    public double Floor { get; } = -0.3;

    /// <summary>The weight of a unit length.</summary>
    public double Weight { get; init; }

    public static Figure Draw()
    {
        var shapes = new Plot("A hose on a floor") { EqualScales = true };
        var forces = new Plot("The floor's force on each point") { XLabel = "site", YLabel = "share of the hose's weight" };
        foreach (double weight in (double[])[20, 200, 2000])
        {
            var hose = new HoseOnFloor { Weight = weight };
            Sequence straight = Sequence.FromRows([.. Enumerable.Range(0, Edges + 1).Select(n => new[] { n * hose.Rest, 0 })]);
            SolveResult result = hose.Solve(straight, pinned: [0, 1]).EnsureConverged();

            // The clamp and the floor carry the whole weight between them.
            double whole = weight * hose.Rest * straight.Count, clamp = result.Reactions[0, 1] + result.Reactions[1, 1];
            double[] contact = new double[straight.Count];
            foreach (ActiveBound bound in result.ActiveBounds)
            {
                contact[bound.Site!.Value] = bound.Multiplier / whole;
            }

            Console.WriteLine($"  weight {weight}: the clamp carries {clamp / whole:P1} and the floor {contact.Sum():P1}");
            shapes.AddCurve(result.Curve, $"weight {weight}");
            forces.Add([.. Enumerable.Range(0, straight.Count).Select(n => (double)n)], contact, $"weight {weight}");
        }

        double floor = new HoseOnFloor().Floor;
        return new Figure(shapes.Add([0, 1], [floor, floor], "floor", PlotStyle.Dashed), forces);
    }
}
