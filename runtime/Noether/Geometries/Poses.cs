namespace Noether;

/// <summary>
/// Positions with orientations, on which the rigid motions of space act. Points are <c>x, y, z</c> and then <c>qw, qx, qy, qz</c>
/// as in <see cref="Rotations"/>. The invariants are <c>u1, u2, u3</c> = t − (w × t)/2, where t is the step to the next position
/// in body axes, and then the turn <c>w1, w2, w3</c>.
/// </summary>
/// <remarks>
/// A matrix of the group has two blocks: the usual 4×4 rigid motion, and the matrix of <see cref="Rotations"/> for the same
/// rotation. The Noether constants are the angular momentum about the origin, and then the linear momentum.
/// </remarks>
[LieGroup(
    "[[s^2 + (rx^2 - ry^2 - rz^2)/4, rx*ry/2 - s*rz, rx*rz/2 + s*ry, a, 0, 0, 0, 0], "
    + "[rx*ry/2 + s*rz, s^2 + (ry^2 - rz^2 - rx^2)/4, ry*rz/2 - s*rx, b, 0, 0, 0, 0], "
    + "[rx*rz/2 - s*ry, ry*rz/2 + s*rx, s^2 + (rz^2 - rx^2 - ry^2)/4, c, 0, 0, 0, 0], "
    + "[0, 0, 0, 1, 0, 0, 0, 0], "
    + "[0, 0, 0, 0, s, -rx/2, -ry/2, -rz/2], [0, 0, 0, 0, rx/2, s, -rz/2, ry/2], "
    + "[0, 0, 0, 0, ry/2, rz/2, s, -rx/2], [0, 0, 0, 0, rz/2, -ry/2, rx/2, s]]",
    "s^2 + (rx^2 + ry^2 + rz^2)/4 = 1")]
[GroupAction(
    "x -> (s^2 + (rx^2 - ry^2 - rz^2)/4)*x + (rx*ry/2 - s*rz)*y + (rx*rz/2 + s*ry)*z + a",
    "y -> (rx*ry/2 + s*rz)*x + (s^2 + (ry^2 - rz^2 - rx^2)/4)*y + (ry*rz/2 - s*rx)*z + b",
    "z -> (rx*rz/2 - s*ry)*x + (ry*rz/2 + s*rx)*y + (s^2 + (rz^2 - rx^2 - ry^2)/4)*z + c",
    "qw -> s*qw - (rx*qx + ry*qy + rz*qz)/2", "qx -> s*qx + (rx*qw + ry*qz - rz*qy)/2",
    "qy -> s*qy + (ry*qw + rz*qx - rx*qz)/2", "qz -> s*qz + (rz*qw + rx*qy - ry*qx)/2")]
[Manifold("qw^2 + qx^2 + qy^2 + qz^2 = 1", UpToSign = "qw, qx, qy, qz")]
[Normalization("x[0] = 0", "y[0] = 0", "z[0] = 0", "qx[0] = 0", "qy[0] = 0", "qz[0] = 0", "qw[0] > 0")]
[Invariant("u1", "iota(x[1] - (qy[1]*z[1] - qz[1]*y[1])/qw[1])")]
[Invariant("u2", "iota(y[1] - (qz[1]*x[1] - qx[1]*z[1])/qw[1])")]
[Invariant("u3", "iota(z[1] - (qx[1]*y[1] - qy[1]*x[1])/qw[1])")]
[Invariant("w1", "2*iota(qx[1]/qw[1])")]
[Invariant("w2", "2*iota(qy[1]/qw[1])")]
[Invariant("w3", "2*iota(qz[1]/qw[1])")]
public static class Poses
{
    /// <summary>
    /// Poses at the points of a polyline, with no twist: each body's x axis bisects the edges that meet there, and w1 is 0. The
    /// first is turned from the world's axes by the least rotation.
    /// </summary>
    /// <param name="points">Points in space, or in the plane z = 0.</param>
    /// <param name="closed">
    /// Whether the last point joins the first. Frames with no twist seldom close up, so they then get the least even twist that
    /// does.
    /// </param>
    /// <exception cref="ArgumentException">
    /// There are too few points, one is not finite, two in a row are the same, or the polyline turns straight back.
    /// </exception>
    public static Sequence FromPolyline(Sequence points, bool closed = false) => PolylineFrames.Of(points, closed);
}
