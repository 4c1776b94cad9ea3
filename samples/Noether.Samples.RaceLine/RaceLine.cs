namespace Noether.Samples.RaceLine;

/// <summary>
/// Half the bending energy of a line inside a track. Each point slides across the track, along the normal (Nx, Ny) through a
/// point (Cx, Cy) of the centre line.
/// </summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1])")]
[Constraint("(x - Cx)*Ny = (y - Cy)*Nx")]
[Constraint("-Right <= (x - Cx)*Nx + (y - Cy)*Ny <= Left")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
internal sealed partial class RaceLine(Track track, double margin)
{
    public double[] Cx { get; } = [.. track.Centres.Select(centre => centre.Real)];

    public double[] Cy { get; } = [.. track.Centres.Select(centre => centre.Imaginary)];

    public double[] Nx { get; } = [.. track.Normals.Select(normal => normal.Real)];

    public double[] Ny { get; } = [.. track.Normals.Select(normal => normal.Imaginary)];

    public double[] Right { get; } = [.. track.Right.Select((width, i) => Math.Min(width - margin, track.Room(i, side: -1)))];

    public double[] Left { get; } = [.. track.Left.Select((width, i) => Math.Min(width - margin, track.Room(i, side: 1)))];
}
