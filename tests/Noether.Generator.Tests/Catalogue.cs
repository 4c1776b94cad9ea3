namespace Noether.Generator.Tests;

/// <summary>A frame's attributes, and a smooth curve in its domain.</summary>
internal sealed record Geometry(string Attributes, Func<double, double[]> Curve)
{
    /// <summary>An invariant expression in the points, to add to the Lagrangian.</summary>
    public string InPoints { get; init; } = "0";
}

/// <summary>
/// Declarations that differ in group, action, cross-section, letters, basis order and the form of their invariants.
/// </summary>
internal static class Catalogue
{
    public const string Sl2 = """[LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]""";
    public const string Linear2 = """[GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]""";

    private const string Plane = "[Geometry(typeof(EuclideanPlane))]";
    private const string Length = """[Invariant("len", "iota(x[1])")]""";
    private const string Cross = "((x[1] - x)*(y[2] - y[1]) - (x[2] - x[1])*(y[1] - y))";
    private const string Dot = "((x[1] - x)*(x[2] - x[1]) + (y[1] - y)*(y[2] - y[1]))";
    private const string Matrix3 = "\"[[a, b, c], [d, e, f], [g, h, k]]\"";
    private const string Unimodular = "\"a*(e*k - f*h) - b*(d*k - f*g) + c*(d*h - e*g) = 1\"";
    private const string Linear3 = """[GroupAction("x -> a*x + b*y + c*z", "y -> d*x + e*y + f*z", "z -> g*x + h*y + k*z")]""";
    private const string OnSphere = """[Normalization("y = 0", "z = 0", "z[1] = 0", "x > 0", "y[1] > 0")]""";
    private const string Lorentz = $"""
        [LieGroup({Matrix3}, "a^2 - b^2 - c^2 = 1", "d^2 - e^2 - f^2 = -1", "g^2 - h^2 - k^2 = -1",
            "a*d - b*e - c*f = 0", "a*g - b*h - c*k = 0", "d*g - e*h - f*k = 0", {Unimodular}, "a > 0")]
        """;

    private const string Columns = $"""
        "a^2 + d^2 + g^2 = 1", "b^2 + e^2 + h^2 = 1", "c^2 + f^2 + k^2 = 1",
        "a*b + d*e + g*h = 0", "a*c + d*f + g*k = 0", "b*c + e*f + h*k = 0", {Unimodular}
        """;

    private const string HalfPlane = $"""
        {Sl2} [Normalization("x = 0", "y = 1", "x[1] = 0", "y[1] > 1")]
        [GroupAction("x -> ((a*x + b)*(c*x + d) + a*c*y^2)/((c*x + d)^2 + c^2*y^2)", "y -> y/((c*x + d)^2 + c^2*y^2)")]
        """;

    private const string Forms = $"""
        {Sl2} [GroupAction("p -> d^2*p - 2*c*d*q + c^2*r", "q -> -b*d*p + (a*d + b*c)*q - a*c*r", "r -> b^2*p - 2*a*b*q + a^2*r")]
        """;

    public static Dictionary<string, Geometry> All { get; } = new()
    {
        ["euclidean plane"] = new(Plane, Wave) { InPoints = $"{Cross}^2 + (x[3] - x[-1])^2 + (y[3] - y[-1])^2" },
        ["euclidean space"] = new("[Geometry(typeof(EuclideanSpace))]", Helix)
        {
            InPoints = "(x[2] - x)^2 + (y[2] - y)^2 + (z[2] - z)^2",
        },
        ["similarity"] = new("[Geometry(typeof(SimilarityPlane))]", Wave) { InPoints = $"{Cross}/{Dot}" },
        ["centro-affine"] = new("[Geometry(typeof(CentroAffinePlane))]", Arc) { InPoints = "x*y[3] - x[3]*y" },
        ["equi-affine"] = new("[Geometry(typeof(EquiAffinePlane))]", Arc) { InPoints = $"cbrt({Cross})" },
        ["projective line"] = new("[Geometry(typeof(ProjectiveLine))]", Line)
        {
            InPoints = "(x - x[2])*(x[1] - x[4])/((x - x[1])*(x[2] - x[4]))",
        },
        ["other letters and basis order"] = new("""
            [LieGroup("[[δ, in], [γ, α]]", "δ*α - in*γ = 1", Parameters = "γ, α, in")]
            [GroupAction("v -> γ*u + α*v", "u -> δ*u + in*v")]
            [Normalization("u[1] = 2", "v[1] = 3", "u[0] + v[0] = 0")]
            """, Arc),
        ["skipped point"] = new($"""{Sl2} {Linear2} [Normalization("x = 1", "y = 0", "x[2] = 0")]""", Arc),
        ["balanced section"] = new($"""{Sl2} {Linear2} [Normalization("y = 0", "x[1] = 0", "x = y[1]", "x > 0")]""", Arc),
        ["centred projective"] = new($"""
            {Sl2} [GroupAction("x -> (a*x + b)/(c*x + d)")] [Normalization("x[-1] = 1", "x = 0", "x[1] = -1")]
            [Invariant("cr", "(x[-1] - x[1])*(x - x[2])/((x[-1] - x[2])*(x - x[1]))")]
            """, Line),
        ["a point far away"] = new(
            """[Geometry(typeof(ProjectiveLine))] [Normalization("x = 0", "x[1] = 1", "x[2] = 1e6")]""", t => Line(-t)),
        ["densities"] = new($"""
            {Sl2} [GroupAction("x -> (a*x + b)/(c*x + d)", "u -> u/(c*x + d)^2")] [Normalization("x = 0", "u = 1", "x[1] = 1")]
            """, t => [t, 2 + Math.Sin(t)]),
        ["half plane"] = new($"""
            {HalfPlane} [Invariant("e", "iota(y[1])")] [Invariant("theta", "atan2(2*e*iota(x[2]), iota(x[2]^2 + y[2]^2) - e^2)")]
            """, t => [t, 2 + (0.4 * Math.Sin(t))]) { InPoints = "((x[1] - x)^2 + (y[1] - y)^2)/(y*y[1])" },
        ["hyperboloid"] = new($"""
            {Lorentz} [GroupAction("t -> a*t + b*x + c*y", "x -> d*t + e*x + f*y", "y -> g*t + h*x + k*y")]
            [Normalization("x = 0", "y = 0", "y[1] = 0", "t > 0", "x[1] > 0")]
            """, t => [3 + (0.1 * t), Math.Cos(t), Math.Sin(t)]) { InPoints = "t*t[2] - x*x[2] - y*y[2]" },
        ["klein disc"] = new($"""
            {Lorentz} [GroupAction("x -> (d + e*x + f*y)/(a + b*x + c*y)", "y -> (g + h*x + k*y)/(a + b*x + c*y)")]
            [Normalization("x = 0", "y = 0", "y[1] = 0", "x[1] > 0")]
            """, t => [0.6 * Math.Cos(t), 0.5 * Math.Sin(t)]),
        ["sphere"] = new($"""
            [LieGroup({Matrix3}, {Columns})] {Linear3} {OnSphere} [Invariant("r", "sqrt(x^2 + y^2 + z^2)")]
            [Invariant("arc", "acos((x*x[1] + y*y[1] + z*z[1])/(r*r[1]))")]
            [Invariant("turn", "atan2(r[1]*iota(z[2]), iota(x[1]*y[2] - y[1]*x[2]))")]
            """, Helix),
        ["quaternions"] = new($"""
            [LieGroup("[[1 - 2*(j^2 + k^2), 2*(i*j - k*w), 2*(i*k + j*w)], [2*(i*j + k*w), 1 - 2*(i^2 + k^2), 2*(j*k - i*w)], "
                + "[2*(i*k - j*w), 2*(j*k + i*w), 1 - 2*(i^2 + j^2)]]", "w^2 + i^2 + j^2 + k^2 = 1")]
            [GroupAction("x -> (1 - 2*(j^2 + k^2))*x + 2*(i*j - k*w)*y + 2*(i*k + j*w)*z",
                "y -> 2*(i*j + k*w)*x + (1 - 2*(i^2 + k^2))*y + 2*(j*k - i*w)*z",
                "z -> 2*(i*k - j*w)*x + 2*(j*k + i*w)*y + (1 - 2*(i^2 + j^2))*z")] {OnSphere}
            """, Helix),
        ["full affine"] = new("""
            [LieGroup("[[a, b, e], [c, d, f], [0, 0, 1]]")] [GroupAction("x -> a*x + b*y + e", "y -> c*x + d*y + f")]
            [Normalization("x = 0", "y = 0", "x[1] = 1", "y[1] = 0", "x[2] = 1", "y[2] = 1")]
            """, Arc),
        ["sl3 linear"] = new($"""
            [LieGroup({Matrix3}, {Unimodular})] {Linear3}
            [Normalization("x = 1", "y = 0", "z = 0", "x[1] = 0", "y[1] = 1", "z[1] = 0", "x[2] = 0", "y[2] = 0")]
            """, Helix),
        ["sl3 projective"] = new($"""
            [LieGroup({Matrix3}, {Unimodular})]
            [GroupAction("x -> (a*x + b*y + c)/(g*x + h*y + k)", "y -> (d*x + e*y + f)/(g*x + h*y + k)")]
            [Normalization("x = -1", "y = 1", "x[1] = 0", "y[1] = 0", "x[2] = 1", "y[2] = 1", "x[3] = 0", "y[3] = 2")]
            """, Arc),
        ["rod curvature"] = new($"""{Plane} {Length} [Invariant("k", "2*{Cross}/(len*len[1] + {Dot})")]""", Wave),
        ["tangent of half the angle"] = new($"""{Plane} {Length} [Invariant("k", "2*tan(atan2({Cross}, {Dot})/2)")]""", Wave),
        ["angle over length"] = new($"""{Plane} {Length} [Invariant("k", "2*atan2({Cross}, {Dot})/(len + len[1])")]""", Wave),
        ["area"] = new($"""{Plane} {Length} [Invariant("area", "{Cross}/2")]""", Wave),
        ["circumcircle"] = new(
            $"""{Plane} {Length} [Invariant("k", "2*iota(y[2])/(len[1]*sqrt((x[2] - x)^2 + (y[2] - y)^2))")]""", Wave),
        ["difference of headings"] = new($"""
            {Plane} [Invariant("square", "(x[1] - x)^2 + (y[1] - y)^2")]
            [Invariant("theta", "atan2(y[1] - y, x[1] - x) - atan2(y - y[-1], x - x[-1])")]
            """, Arc),
        ["secant frame"] = new($"""{Plane} [Normalization("x = 0", "y = 0", "y[1] = y[-1]", "x[1] > x[-1]")]""", Wave),
        ["chord frame, invariants chosen"] = new("""
            [LieGroup("[[cos(t), -sin(t), a], [sin(t), cos(t), b], [0, 0, 1]]")]
            [Normalization("x = 0", "y = 0", "y[2] = 0", "x[2] > 0")]
            [GroupAction("x -> cos(t)*x - sin(t)*y + a", "y -> sin(t)*x + cos(t)*y + b")]
            """, Wave) { InPoints = Dot },
        ["rotations by the midpoint"] = new("""
            [LieGroup("[[c, -s], [s, c]]", "c^2 + s^2 = 1")] [GroupAction("x -> c*x - s*y", "y -> s*x + c*y")]
            [Normalization("y + y[1] = 0", "x + x[1] > 0")]
            """, Arc) { InPoints = "(x[1] - x)^2 + (y[1] - y)^2" },
        ["definite forms"] = new($"""{Forms} [Normalization("q = 0", "p = r", "q[1] = 0", "p[1] > r[1]")]""",
            t => [2 + (0.9 * Math.Cos(t)), 0.7 * Math.Sin(t), 2.2 - (0.8 * Math.Cos(t))]),
        ["indefinite forms"] = new($"""{Forms} [Normalization("p = 0", "r = 0", "p[1] = 1", "q > 0")]""",
            t => [-0.3 + Math.Cos(t), -Math.Sin(t), -0.1 - Math.Cos(t)]),
        ["curve with a director"] = new($"""
            [LieGroup("[[a, b, c, p], [d, e, f, q], [g, h, k, r], [0, 0, 0, 1]]", {Columns})]
            [GroupAction("x -> a*x + b*y + c*z + p", "y -> d*x + e*y + f*z + q", "z -> g*x + h*y + k*z + r",
                "u -> a*u + b*v + c*w", "v -> d*u + e*v + f*w", "w -> g*u + h*v + k*w")]
            [Normalization("x = 0", "y = 0", "z = 0", "y[1] = 0", "z[1] = 0", "w = 0", "x[1] > 0", "v > 0")]
            """, t => [.. Helix(t), -Math.Cos(t), 0.1 - Math.Sin(t), 0.3]),
        ["centred space"] = new("""
            [Geometry(typeof(EuclideanSpace))]
            [Normalization("x = 0", "y = 0", "z = 0", "y[1] = 0", "z[1] = 0", "z[-1] = 0", "x[1] > 0", "y[-1] > 0")]
            """, Helix),
        ["reflections"] = new("""
            [LieGroup("[[a, b, p], [c, d, q], [0, 0, 1]]", "a^2 + b^2 = 1", "c^2 + d^2 = 1", "a*c + b*d = 0")]
            [GroupAction("x -> a*x + b*y + p", "y -> c*x + d*y + q")]
            [Normalization("x = 0", "y = 0", "y[1] = 0", "x[1] > 0", "y[2] > 0")]
            """, t => Arc(-t)) { InPoints = $"{Cross}^2" },
        ["spirals"] = new("""
            [LieGroup("[[l*cos(t), -l*sin(t)], [l*sin(t), l*cos(t)]]", "l > 0")]
            [GroupAction("x -> l*cos(t)*x - l*sin(t)*y", "y -> l*sin(t)*x + l*cos(t)*y")]
            [Normalization("x^2 + y^2 = 1", "y[1] = 0", "x[1] > 0")]
            """, Arc),
        ["boosts"] = new("""
            [LieGroup("[[cosh(w), sinh(w), a], [sinh(w), cosh(w), b], [0, 0, 1]]")]
            [GroupAction("t -> cosh(w)*t + sinh(w)*x + a", "x -> sinh(w)*t + cosh(w)*x + b")]
            [Normalization("t = 0", "x = 0", "x[1] = 0", "t[1] > 0")]
            [Invariant("tau", "iota(t[1])")] [Invariant("eta", "asinh(iota(x[2])/tau[1])")]
            """, t => [t, 0.4 * Math.Sin(t)]),
        ["galilean with a bystander"] = new("""
            [LieGroup("[[1, 0, s], [v, 1, a], [0, 0, 1]]")] [GroupAction("t -> t + s", "x -> x + v*t + a", "m -> m")]
            [Normalization("t = 0", "x = 0", "x[1] = 0")]
            """, t => [t, Math.Sin(t), 2 + Math.Cos(t)])
        {
            InPoints = "m*((x[2] - x[1])/(t[2] - t[1]) - (x[1] - x)/(t[1] - t))^2",
        },
        ["several higher roots"] = new("""
            [LieGroup("[[l^4, 0, 0], [0, m^3, 0], [0, 0, l/m]]", "l > 0")] [GroupAction("x -> l^4*x", "y -> m^3*y", "z -> l*z/m")]
            [Normalization("x = 1", "y[1] = 2")]
            [Invariant("p", "x[1]/x")] [Invariant("q", "iota(y)")] [Invariant("s", "z*cbrt(y)/x^(1/4)")]
            """, t => [2 + Math.Sin(t), -1 - (t * t), 1 + t]),
        ["screws"] = new("""
            [LieGroup("[[cos(t), -sin(t), 0, 0], [sin(t), cos(t), 0, 0], [0, 0, 1, t], [0, 0, 0, 1]]")]
            [GroupAction("x -> cos(t)*x - sin(t)*y", "y -> sin(t)*x + cos(t)*y", "z -> z + t")] [Normalization("z = 0")]
            """, Helix),
        ["heisenberg"] = new("""
            [LieGroup("[[1, a, c], [0, 1, b], [0, 0, 1]]")] [GroupAction("x -> x + a", "y -> y + b", "z -> z + c + a*y")]
            [Normalization("x = 0", "y = 0", "z = 0")]
            """, Helix),
    };

    /// <summary>It decreases, so that the projective frames are real.</summary>
    private static double[] Line(double t) => [-t - (0.3 * Math.Sin(t))];

    private static double[] Arc(double t) => [(1.5 + (0.05 * t)) * Math.Cos(t), (1 + (0.03 * t)) * Math.Sin(t)];

    private static double[] Wave(double t) => [t, 0.6 * Math.Sin(1.5 * t)];

    private static double[] Helix(double t) => [Math.Cos(t), 1.2 * Math.Sin(t), 1 + (0.4 * t)];
}
