namespace Noether;

/// <summary>
/// Rigid motions of the plane, for <see cref="GeometryAttribute"/>. Points are <c>x, y</c>. The invariants are <c>len</c>, the
/// length of the edge from point 0 to point 1, and <c>theta</c>, the signed angle by which the curve turns at point 1.
/// </summary>
[LieGroup("[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]")]
[GroupAction("x -> cos(phi)*x - sin(phi)*y + a", "y -> sin(phi)*x + cos(phi)*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
[Invariant("len", "sqrt((x[1] - x)^2 + (y[1] - y)^2)")]
[Invariant(
    "theta", "atan2((x[1] - x)*(y[2] - y[1]) - (y[1] - y)*(x[2] - x[1]), (x[1] - x)*(x[2] - x[1]) + (y[1] - y)*(y[2] - y[1]))")]
public static class EuclideanPlane;
