namespace Noether;

/// <summary>
/// The hyperbolic plane, as the hyperboloid t² − x² − y² = 1 with t > 0, under the Lorentz group. Points are <c>t, x, y</c>; in
/// Poincaré's disc one lies at (x, y)/(1 + t). The invariants are <c>len</c>, the distance from point 0 to point 1, and
/// <c>theta</c>, the angle by which the curve turns left at point 1.
/// </summary>
[LieGroup(
    "[[l00, l01, l02], [l10, l11, l12], [l20, l21, l22]]",
    "l00^2 - l01^2 - l02^2 = 1", "l10^2 - l11^2 - l12^2 = -1", "l20^2 - l21^2 - l22^2 = -1",
    "l00*l10 - l01*l11 - l02*l12 = 0", "l00*l20 - l01*l21 - l02*l22 = 0", "l10*l20 - l11*l21 - l12*l22 = 0",
    "l00*(l11*l22 - l12*l21) - l01*(l10*l22 - l12*l20) + l02*(l10*l21 - l11*l20) = 1", "l00 > 0",
    Parameters = "l10, l20, l21")]
[GroupAction("t -> l00*t + l01*x + l02*y", "x -> l10*t + l11*x + l12*y", "y -> l20*t + l21*x + l22*y")]
[Manifold("t^2 - x^2 - y^2 = 1", "t > 0")]
[Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "t[0] > 0", "x[1] > 0")]
[Invariant("len", "asinh(sqrt((t*x[1] - x*t[1])^2 + (t*y[1] - y*t[1])^2 - (x*y[1] - y*x[1])^2))")]
[Invariant(
    "theta",
    "atan2((x*y[1] - y*x[1])*(t[2] - t[1]) - (t*y[1] - y*t[1])*(x[2] - x[1]) + (t*x[1] - x*t[1])*(y[2] - y[1]), "
    + "(t*x[1] - x*t[1])*(t[1]*x[2] - x[1]*t[2]) + (t*y[1] - y*t[1])*(t[1]*y[2] - y[1]*t[2])"
    + " - (x*y[1] - y*x[1])*(x[1]*y[2] - y[1]*x[2]))")]
public static class HyperbolicPlane;
