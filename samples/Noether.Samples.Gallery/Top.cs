namespace Noether.Samples.Gallery;

/// <summary>
/// Lagrange's top, with moments of inertia 1, 1 and 1/2. Its weight leaves only the rotations about the vertical as symmetries.
/// </summary>
[Geometry(typeof(Rotations))]
[Lagrangian("(w1^2 + w2^2 + w3^2/2)/(2*Step)")]
[External("-Step*(1 - 2*(qx^2 + qy^2))")]
internal sealed partial class Top
{
    public required double Step { get; init; }
}
