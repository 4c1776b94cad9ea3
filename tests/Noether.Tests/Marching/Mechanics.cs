namespace Noether.Tests.Marching;

/// <summary>A spherical pendulum. Its frame is singular on the axis, which a plane swing passes through.</summary>
[LieGroup("[[cos(phi), -sin(phi)], [sin(phi), cos(phi)]]")]
[GroupAction("x -> cos(phi)*x - sin(phi)*y", "y -> sin(phi)*x + cos(phi)*y", "z -> z")]
[Normalization("y[0] = 0", "x[0] > 0")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2 + (z[1] - z)^2)/(2*Step) - Step*Length*z")]
[Constraint("x^2 + y^2 + z^2 = Length^2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Pendulum
{
    public double Step { get; init; } = 0.05;

    public double Length { get; init; } = 1;
}

/// <summary>A billiard in an ellipse. The repeated point is a limit of roots.</summary>
[Variables("x", "y")]
[Lagrangian("sqrt((x[1] - x)^2 + (y[1] - y)^2)")]
[Constraint("x^2/4 + y^2 = Size^2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Billiard
{
    public double Size { get; init; } = 1;
}

/// <summary>An oscillator with time as a variable. Going back to the point before last solves every step.</summary>
[LieGroup("[[1, a], [0, 1]]")]
[GroupAction("t -> t + a", "x -> x")]
[Normalization("t[0] = 0")]
[Lagrangian("(x[1] - x)^2/(2*(t[1] - t)) - (t[1] - t)*(x + x[1])^2/8")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Timed;

/// <summary>Rotations, with invariants that leave open on which side the second particle is.</summary>
[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1", Parameters = "s")]
[GroupAction("x -> c*x - s*y", "y -> s*x + c*y", "u -> c*u - s*v", "v -> s*u + c*v")]
[Normalization("y[0] = 0", "x[0] > 0")]
[Invariant("r", "iota(x)")]
[Invariant("theta", "atan2(x*y[1] - x[1]*y, x*x[1] + y*y[1])")]
[Invariant("along", "iota(u)")]
[Invariant("across", "iota(v)^2")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2 + (u[1] - u)^2 + (v[1] - v)^2 - (x^2 + y^2)/100 - (u^2 + v^2)/50)/2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class TwoSprings;

/// <summary>A velocity of either sign has the momentum that is asked for, once that is past the bottom of the well.</summary>
[Variables("x")]
[Lagrangian("(x[1] - x)^3/3 + Kick*x")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Forked
{
    public double[] Kick { get; init; } = new double[50];
}

/// <summary>A thrown ball, which knows of the floor only as a bound.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("len^2/(2*Step)")]
[External("Step*(Push*x - y)")]
[Constraint("y >= Floor")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Ball
{
    public double Step { get; init; } = 0.1;

    public double Floor { get; init; } = -1e9;

    public double[] Push { get; init; } = new double[1000];
}

/// <summary>Kepler's problem in two terms, with a bound that the invariants can state.</summary>
[Geometry(typeof(Orbit))]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2)/(2*0.1)")]
[Lagrangian("0.1/r")]
[Constraint("r <= Most")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Fenced
{
    public double Most { get; init; } = 100;
}

[Variables("x")]
[Lagrangian("(x[1] - x)^2")]
[Constraint("sum(x) = 1")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Summed;

/// <summary>The extensible elastica under a weight, so that its singular steps are taken in the points.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("theta^2/(len + len[1]) + 20*(len - 0.1)^2/0.1")]
[External("Weight*y")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class HeavyRod
{
    public double Weight { get; init; }
}

/// <summary>The same for the inextensible one.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("(2*tan(theta/2))^2/(len + len[1])")]
[External("Weight*y")]
[Constraint("len = 0.1")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class HeavyChain
{
    public double Weight { get; init; }
}

/// <summary>A charge in a magnetic field, which translations change by a total difference.</summary>
[Geometry(typeof(EuclideanPlane))]
[Lagrangian("len^2/(2*0.05) + (x*y[1] - y*x[1])/2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Charge;

/// <summary>Boosts, whose action reads the site.</summary>
[LieGroup("[[1, 0, 0], [v, 1, 0], [a, 0, 1]]")]
[GroupAction("x -> x + v*n + a")]
[Normalization("x[0] = 0", "x[1] = 0")]
[Lagrangian("(x[2] - 2*x[1] + x)^2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Spline;

/// <summary>
/// A penalty that is flat until two steps pass 6. Its equations are of second order before that, and of fourth after.
/// </summary>
[LieGroup("[[1, a], [0, 1]]")]
[GroupAction("x -> x + a")]
[Normalization("x = 0")]
[Invariant("u", "x[1] - x")]
[Lagrangian("u^2/2 - n*u/4 + (abs(u + u[1] - 6) + u + u[1] - 6)^3/100")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Penalized;

/// <summary>The inextensible rod with no group. It is too long to get a loop of its own.</summary>
[Variables("x", "y")]
[Lagrangian("20*tan(atan2((x[1] - x)*(y[2] - y[1]) - (y[1] - y)*(x[2] - x[1]), "
    + "(x[1] - x)*(x[2] - x[1]) + (y[1] - y)*(y[2] - y[1]))/2)^2")]
[Constraint("sqrt((x[1] - x)^2 + (y[1] - y)^2) = 0.1")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class PlainChain;

/// <summary>A bead on a parabola, whose kinetic energy leaves out its height.</summary>
[Variables("x", "y")]
[Lagrangian("(x[1] - x)^2/2 - y/100")]
[Constraint("y = x^2")]
[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class Massless;
