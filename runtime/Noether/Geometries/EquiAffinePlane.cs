namespace Noether;

/// <summary>
/// SA(2), the affine maps of the plane that keep area, for <see cref="GeometryAttribute"/>. Points are <c>x, y</c>, no three in a
/// row collinear. With [i, j, k] for twice the signed area of a triangle, the invariants are <c>tau</c> = [0, 1, 3]/[1, 2, 3] and
/// <c>kappa</c> = [0, 1, 2].
/// </summary>
[LieGroup("[[a, b, alpha], [c, d, beta], [0, 0, 1]]", "a*d - b*c = 1", Parameters = "a, b, c, alpha, beta")]
[GroupAction("x -> a*x + b*y + alpha", "y -> c*x + d*y + beta")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 0")]
[Invariant("tau", "((x[1] - x)*(y[3] - y) - (x[3] - x)*(y[1] - y))/((x[2] - x[1])*(y[3] - y[1]) - (x[3] - x[1])*(y[2] - y[1]))")]
[Invariant("kappa", "(x[1] - x)*(y[2] - y) - (x[2] - x)*(y[1] - y)")]
public static class EquiAffinePlane;
