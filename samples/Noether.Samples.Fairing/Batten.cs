namespace Noether.Samples.Fairing;

/// <summary>
/// A thin strip in a corridor. The first term is half the bending energy, the integral of curvature squared. That alone has no
/// least value, since a large enough loop bends as little as you like. So each point slides along a line through (Cx, Cy) in the
/// direction (Nx, Ny), between two bounds. The tangent makes a fold infinitely dear: with theta itself, a spike of one point is a
/// local minimum.
/// </summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("(2*tan(theta/2))^2/(len + len[1])")]
[Lagrangian("Tension*len")]
[External("Pull*((x - Cx)*Nx + (y - Cy)*Ny)^2")]
[Constraint("(x - Cx)*Ny = (y - Cy)*Nx")]
[Constraint("Low <= (x - Cx)*Nx + (y - Cy)*Ny <= High")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class Batten(Station[] stations)
{
    public double[] Cx { get; } = [.. stations.Select(station => station.Centre.Real)];

    public double[] Cy { get; } = [.. stations.Select(station => station.Centre.Imaginary)];

    public double[] Nx { get; } = [.. stations.Select(station => station.Normal.Real)];

    public double[] Ny { get; } = [.. stations.Select(station => station.Normal.Imaginary)];

    public double[] Low { get; } = [.. stations.Select(station => station.Low)];

    public double[] High { get; } = [.. stations.Select(station => station.High)];

    /// <summary>For each edge, the cost of its length.</summary>
    public required double[] Tension { get; init; }

    /// <summary>A faint pull toward the centres, which chooses among curves that bend equally, such as straight lines.</summary>
    public double Pull { get; init; }
}
