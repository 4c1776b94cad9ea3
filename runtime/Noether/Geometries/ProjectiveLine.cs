namespace Noether;

/// <summary>
/// SL(2) acting on the line by Möbius maps, for <see cref="GeometryAttribute"/>. Points are <c>x</c>. The invariant <c>kappa</c>
/// is a cross ratio of points 0 to 3, which is −1/3 when they are evenly spaced.
/// </summary>
[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> (a*x + b)/(c*x + d)")]
[Normalization("x[0] = 1/2", "x[1] = 0", "x[2] = -1/2")]
[Invariant("kappa", "(x[0] - x[1])*(x[2] - x[3])/((x[0] - x[3])*(x[2] - x[1]))")]
public static class ProjectiveLine;
