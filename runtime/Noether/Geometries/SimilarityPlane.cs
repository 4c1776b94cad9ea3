namespace Noether;

/// <summary>
/// Rigid motions and scalings of the plane, for <see cref="GeometryAttribute"/>. Points are <c>x, y</c>. The invariants are
/// <c>ratio</c>, the length of the edge after point 1 over that of the edge before it, and <c>theta</c>, the signed angle by
/// which the curve turns there.
/// </summary>
[LieGroup("[[p, -q, a], [q, p, b], [0, 0, 1]]", Parameters = "p, q, a, b")]
[GroupAction("x -> p*x - q*y + a", "y -> q*x + p*y + b")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0")]
[Invariant("ratio", "sqrt(((x[2] - x[1])^2 + (y[2] - y[1])^2)/((x[1] - x)^2 + (y[1] - y)^2))")]
[Invariant(
    "theta", "atan2((x[1] - x)*(y[2] - y[1]) - (y[1] - y)*(x[2] - x[1]), (x[1] - x)*(x[2] - x[1]) + (y[1] - y)*(y[2] - y[1]))")]
public static class SimilarityPlane;
