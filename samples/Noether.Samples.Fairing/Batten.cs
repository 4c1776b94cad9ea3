namespace Noether.Samples.Fairing;

/// <summary>
/// A thin strip that may slide through its pins. The first term is half its bending energy, the integral of curvature squared. That
/// leaves the points free to slide along the curve, so the second term spaces them evenly between pins.
/// </summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1]) + Evenness*ln(len[1]/len)^2 + (Tension*len + Tension[1]*len[1])/2")]
internal sealed partial class Batten
{
    /// <summary>For each edge, how strongly the next edge is held to the same length: not at all across a pin.</summary>
    public required double[] Evenness { get; init; }

    /// <summary>For each edge, the cost of its length.</summary>
    public required double[] Tension { get; init; }
}
