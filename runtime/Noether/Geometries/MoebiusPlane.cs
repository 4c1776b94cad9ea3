namespace Noether;

/// <summary>
/// The Möbius maps z → (αz + β)/(γz + δ) of the plane z = x + iy, which keep circles and angles. Points are <c>x, y</c>, no two
/// of four in a row the same. The invariants <c>re</c> and <c>im</c> are the parts of the cross ratio (z₀ − z₁)(z₂ − z₃)/((z₀ −
/// z₃)(z₂ − z₁)), which is real on a circle and −1/3 on evenly spaced points of a line.
/// </summary>
/// <remarks>A matrix of the group is [[α, β], [γ, δ]] with each a + ip written as the block [[a, −p], [p, a]].</remarks>
[LieGroup(
    "[[a, -p, b, -q], [p, a, q, b], [c, -r, d, -s], [r, c, s, d]]", "a*d - p*s - b*c + q*r = 1", "a*s + p*d - b*r - q*c = 0")]
[GroupAction(
    "x -> ((a*x - p*y + b)*(c*x - r*y + d) + (p*x + a*y + q)*(r*x + c*y + s))/((c*x - r*y + d)^2 + (r*x + c*y + s)^2)",
    "y -> ((p*x + a*y + q)*(c*x - r*y + d) - (a*x - p*y + b)*(r*x + c*y + s))/((c*x - r*y + d)^2 + (r*x + c*y + s)^2)")]
[Normalization("x[0] = 0", "y[0] = 0", "x[1] = 1", "y[1] = 0", "x[2] = 2", "y[2] = 0")]
[Invariant(
    "re",
    "-(((x[1] - x)*(x[3] - x) + (y[1] - y)*(y[3] - y))*((x[3] - x[2])*(x[2] - x[1]) + (y[3] - y[2])*(y[2] - y[1]))"
    + " - ((y[1] - y)*(x[3] - x) - (x[1] - x)*(y[3] - y))*((y[3] - y[2])*(x[2] - x[1]) - (x[3] - x[2])*(y[2] - y[1])))"
    + "/(((x[3] - x)^2 + (y[3] - y)^2)*((x[2] - x[1])^2 + (y[2] - y[1])^2))")]
[Invariant(
    "im",
    "-(((x[1] - x)*(x[3] - x) + (y[1] - y)*(y[3] - y))*((y[3] - y[2])*(x[2] - x[1]) - (x[3] - x[2])*(y[2] - y[1]))"
    + " + ((y[1] - y)*(x[3] - x) - (x[1] - x)*(y[3] - y))*((x[3] - x[2])*(x[2] - x[1]) + (y[3] - y[2])*(y[2] - y[1])))"
    + "/(((x[3] - x)^2 + (y[3] - y)^2)*((x[2] - x[1])^2 + (y[2] - y[1])^2))")]
public static class MoebiusPlane;
