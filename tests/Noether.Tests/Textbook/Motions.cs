namespace Noether.Tests.Textbook;

/// <summary>In centimetres, grams and seconds. Both angles are from the downward vertical.</summary>
[LieGroup("[[1, c], [0, 1]]")]
[GroupAction("a -> a + c", "b -> b + c")]
[Normalization("a = 0")]
[Lagrangian("((M1 + M2)*L1^2*(a[1] - a)^2/2 + M2*L2^2*(b[1] - b)^2/2"
    + " + M2*L1*L2*(a[1] - a)*(b[1] - b)*cos((a + a[1] - b - b[1])/2))/Step")]
[External("Step*G*((M1 + M2)*L1*cos(a) + M2*L2*cos(b))")]
[Omit(Lean.March)]
internal sealed partial record DoublePendulum(double M1, double M2, double L1, double L2, double G, double Step);

/// <summary>The same by the places of its bobs.</summary>
[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1")]
[GroupAction("x -> c*x - s*y", "y -> s*x + c*y", "u -> c*u - s*v", "v -> s*u + c*v")]
[Normalization("y = 0", "x > 0")]
[Lagrangian("(M1*((x[1] - x)^2 + (y[1] - y)^2) + M2*((u[1] - u)^2 + (v[1] - v)^2))/(2*Step)")]
[External("-Step*G*(M1*y + M2*v)")]
[Constraint("x^2 + y^2 = L1^2")]
[Constraint("(u - x)^2 + (v - y)^2 = L2^2")]
[Omit(Lean.March)]
internal sealed partial record LinkedBobs(double M1, double M2, double L1, double L2, double G, double Step);

/// <summary>Störmer's problem: a charge in the field of a magnetic dipole, whose potential is Strength·(−y, x, 0)/r³.</summary>
[LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1")]
[GroupAction("x -> c*x - s*y", "y -> s*x + c*y", "z -> z")]
[Normalization("y = 0", "x > 0")]
[Lagrangian("((x[1] - x)^2 + (y[1] - y)^2 + (z[1] - z)^2)/(2*Step)")]
[Lagrangian("Strength*(x*y[1] - x[1]*y)*((x^2 + y^2 + z^2)^(-3/2) + (x[1]^2 + y[1]^2 + z[1]^2)^(-3/2))/2")]
[Omit(Lean.March)]
internal sealed partial record Dipole(double Strength, double Step);

/// <summary>A relativistic charge in a uniform electric field, by steps of proper time, with c = 1.</summary>
[LieGroup("[[cosh(w), sinh(w), a], [sinh(w), cosh(w), b], [0, 0, 1]]")]
[GroupAction("t -> cosh(w)*t + sinh(w)*x + a", "x -> sinh(w)*t + cosh(w)*x + b")]
[Normalization("t = 0", "x = 0", "x[1] = 0", "t[1] > 0")]
[Lagrangian("-Mass*((t[1] - t)^2 - (x[1] - x)^2)/(2*Step) + Force*(x + x[1])*(t[1] - t)/2")]
[Omit(Lean.March)]
internal sealed partial record RelativisticCharge(double Mass, double Force, double Step);

/// <summary>An orbit in the equatorial plane of Schwarzschild's metric, by steps of proper time, with G = c = 1.</summary>
[LieGroup("[[1, 0, a], [0, 1, b], [0, 0, 1]]")]
[GroupAction("t -> t + a", "r -> r", "phi -> phi + b")]
[Normalization("t = 0", "phi = 0")]
[Lagrangian("-(1 - 4*M/(r + r[1]))*(t[1] - t)^2 + (r[1] - r)^2/(1 - 4*M/(r + r[1])) + r*r[1]*(phi[1] - phi)^2")]
[Omit(Lean.March)]
internal sealed partial record Schwarzschild(double M);
