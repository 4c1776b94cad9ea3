namespace Noether;

/// <summary>
/// Rigid motions of space, for <see cref="GeometryAttribute"/>. Points are <c>x, y, z</c>, no three in a row collinear. The
/// invariants are <c>len</c>, the length of the edge from point 0 to point 1; <c>theta</c>, the angle by which the curve bends at
/// point 1; and <c>psi</c>, the angle by which its plane twists about the edge from point 1 to point 2.
/// </summary>
[LieGroup(
    "[[r11, r12, r13, a], [r21, r22, r23, b], [r31, r32, r33, c], [0, 0, 0, 1]]",
    "r11^2 + r12^2 + r13^2 = 1", "r21^2 + r22^2 + r23^2 = 1", "r31^2 + r32^2 + r33^2 = 1",
    "r11*r21 + r12*r22 + r13*r23 = 0", "r11*r31 + r12*r32 + r13*r33 = 0", "r21*r31 + r22*r32 + r23*r33 = 0",
    "r11*(r22*r33 - r23*r32) - r12*(r21*r33 - r23*r31) + r13*(r21*r32 - r22*r31) = 1",
    Parameters = "r32, r13, r21, a, b, c")]
[GroupAction("x -> r11*x + r12*y + r13*z + a", "y -> r21*x + r22*y + r23*z + b", "z -> r31*x + r32*y + r33*z + c")]
[Normalization("x[0] = 0", "y[0] = 0", "z[0] = 0", "y[1] = 0", "z[1] = 0", "z[2] = 0", "x[1] > 0", "y[2] > 0")]
[Invariant("len", "sqrt((x[1] - x)^2 + (y[1] - y)^2 + (z[1] - z)^2)")]
[Invariant(
    "theta",
    "atan2(sqrt(((y[1] - y)*(z[2] - z[1]) - (z[1] - z)*(y[2] - y[1]))^2"
        + " + ((z[1] - z)*(x[2] - x[1]) - (x[1] - x)*(z[2] - z[1]))^2"
        + " + ((x[1] - x)*(y[2] - y[1]) - (y[1] - y)*(x[2] - x[1]))^2), "
    + "(x[1] - x)*(x[2] - x[1]) + (y[1] - y)*(y[2] - y[1]) + (z[1] - z)*(z[2] - z[1]))")]
[Invariant(
    "psi",
    "atan2(len[1]*(((y[1] - y)*(z[2] - z[1]) - (z[1] - z)*(y[2] - y[1]))*(x[3] - x[2])"
        + " + ((z[1] - z)*(x[2] - x[1]) - (x[1] - x)*(z[2] - z[1]))*(y[3] - y[2])"
        + " + ((x[1] - x)*(y[2] - y[1]) - (y[1] - y)*(x[2] - x[1]))*(z[3] - z[2])), "
    + "((y[1] - y)*(z[2] - z[1]) - (z[1] - z)*(y[2] - y[1]))*((y[2] - y[1])*(z[3] - z[2]) - (z[2] - z[1])*(y[3] - y[2]))"
        + " + ((z[1] - z)*(x[2] - x[1]) - (x[1] - x)*(z[2] - z[1]))*((z[2] - z[1])*(x[3] - x[2]) - (x[2] - x[1])*(z[3] - z[2]))"
        + " + ((x[1] - x)*(y[2] - y[1]) - (y[1] - y)*(x[2] - x[1]))"
        + "*((x[2] - x[1])*(y[3] - y[2]) - (y[2] - y[1])*(x[3] - x[2])))")]
public static class EuclideanSpace;
