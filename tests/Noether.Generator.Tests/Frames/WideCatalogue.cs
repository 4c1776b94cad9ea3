namespace Noether.Generator.Tests;

/// <summary>Declarations with a manifold, an action that reads the site, many variables or a costly frame.</summary>
internal static class WideCatalogue
{
    public const string Turns = """[LieGroup("[[cos(t), -sin(t)], [sin(t), cos(t)]]")]""";
    public const string Turn = "\"x -> cos(t)*x - sin(t)*y\", \"y -> sin(t)*x + cos(t)*y\"";

    public const string Boosts = """
        [LieGroup("[[cosh(w), sinh(w), a], [sinh(w), cosh(w), b], [0, 0, 1]]")]
        [GroupAction("t -> cosh(w)*t + sinh(w)*x + a", "x -> sinh(w)*t + cosh(w)*x + b")]
        """;

    private const string Orthonormal = """
        "r11^2 + r12^2 + r13^2 = 1", "r21^2 + r22^2 + r23^2 = 1", "r31^2 + r32^2 + r33^2 = 1",
        "r11*r21 + r12*r22 + r13*r23 = 0", "r11*r31 + r12*r32 + r13*r33 = 0", "r21*r31 + r22*r32 + r23*r33 = 0",
        "r11*(r22*r33 - r23*r32) - r12*(r21*r33 - r23*r31) + r13*(r21*r32 - r22*r31) = 1"
        """;

    public static Dictionary<string, Geometry> All { get; } = new()
    {
        ["rotations"] = new("[Geometry(typeof(Rotations))]", Orientation),
        ["poses"] = new("[Geometry(typeof(Poses))]", t => [.. Helix(t), .. Orientation(t)])
        {
            InPoints = "(x[2] - x)^2 + (y[2] - y)^2 + (z[2] - z)^2",
        },
        ["sphere"] = new("[Geometry(typeof(Sphere))]", t => Unit(Helix(t))) { InPoints = "x*x[2] + y*y[2] + z*z[2]" },
        ["hyperbolic plane"] = new(
            "[Geometry(typeof(HyperbolicPlane))]", t => Hyperboloid(Math.Cos(t), 0.3 + (0.8 * Math.Sin(t)))),
        ["a sphere that only turns about its axis"] = new(
            $"""{Turns} [GroupAction({Turn}, "z -> z")] [Manifold("x^2 + y^2 + z^2 = 1")] [Normalization("y = 0", "x > 0")]""",
            t => Unit([Math.Cos(t), 1.2 * Math.Sin(t), 0.4 * Math.Sin(0.7 * t)]))
        {
            InPoints = "z*z[1]",
        },
        ["SL(2) on itself"] = new(
            $"""
            {Catalogue.Sl2} [GroupAction("p -> a*p + b*r", "q -> a*q + b*s", "r -> c*p + d*r", "s -> c*q + d*s")]
            [Manifold("p*s - q*r = 1")] [Normalization("p = 1", "q = 0", "r = 0")]
            """,
            t => [2 + Math.Sin(t), Math.Cos(t), 0.3 * t, (1 + (0.3 * t * Math.Cos(t))) / (2 + Math.Sin(t))]),
        ["boosts along the site"] = new(
            """
            [LieGroup("[[1, 0, 0], [v, 1, 0], [a, 0, 1]]")] [GroupAction("x -> x + v*n + a")] [Normalization("x = 0", "x[1] = 0")]
            """,
            t => [Math.Sin(t)])
        {
            InPoints = "(x[2] - 2*x[1] + x)^2",
        },
        ["galilean plane"] = new(
            """
            [LieGroup("[[cos(t), -sin(t), u, a], [sin(t), cos(t), v, b], [0, 0, 1, 0], [0, 0, 0, 1]]")]
            [GroupAction("x -> cos(t)*x - sin(t)*y + u*n + a", "y -> sin(t)*x + cos(t)*y + v*n + b")]
            [Normalization("x = 0", "y = 0", "x[1] = 0", "y[1] = 0", "y[2] = 0", "x[2] > 0")]
            """,
            t => [5 * Math.Cos(t), 4 * Math.Sin(t)]),
        ["invariants that read the site"] = new(
            """[LieGroup("[[1, a], [0, 1]]")] [GroupAction("x -> x + a*(n^2 + 9)/9")] [Normalization("x = 0")]""",
            t => [Math.Sin(t)]),
        ["moebius plane"] = new("[Geometry(typeof(MoebiusPlane))]", t => [Math.Cos(t), (0.7 * Math.Sin(t)) + (0.05 * t)]),
        ["boosts with a chord frame"] = new(
            $"""{Boosts} [Normalization("t = 0", "x = 0", "x[2] = 0", "t[2] > 0")]""", t => [t, 0.4 * Math.Sin(t)]),
        ["rapidity in a centred chord frame"] = new(
            $"""
            {Boosts} [Normalization("t = 0", "x = 0", "x[1] = x[-1]", "t[1] > t[-1]")]
            [Invariant("tau", "sqrt((t[1] - t)^2 - (x[1] - x)^2)")]
            [Invariant("eta", "asinh(((t[1] - t)*(x[2] - x[1]) - (x[1] - x)*(t[2] - t[1]))/(tau*tau[1]))")]
            """,
            t => [t, 0.4 * Math.Sin(t)]),
        ["two bodies in space"] = new(
            BodiesInSpace(2, "z2[1] = 0", "y2[1] > 0"), t => [.. Helix(t).Select(x => -0.3 * x), .. Helix(t + 0.2)]),
        ["three bodies in space"] = new(BodiesInSpace(3), t => [.. Helix(t), .. Helix(t + 2), .. Helix(4 + (0.9 * t))])
        {
            InPoints = "(x3[1] - x3)^2 + (y3[1] - y3)^2 + (z3[1] - z3)^2",
        },
        ["rotation matrices"] = new(RotationMatrices, t => Columns(Orientation(t))),
        ["rotation matrices with their skew part"] = new(
            $"""
            {RotationMatrices} [Invariant("w1", "{Skew(3, 2)}")] [Invariant("w2", "{Skew(1, 3)}")]
            [Invariant("w3", "{Skew(2, 1)}")]
            """,
            t => Columns(Orientation(t))),
        ["a chord that skips two points"] = new(
            """
            [LieGroup("[[c, -s, a], [s, c, b], [0, 0, 1]]", "c^2 + s^2 = 1")]
            [GroupAction("x -> c*x - s*y + a", "y -> s*x + c*y + b")] [Normalization("x = 0", "y = 0", "y[3] = 0", "x[3] > 0")]
            """,
            t => Helix(t)[..2]),
    };

    private static string RotationMatrices => $"""
        [LieGroup("[[r11, r12, r13], [r21, r22, r23], [r31, r32, r33]]", {Orthonormal})]
        [GroupAction({Maps(3, (i, j) => $"m{i}{j} -> r{i}1*m1{j} + r{i}2*m2{j} + r{i}3*m3{j}")})]
        [Manifold({Orthonormal.Replace('r', 'm')})] [Normalization("m21 = 0", "m31 = 0", "m32 = 0", "m11 > 0", "m22 > 0")]
        """;

    public static string BodiesInSpace(int count, string equation = "z3 = 0", string inequality = "y3 > 0") => $"""
        [LieGroup("[[r11, r12, r13, a1], [r21, r22, r23, a2], [r31, r32, r33, a3], [0, 0, 0, 1]]", {Orthonormal})]
        [GroupAction({Maps(count, (i, j) => $"{" xyz"[i]}{j} -> r{i}1*x{j} + r{i}2*y{j} + r{i}3*z{j} + a{i}")})]
        [Normalization("x1 = 0", "y1 = 0", "z1 = 0", "y2 = 0", "z2 = 0", "{equation}", "x2 > 0", "{inequality}")]
        """;

    /// <summary>Its sign jumps about, which must not matter.</summary>
    public static double[] Orientation(double t) => Array.ConvertAll(
        Unit([Math.Cos(0.4 * t), Math.Sin(0.4 * t), 0.3 * Math.Sin(t), 0.2 + (0.05 * t)]), x => Math.Sin(40 * t) < 0 ? -x : x);

    public static double[] Helix(double t) => [Math.Cos(t), 1.2 * Math.Sin(t), 0.3 + (0.1 * t)];

    /// <summary>An entry of the skew part of MᵀM[1], which is the body's angular velocity.</summary>
    private static string Skew(int i, int j) =>
        string.Join(" + ", Enumerable.Range(1, 3).Select(k => $"(m{k}{i}*m{k}{j}[1] - m{k}{j}*m{k}{i}[1])/2"));

    /// <summary>A map for each coordinate i of each vector j, both counted from 1.</summary>
    private static string Maps(int vectors, Func<int, int, string> map) =>
        string.Join(", ", Enumerable.Range(0, 3 * vectors).Select(e => $"\"{map((e % 3) + 1, (e / 3) + 1)}\""));

    private static double[] Columns(double[] q) =>
    [
        1 - (2 * ((q[2] * q[2]) + (q[3] * q[3]))), 2 * ((q[1] * q[2]) + (q[0] * q[3])), 2 * ((q[1] * q[3]) - (q[0] * q[2])),
        2 * ((q[1] * q[2]) - (q[0] * q[3])), 1 - (2 * ((q[1] * q[1]) + (q[3] * q[3]))), 2 * ((q[2] * q[3]) + (q[0] * q[1])),
        2 * ((q[1] * q[3]) + (q[0] * q[2])), 2 * ((q[2] * q[3]) - (q[0] * q[1])), 1 - (2 * ((q[1] * q[1]) + (q[2] * q[2]))),
    ];

    private static double[] Unit(double[] v) => [.. v.Select(x => x / Math.Sqrt(v.Sum(y => y * y)))];

    private static double[] Hyperboloid(double x, double y) => [Math.Sqrt(1 + (x * x) + (y * y)), x, y];
}
