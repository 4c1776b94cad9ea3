using System.Collections.Concurrent;
using Noether.Frames;
using static Noether.Generator.Tests.OriginalVariables;

namespace Noether.Generator.Tests;

/// <summary>
/// Holds each declaration of the wide catalogue against finite differences in the points. A point that is moved off its manifold
/// is projected back, so only the tangent part of a velocity counts.
/// </summary>
public sealed class WideFrameTests
{
    private const int Site = 3, Reach = 5;

    private static readonly ConcurrentDictionary<string, Case> Cases = new();

    public static TheoryData<string> Names => [.. WideCatalogue.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_residual_is_the_gradient_of_the_action(string name)
    {
        Case c = Of(name);
        double[] residual = new double[c.Free.Length];
        c.Model.EulerLagrange(c.Invariants, Site, residual);
        double[][] velocities = [.. Enumerable.Range(0, 4).Select(c.Velocity)];
        AssertClose(
            [.. velocities.Select(
                v => c.Original.Variation(Site - Reach, Site + Reach, n => n == Site ? v : new double[v.Length]))],
            [.. velocities.Select(v => Product(residual, c.Sigma(Site, v), residual.Length)[0])]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_constants_are_the_classical_Noether_sum(string name)
    {
        Case c = Of(name);
        AssertClose(c.Original.NoetherSum(Site, Reach), c.Model.NoetherConstants(c.Curve).Row(Site));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_syzygy_gives_the_rates_of_a_moving_curve(string name)
    {
        Case c = Of(name);
        double[] h = new double[c.Free.Length * c.Free.Length], rate = new double[c.Free.Length];
        for (int j = -2; j <= 4; j++)
        {
            c.Model.Syzygy(c.Invariants, Site, j, h);
            rate = [.. rate.Zip(Product(h, c.Sigma(Site + j, c.Velocity(Site + j)), rate.Length), (a, b) => a + b)];
        }

        AssertClose(Derivative(t => c.Model.Invariants(c.Original.Moved(c.Velocity, t)).Row(Site)), rate);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_invariants_are_invariant_and_rebuild_the_curve(string name)
    {
        Case c = Of(name);
        double[] g = Enumerable.Range(0, c.Model.Shape.GroupDimension).Select(r => c.Original.Exp(r, 0.02 + (0.005 * r)))
            .Aggregate((a, b) => Product(a, b, c.Model.Shape.MatrixSize));
        Sequence image = c.Model.Transform(g, c.Curve);
        Sequence rebuilt = c.Model.Reconstruct(c.Invariants, image.Slice(Site, c.Model.Shape.FramePoints));
        AssertClose(c.Invariants.Row(Site), c.Model.Invariants(image).Row(Site), 1e-9);
        Assert.Equal((image.First, image.Count), (rebuilt.First, rebuilt.Count));
        Assert.All(Enumerable.Range(image.First, image.Count), n =>
            AssertClose(image.Row(n), c.Frame.Manifold.Aligned(rebuilt.Row(n), image.Row(n)), 1e-7));
        Assert.Empty(c.Model.ScanDomain(c.Curve));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Ranges_and_other_number_types_agree_with_single_sites(string name)
    {
        Case c = Of(name);
        var points = new Sequence<double>(c.Curve.Dimension, c.Curve.Count, c.Curve.First);
        for (int e = 0; e < points.Count * points.Dimension; e++)
        {
            points[points.First + (e % points.Count), e / points.Count] = c.Curve.Column(e / points.Count)[e % points.Count];
        }

        VariationalProblem<double> generic = c.Model.Over<double>();
        Sequence<double> invariants = generic.Invariants(points);
        Sequence residuals = c.Model.EulerLagrange(c.Invariants);
        double[] residual = new double[c.Free.Length];
        foreach (int n in Enumerable.Range(Site - 3, 7))
        {
            c.Model.EulerLagrange(c.Invariants, n, residual);
            AssertClose(residual, residuals.Row(n), 1e-10);
            generic.EulerLagrange(invariants, n, residual);
            AssertClose(residual, residuals.Row(n), 1e-7);
        }

        Sequence<double> rebuilt = generic.Reconstruct(invariants, points.Copy(Site, c.Model.Shape.FramePoints));
        double[] last = c.Curve.Row(points.Last);
        AssertClose(last, c.Frame.Manifold.Aligned([.. last.Select((_, a) => rebuilt[points.Last, a])], last), 1e-7);
    }

    internal static IVariationalProblem Model(string name) => Of(name).Model;

    /// <exception cref="DeclarationException">The declaration is wrong.</exception>
    internal static FrameDerivation Derive(string attributes)
    {
        Microsoft.CodeAnalysis.Compilation compilation = Harness.Compile(attributes + " partial class Model;");
        Request request = DeclarationReader.Read(compilation.GetTypeByMetadataName("Model")!, compilation, default)!;
        return FrameDeriver.Derive(request.Model!.Frame!, default);
    }

    private static Case Of(string name) => Cases.GetOrAdd(name, _ =>
    {
        Geometry geometry = WideCatalogue.All[name];
        FrameDerivation frame = Derive(geometry.Attributes);
        string[] names = [.. frame.Invariants.Select(invariant => invariant.Symbol.Name)];
        string lagrangian = string.Join(" + ", names.Select((kappa, a) => $"{a + 2}/7*{kappa}^2"))
            + $" + (1 + n/20)*{names[0]}[1]*{names[^1]} + sin({names[^1]} - {names[names.Length / 2]}[-1]/3)"
            + $" + {geometry.InPoints}";
        string source =
            $"{geometry.Attributes} [Lagrangian(\"{lagrangian}\")] [Omit(Parts.Solve | Parts.March)] partial class Model;";
        double[][] points = [.. Enumerable.Range(-9, 27).Select(n => geometry.Curve((0.45 * n) + (0.04 * Math.Sin(5.1 * n))))];
        return new(frame, Harness.Run(source).Create<IVariationalProblem>("Model"), Sequence.FromRows(points, -9));
    });

    private sealed record Case(FrameDerivation Frame, IVariationalProblem Model, Sequence Curve)
    {
        public Sequence Invariants { get; } = Model.Invariants(Curve);

        public OriginalVariables Original { get; } = new(Model, Curve);

        public int[] Free { get; } = [.. Frame.FreeVariables.Select(variable => variable.Index)];

        public double[] Velocity(int seed) =>
            [.. Enumerable.Range(0, Curve.Dimension).Select(a => Math.Sin((3.7 * seed) + (1.3 * a)))];

        /// <summary>The free coordinates of a point's velocity, as its own frame sees it.</summary>
        public double[] Sigma(int site, double[] velocity)
        {
            double[] rho = new double[Model.Shape.MatrixSize * Model.Shape.MatrixSize];
            Model.Frame(Curve, site, rho);
            double[] whole = Derivative(t => Model.Transform(rho, Original.Moved(_ => velocity, t).Slice(site, 1)).Row(site));
            return [.. Free.Select(a => whole[a])];
        }
    }
}
