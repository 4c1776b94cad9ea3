namespace Noether.Tests.Textbook;

[Geometry(typeof(Sphere))]
[Lagrangian("len^2")]
[Omit(Lean.Solve)]
internal sealed partial class GreatCircle;

[Geometry(typeof(Sphere))]
[Lagrangian("theta^2/Rest")]
[Constraint("len = Rest")]
[Omit(Lean.Solve)]
internal sealed partial record SphericalElastica(double Rest);

/// <summary>Geodesics of Poincaré's half plane, by the textbook's distance, under its dilations and translations.</summary>
[LieGroup("[[a, b], [0, 1]]", "a > 0")]
[GroupAction("x -> a*x + b", "y -> a*y")]
[Normalization("x = 0", "y = 1")]
[Lagrangian("acosh(1 + ((x[1] - x)^2 + (y[1] - y)^2)/(2*y*y[1]))^2")]
[Omit(Lean.Solve)]
internal sealed partial class HalfPlaneGeodesic;

/// <summary>The time of a bead whose speed is that of a fall from depth y = 0, on straight pieces of equal width.</summary>
[Variables("y")]
[Lagrangian("2*sqrt(Width^2 + (y[1] - y)^2)/(sqrt(2*G*y) + sqrt(2*G*y[1]))")]
[Omit(Lean.Solve)]
internal sealed partial record Brachistochrone(double Width, double G);

/// <summary>The area of a surface of revolution.</summary>
[Variables("r")]
[Lagrangian("pi*(r + r[1])*sqrt(Width^2 + (r[1] - r)^2)")]
[Omit(Lean.Solve)]
internal sealed partial record SoapFilm(double Width);

/// <summary>The same with the axis along x. Nothing but the mesh's own error keeps its points from sliding along it.</summary>
[Geometry(typeof(EuclideanPlane))]
[External("pi*(y + y[1])*len")]
[Omit(Lean.Solve)]
internal sealed partial class SlidingFilm;

/// <summary>Particles of the Gaussian core model, which only repel.</summary>
[Variables("u")]
[Lagrangian("exp(-(u[1] - u)^2)")]
[Omit(Lean.Solve)]
internal sealed partial class GaussianCores;

/// <summary>A drop of given volume under a tube. Its profile runs from the axis x = 0 to the rim, and y is up.</summary>
[Geometry(typeof(EuclideanPlane))]
[External("Tension*pi*(x + x[1])*len + Weight*pi*(x^2 + x*x[1] + x[1]^2)/3*(y[1] - y)*(y + y[1])/2")]
[Constraint("len[1] = len")]
[Constraint("sum(pi*(x^2 + x*x[1] + x[1]^2)/3*(y[1] - y)) = Volume")]
[Omit(Lean.Solve)]
internal sealed partial record PendantDrop(double Tension, double Weight, double Volume);

/// <summary>Atoms on springs in a periodic potential, by their displacements.</summary>
[LieGroup("[[1, a], [0, 1]]")]
[GroupAction("u -> u + a")]
[Normalization("u = 0")]
[Lagrangian("Spring*(u[1] - u)^2/2")]
[External("Depth*(1 - cos(2*pi*u/Period))/2")]
[Omit(Lean.Solve)]
internal sealed partial record FrenkelKontorova(double Spring, double Depth, double Period);

/// <summary>A beam on Winkler's foundation, with a force at each site.</summary>
[Variables("w")]
[Lagrangian("EI*(w[1] - 2*w + w[-1])^2/(2*Width^3)")]
[Lagrangian("Modulus*Width*w^2/2 - Force*w")]
[Omit(Lean.Solve)]
internal sealed partial record Rail(double EI, double Modulus, double Width, double[] Force);
