namespace Noether;

/// <summary>
/// SL(2) acting linearly on the plane, for <see cref="GeometryAttribute"/>. Points are <c>x, y</c>. With [i, j] for the
/// determinant of points i and j, the invariants are <c>kappa</c> = [0, 2]/[1, 2] and <c>tau</c> = [0, 1].
/// </summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]
[Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
[Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]
[Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
public static class CentroAffinePlane;
