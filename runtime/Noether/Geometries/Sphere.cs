namespace Noether;

/// <summary>
/// The unit sphere under rotations. Points are <c>x, y, z</c>, no two in a row equal or opposite. The invariants are <c>len</c>,
/// the arc from point 0 to point 1, and <c>theta</c>, the angle by which the curve turns left at point 1, seen from outside.
/// </summary>
[LieGroup(
    "[[r11, r12, r13], [r21, r22, r23], [r31, r32, r33]]",
    "r11^2 + r12^2 + r13^2 = 1", "r21^2 + r22^2 + r23^2 = 1", "r31^2 + r32^2 + r33^2 = 1",
    "r11*r21 + r12*r22 + r13*r23 = 0", "r11*r31 + r12*r32 + r13*r33 = 0", "r21*r31 + r22*r32 + r23*r33 = 0",
    "r11*(r22*r33 - r23*r32) - r12*(r21*r33 - r23*r31) + r13*(r21*r32 - r22*r31) = 1",
    Parameters = "r32, r13, r21")]
[GroupAction("x -> r11*x + r12*y + r13*z", "y -> r21*x + r22*y + r23*z", "z -> r31*x + r32*y + r33*z")]
[Manifold("x^2 + y^2 + z^2 = 1")]
[Normalization("y[0] = 0", "z[0] = 0", "z[1] = 0", "x[0] > 0", "y[1] > 0")]
[Invariant(
    "len", "atan2(sqrt((y*z[1] - z*y[1])^2 + (z*x[1] - x*z[1])^2 + (x*y[1] - y*x[1])^2), x*x[1] + y*y[1] + z*z[1])")]
[Invariant(
    "theta",
    "atan2((y*z[1] - z*y[1])*(x[2] - x[1]) + (z*x[1] - x*z[1])*(y[2] - y[1]) + (x*y[1] - y*x[1])*(z[2] - z[1]), "
    + "(y*z[1] - z*y[1])*(y[1]*z[2] - z[1]*y[2]) + (z*x[1] - x*z[1])*(z[1]*x[2] - x[1]*z[2])"
    + " + (x*y[1] - y*x[1])*(x[1]*y[2] - y[1]*x[2]))")]
public static class Sphere;
