namespace Noether.Tests.Evaluating;

[Geometry(typeof(CentroAffinePlane))]
[Lagrangian("(kappa - 1.9)^2/2 + W*(tau - 0.36)^2 + kappa[1]*tau/(3 + kappa^2)")]
internal sealed partial class Linear
{
    public double W { get; init; } = 0.1;
}

[Geometry(typeof(EquiAffinePlane))]
[Lagrangian("(tau - 2.8)^2/2 + 4*(kappa - 0.268)^2")]
internal sealed partial class Affine;

[Geometry(typeof(ProjectiveLine))]
[Lagrangian("(kappa + 1/3)^2 + (kappa[1] - kappa)^2/4")]
internal sealed partial class Projective;

[Geometry(typeof(EuclideanPlane))]
[Lagrangian("Stiffness*(theta - Natural[1])^2/(len + len[1]) + (1 + n/100)*(len - 1)^2 + exp(theta[3] - theta[-2])")]
internal sealed partial class GradedRod
{
    public double[] Stiffness { get; init; } = [];

    public double[] Natural { get; init; } = [];
}

[Geometry(typeof(EuclideanSpace))]
internal sealed partial class Polygon;

[Geometry(typeof(EuclideanPlane))]
[Invariant("len", "iota(x[1])")]
[Invariant("height", "iota(y[2])")]
internal sealed partial class OpenSign;

[Geometry(typeof(CentroAffinePlane))]
[Lagrangian("sqrt(kappa) + ln(tau)")]
internal sealed partial class WithFunctions;

[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
[GroupAction("x -> ((a*x + b)*(c*x + d) + a*c*y^2)/((c*x + d)^2 + c^2*y^2)", "y -> y/((c*x + d)^2 + c^2*y^2)")]
[Normalization("x = 0", "y = 1", "x[1] = 0", "y[1] > 1")]
[Invariant("e", "iota(y[1])")]
[Invariant("u", "iota(x[2]/y[2])")]
internal sealed partial class HalfPlane;
