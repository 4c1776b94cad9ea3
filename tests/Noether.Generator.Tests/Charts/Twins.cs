using System.Collections.Concurrent;
using Noether.Algebra;
using Noether.Frames;
using Noether.Generator.Tests.Terms;

namespace Noether.Generator.Tests.Charts;

/// <summary>
/// One problem for each declaration of the catalogue, compiled twice: with its group, and with plain variables. Each term adds an
/// invariant at the two shifts that reach the ends of one span, which makes the equations regular, and draws the sum toward a
/// target near its value on <see cref="Reference"/>, so that solutions run near that curve.
/// </summary>
/// <param name="WithGroup">The problem as the catalogue declares it.</param>
/// <param name="Plain">The same with <c>[Variables]</c>. A manifold's equations are its constraints.</param>
/// <param name="Reference">A curve in the domain, at the sites that the targets cover.</param>
/// <param name="Span">How many points the Lagrangian reads beyond its first.</param>
internal sealed record Twins(IVariationalProblem WithGroup, IVariationalProblem Plain, Sequence Reference, int Span)
{
    public const int Sites = 40;

    /// <summary>What no test of the twins calls. Leaving it out shortens their compilation.</summary>
    private const string Omitted = "[Omit(Parts.Vectors | Parts.Numbers | Parts.Derivation)]";

    /// <summary>How far the targets are from the reference, as a part of each invariant's largest value.</summary>
    private const double Departure = 1e-8;

    /// <summary>Those of the wide catalogue that bring something new and compile quickly.</summary>
    private static readonly string[] Wide =
        ["rotations", "SL(2) on itself", "boosts along the site", "invariants that read the site"];

    private static readonly ConcurrentDictionary<string, Twins> Built = new();

    public static TheoryData<string> Names => [.. Catalogue.All.Keys, .. Wide];

    public static Twins Of(string name) => Built.GetOrAdd(name, Build);

    private static Twins Build(string name)
    {
        Geometry geometry = Catalogue.All.GetValueOrDefault(name) ?? WideCatalogue.All[name];
        FrameDerivation frame = Derived.Problem(geometry.Attributes[1..] + "[Lagrangian(\"0\")").Frame;
        int span = Math.Max(1, frame.Invariants.Max(invariant => invariant.Span));
        (int First, int Last)[] shifts =
            [.. frame.Invariants.Select(invariant => (-invariant.Points.First, span - invariant.Points.Last))];
        string Lagrangian(Func<GeneratingInvariant, Node> value) => string.Join(" + ", frame.Invariants.Select((invariant, a) =>
            $"Weight{a}*({value(invariant).Shift(shifts[a].First) + value(invariant).Shift(shifts[a].Last)} - Target{a})^2"));
        string members =
            string.Concat(frame.Invariants.Select((_, a) => $"public double Weight{a} = 1; public double[] Target{a} = [];"));
        Outcome outcome = Harness.Run($$"""
            {{geometry.Attributes}} {{Omitted}} [Lagrangian("{{Lagrangian(invariant => frame.Graph.Leaf(invariant.Symbol))}}")]
            public partial class WithGroup { {{members}} }

            [Variables({{string.Join(", ", frame.Action.Variables.Select(variable => $"\"{variable.Name}\""))}})] {{Omitted}}
            [Lagrangian("{{Lagrangian(invariant => InPoints(frame, invariant.Formula))}}")]
            {{string.Concat(frame.PointConstraints.Select(equation => $"[Constraint(\"{equation} = 0\")]"))}}
            public partial class Plain { {{members}} }
            """);
        var twins = new Twins(
            outcome.Create<IVariationalProblem>("WithGroup"),
            outcome.Create<IVariationalProblem>("Plain"),
            WithSteadySigns(frame, [.. Enumerable.Range(0, Sites).Select(n => geometry.Curve(Parameter(n)))]),
            span);
        twins.SetTargets(shifts, new Random(name.Sum(c => c)));
        return twins;
    }

    private static double Parameter(int site) => 0.15 * (site - 16);

    /// <summary>Plain variables do not know that a quaternion means the same as its negative.</summary>
    private static Sequence WithSteadySigns(FrameDerivation frame, double[][] points)
    {
        foreach (int[] set in frame.Manifold.UpToSign.Select(set => Array.ConvertAll(set, coordinate => coordinate.Index)))
        {
            for (int n = 1; n < points.Length; n++)
            {
                double sign = Math.Sign(set.Sum(i => points[n][i] * points[n - 1][i]));
                Array.ForEach(set, i => points[n][i] *= sign);
            }
        }

        return Sequence.FromRows(points);
    }

    /// <summary>An invariant's formula may name the invariants before it.</summary>
    private static Node InPoints(FrameDerivation frame, Node formula) => formula.Substitute(symbol =>
        symbol.Kind == SymbolKind.Invariant ? InPoints(frame, frame.Invariants[symbol.Index].Formula).Shift(symbol.Shift) : null);

    private void SetTargets((int First, int Last)[] shifts, Random random)
    {
        Sequence invariants = WithGroup.Invariants(Reference);
        for (int a = 0; a < invariants.Dimension; a++)
        {
            double size = invariants.Column(a).ToArray().Where(double.IsFinite).Max(Math.Abs);
            double At(int site) => site >= 0 && site < Sites ? invariants[site, a] : double.NaN;
            double[] targets = [.. Enumerable.Range(0, Sites)
                .Select(n => At(n + shifts[a].First) + At(n + shifts[a].Last) + (Departure * size * random.NextDouble()))];
            double weight = (1 + random.NextDouble()) / (size * size);
            foreach (IVariationalProblem problem in new[] { WithGroup, Plain })
            {
                problem.GetType().GetField($"Target{a}")!.SetValue(problem, targets);
                problem.GetType().GetField($"Weight{a}")!.SetValue(problem, weight);
            }
        }
    }
}
