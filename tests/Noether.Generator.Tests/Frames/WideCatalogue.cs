namespace Noether.Generator.Tests;

/// <summary>Declarations with a manifold, an action that reads the site, many variables or a costly frame.</summary>
internal static class WideCatalogue
{
    public const string Turns = """[LieGroup("[[cos(t), -sin(t)], [sin(t), cos(t)]]")]""";
    public const string Turn = "\"x -> cos(t)*x - sin(t)*y\", \"y -> sin(t)*x + cos(t)*y\"";

    public static Dictionary<string, Geometry> All { get; } = new()
    {
        ["rotations"] = new("[Geometry(typeof(Rotations))]", Orientation),
        ["poses"] = new("[Geometry(typeof(Poses))]", t => [.. Helix(t), .. Orientation(t)])
        {
            InPoints = "(x[2] - x)^2 + (y[2] - y)^2 + (z[2] - z)^2",
        },
        ["sphere"] = new("[Geometry(typeof(Sphere))]", t => Unit(Helix(t))) { InPoints = "x*x[2] + y*y[2] + z*z[2]" },
        ["hyperbolic plane"] = new("[Geometry(typeof(HyperbolicPlane))]", t => Hyperboloid(Math.Cos(t), 0.3 + (0.8 * Math.Sin(t)))),
        ["a sphere that only turns about its axis"] = new(
            $"""{Turns} [GroupAction({Turn}, "z -> z")] [Manifold("x^2 + y^2 + z^2 = 1")] [Normalization("y = 0", "x > 0")]""",
            t => Unit([Math.Cos(t), 1.2 * Math.Sin(t), 0.4 * Math.Sin(0.7 * t)])) { InPoints = "z*z[1]" },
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
            t => [Math.Sin(t)]) { InPoints = "(x[2] - 2*x[1] + x)^2" },
        ["galilean plane"] = new(
            """
            [LieGroup("[[cos(t), -sin(t), u, a], [sin(t), cos(t), v, b], [0, 0, 1, 0], [0, 0, 0, 1]]")]
            [GroupAction("x -> cos(t)*x - sin(t)*y + u*n + a", "y -> sin(t)*x + cos(t)*y + v*n + b")]
            [Normalization("x = 0", "y = 0", "x[1] = 0", "y[1] = 0", "y[2] = 0", "x[2] > 0")]
            """,
            t => [5 * Math.Cos(t), 4 * Math.Sin(t)]),
        ["invariants that read the site"] = new(
            """[LieGroup("[[1, a], [0, 1]]")] [GroupAction("x -> x + a*(n^2 + 9)/9")] [Normalization("x = 0")]""", t => [Math.Sin(t)]),
    };

    /// <summary>Its sign jumps about, which must not matter.</summary>
    public static double[] Orientation(double t) => [.. Unit([Math.Cos(0.4 * t), Math.Sin(0.4 * t), 0.3 * Math.Sin(t), 0.2 + (0.05 * t)])
        .Select(x => Math.Sin(40 * t) < 0 ? -x : x)];

    public static double[] Helix(double t) => [Math.Cos(t), 1.2 * Math.Sin(t), 0.3 + (0.1 * t)];

    private static double[] Unit(double[] v) => [.. v.Select(x => x / Math.Sqrt(v.Sum(y => y * y)))];

    private static double[] Hyperboloid(double x, double y) => [Math.Sqrt(1 + (x * x) + (y * y)), x, y];
}
