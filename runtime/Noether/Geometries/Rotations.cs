namespace Noether;

/// <summary>
/// Orientations in space, on which the rotations act. Points are <c>qw, qx, qy, qz</c>: a unit quaternion of Hamilton's that
/// takes body axes to world axes, and means the same as its negative. The invariants <c>w1, w2, w3</c> are the turn to the next
/// point in body axes, of size 2·tan(angle/2).
/// </summary>
/// <remarks>
/// A matrix of the group multiplies by the quaternion (s, rx/2, ry/2, rz/2) from the left. The halves make the Noether constants
/// the angular momentum about the world's axes.
/// </remarks>
[LieGroup(
    "[[s, -rx/2, -ry/2, -rz/2], [rx/2, s, -rz/2, ry/2], [ry/2, rz/2, s, -rx/2], [rz/2, -ry/2, rx/2, s]]",
    "s^2 + (rx^2 + ry^2 + rz^2)/4 = 1")]
[GroupAction(
    "qw -> s*qw - (rx*qx + ry*qy + rz*qz)/2", "qx -> s*qx + (rx*qw + ry*qz - rz*qy)/2",
    "qy -> s*qy + (ry*qw + rz*qx - rx*qz)/2", "qz -> s*qz + (rz*qw + rx*qy - ry*qx)/2")]
[Manifold("qw^2 + qx^2 + qy^2 + qz^2 = 1", UpToSign = "qw, qx, qy, qz")]
[Normalization("qx[0] = 0", "qy[0] = 0", "qz[0] = 0", "qw[0] > 0")]
[Invariant("w1", "2*iota(qx[1]/qw[1])")]
[Invariant("w2", "2*iota(qy[1]/qw[1])")]
[Invariant("w3", "2*iota(qz[1]/qw[1])")]
public static class Rotations;
