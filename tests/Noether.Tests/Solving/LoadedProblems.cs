namespace Noether.Tests.Solving;

/// <summary>An inextensible rod under its weight, forces at its points, and pressure.</summary>
[Geometry(typeof(EuclideanPlane)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("Bend*theta^2/(len + len[1])"), External("Weight*Rest*y - Load*(Fx*x + Fy*y)"), Constraint("len = Rest")]
internal sealed partial class LoadedRod(int edges)
{
    public double Rest { get; set; } = 1.0 / edges;

    public double Bend { get; set; } = 1;

    public double Weight { get; set; }

    public double Load { get; set; } = 1;

    public double[] Fx { get; init; } = new double[edges + 1];

    public double[] Fy { get; init; } = new double[edges + 1];
}

[Geometry(typeof(EuclideanPlane)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[External("Weight*Rest*(y + y[1])/2"), Constraint("len = Rest")]
internal sealed partial class Chain
{
    public double Rest { get; init; }

    public double Weight { get; init; } = 1;
}

/// <summary>The same chain with the only symmetry that its action has.</summary>
[LieGroup("[[1, a], [0, 1]]"), GroupAction("x -> x + a", "y -> y"), Normalization("x[0] = 0")]
[Lagrangian("(y + y[1])/2*sqrt((x[1] - x)^2 + (y[1] - y)^2)"), Constraint("sqrt((x[1] - x)^2 + (y[1] - y)^2) = Rest")]
[Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
internal sealed partial class SlidingChain
{
    public double Rest { get; init; }
}

[Geometry(typeof(EuclideanPlane)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("Bend*theta^2/(len + len[1])"), External("Weight*Rest*y"), Constraint("len = Rest"), Constraint("y >= Floor")]
internal sealed partial class Hose
{
    public double Rest { get; init; }

    public double Bend { get; init; } = 1;

    public double Weight { get; init; }

    public double Floor { get; init; }
}

/// <summary>Dido's problem: the most area for a given length.</summary>
[Geometry(typeof(EuclideanPlane)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[External("(x[1]*y - x*y[1])/2"), Constraint("len = len[1]"), Constraint("sum(len) <= Length")]
internal sealed partial class Fence
{
    public double Length { get; init; }
}

/// <summary>A string under a load, over an obstacle, with no symmetry and a given area beneath it.</summary>
[Variables("u"), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("(u[1] - u)^2/(2*Step)"), External("Load*Step*u"), Constraint("Low <= u <= High")]
internal sealed partial class Membrane
{
    public double Step { get; init; }

    public double Load { get; init; }

    public double Low { get; init; }

    public double High { get; init; } = 1;
}

[Geometry(typeof(EuclideanSpace)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("theta^2/(len + len[1])"), Constraint("len = Rest")]
internal sealed partial class SpaceCable
{
    public double Rest { get; init; }
}

/// <summary>Kirchhoff's rod, which bends about its y and z axes, twists about x, and hangs along −z.</summary>
[Geometry(typeof(Poses)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("(Twist*(w1 - Turn*Rest)^2 + BendY*w2^2 + w3^2)/(2*Rest)"), External("Weight*Rest*(z + z[1])/2")]
[Constraint("u1 = Rest"), Constraint("u2 = 0"), Constraint("u3 = 0")]
internal sealed partial class Kirchhoff
{
    public double Rest { get; init; }

    public double Twist { get; init; } = 1;

    public double BendY { get; init; } = 1;

    /// <summary>The twist per unit of length at which it is relaxed.</summary>
    public double Turn { get; set; }

    public double Weight { get; set; }
}

/// <summary>The beam of Bathe and Bolourchi, which is an arc when relaxed.</summary>
[Geometry(typeof(Poses)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("(1e7*(u1 - Rest)^2 + 4.16667e6*(u2^2 + u3^2) + 1e7/12*(w1^2 + w2^2 + (w3 - Rest/100)^2))/(2*Rest)")]
[External("-Force*z")]
internal sealed partial class CurvedBeam
{
    public double Rest { get; init; }

    public double[] Force { get; init; } = [];
}

/// <summary>A ring under a pressure from outside.</summary>
[Geometry(typeof(EuclideanPlane)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("theta^2/(len + len[1])"), External("Pressure*(x*y[1] - x[1]*y)/2"), Constraint("len = Rest")]
internal sealed partial class Ring
{
    public double Rest { get; init; }

    public double Pressure { get; init; }
}

/// <summary>A beam that stretches, pressed into a gap so that it stands up as a shallow arch.</summary>
[Geometry(typeof(EuclideanPlane)), Omit(Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]
[Lagrangian("theta^2/(2*Rest)"), Lagrangian("Stretch*(len - Rest)^2/(2*Rest)"), External("Load*Rest*sin(pi*n*Rest)*y")]
internal sealed partial class Arch
{
    public double Rest { get; init; }

    public double Stretch { get; init; }

    public double Load { get; init; }
}

[Variables("u")]
[Lagrangian("(u[1] - u)^2/2")]
[External("u^4/4 - 5*u^2/2 - Load*u")]
internal sealed partial class DoubleWell
{
    public double Load { get; set; }
}
