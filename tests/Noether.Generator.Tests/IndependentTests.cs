using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using static Noether.Generator.Tests.OriginalVariables;

namespace Noether.Generator.Tests;

/// <summary>
/// Holds every declaration of the catalogue, with a seeded random Lagrangian, against the calculus in the original variables.
/// </summary>
public sealed partial class IndependentTests
{
    private const int Site = 3;
    private const int Reach = 6;
    private static readonly ConcurrentDictionary<string, IVariationalProblem> Models = new();

    public static TheoryData<string> Names => [.. Catalogue.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_residual_is_the_gradient_of_the_action(string name)
    {
        (IVariationalProblem model, Sequence curve, Sequence invariants, OriginalVariables original) = Set(name);
        int q = curve.Dimension;
        double[] residual = new double[q];
        model.EulerLagrange(invariants, Site, residual);
        double[][] units =
            [.. Enumerable.Range(0, q).Select(a => Enumerable.Range(0, q).Select(b => a == b ? 1.0 : 0).ToArray())];
        AssertClose(
            [.. units.Select(unit => original.Variation(Site - Reach, Site + Reach, n => n == Site ? unit : new double[q]))],
            [.. units.Select(unit => Product(residual, Sigma(model, curve, Site, unit), q)[0])]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_constants_are_the_classical_Noether_sum(string name)
    {
        (IVariationalProblem model, Sequence curve, Sequence invariants, OriginalVariables original) = Set(name);
        int r = model.Shape.GroupDimension;
        double[] v = new double[r], ad = new double[r * r];
        double[] onV = new double[model.FirstIntegralCount], onK = new double[onV.Length];
        model.Momentum(invariants, Site, v);
        model.AdjointOfFrame(curve, Site, ad);
        AssertClose(original.NoetherSum(Site, Reach), Product(v, ad, r));
        model.FirstIntegrals(v, onV);
        model.FirstIntegrals(Product(v, ad, r), onK);
        AssertClose(onV, onK);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_invariants_are_invariant_and_rebuild_the_curve(string name)
    {
        (IVariationalProblem model, Sequence curve, Sequence invariants, OriginalVariables original) = Set(name);
        double[] g = Enumerable.Range(0, model.Shape.GroupDimension).Select(r => original.Exp(r, 0.02 + (0.005 * r)))
            .Aggregate((a, b) => Product(a, b, model.Shape.MatrixSize));
        Sequence image = model.Transform(g, curve);
        Sequence rebuilt = model.Reconstruct(invariants, image.Slice(Site, model.Shape.FramePoints));
        AssertClose(invariants.Row(Site), model.Invariants(image).Row(Site), 1e-9);
        Assert.Equal((curve.First, curve.Count), (rebuilt.First, rebuilt.Count));
        Assert.All(Enumerable.Range(curve.First, curve.Count), n => AssertClose(image.Row(n), rebuilt.Row(n), 1e-7));
        Assert.Empty(model.ScanDomain(curve));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_syzygy_and_the_curvature_give_the_rates_of_a_moving_curve(string name)
    {
        (IVariationalProblem model, Sequence curve, Sequence invariants, OriginalVariables original) = Set(name);
        int q = curve.Dimension, m = model.Shape.MatrixSize;
        double[] Velocity(int n) => [.. Enumerable.Range(0, q).Select(a => Math.Sin((3.7 * n) + (1.3 * a)))];
        var sigma = Sequence.FromRows(
            [.. Enumerable.Range(Site - 3, 9).Select(n => Sigma(model, curve, n, Velocity(n)))], Site - 3);
        double[] h = new double[q * q], rate = new double[q], n0 = new double[m * m], rho = new double[m * m];
        for (int j = -3; j <= 5; j++)
        {
            model.Syzygy(invariants, Site, j, h);
            rate = [.. rate.Zip(Product(h, sigma.Row(Site + j), q), (a, b) => a + b)];
        }

        AssertClose(Derivative(t => model.Invariants(original.Moved(Velocity, t)).Row(Site)), rate);
        model.Curvature(invariants, sigma, Site, n0);
        model.Frame(curve, Site, rho);
        AssertClose(Derivative(t => Frame(model, original.Moved(Velocity, t), Site)), Product(n0, rho, m));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Ranges_and_other_number_types_agree_with_single_sites(string name)
    {
        (IVariationalProblem model, Sequence curve, Sequence invariants, _) = Set(name);
        Sequence residuals = new(curve.Dimension, 9, Site - 4), momenta = new(model.Shape.GroupDimension, 9, Site - 4);
        model.EulerLagrange(invariants, residuals);
        model.Momentum(invariants, momenta);
        var points = new Sequence<double>(curve.Dimension, curve.Count, curve.First);
        for (int e = 0; e < curve.Count * curve.Dimension; e++)
        {
            points[curve.First + (e % curve.Count), e / curve.Count] = curve.Column(e / curve.Count)[e % curve.Count];
        }

        VariationalProblem<double> generic = model.Over<double>();
        Sequence<double> genericInvariants = generic.Invariants(points);
        foreach (int n in Enumerable.Range(Site - 4, 9))
        {
            double[] residual = new double[curve.Dimension], v = new double[momenta.Dimension];
            model.EulerLagrange(invariants, n, residual);
            model.Momentum(invariants, n, v);
            AssertClose(residual, residuals.Row(n), 1e-10);
            AssertClose(v, momenta.Row(n), 1e-10);
            generic.EulerLagrange(genericInvariants, n, residual);
            generic.Momentum(genericInvariants, n, v);
            AssertClose(residual, residuals.Row(n), 1e-7);
            AssertClose(v, momenta.Row(n), 1e-7);
        }

        Sequence<double> rebuilt = generic.Reconstruct(genericInvariants, points.Copy(Site, model.Shape.FramePoints));
        Assert.Equal(curve[curve.Last, 0], rebuilt[curve.Last, 0], 1e-7);
    }

    private static double[] Frame(IMovingFrame model, Sequence curve, int site)
    {
        double[] rho = new double[model.Shape.MatrixSize * model.Shape.MatrixSize];
        model.Frame(curve, site, rho);
        return rho;
    }

    /// <summary>A point's velocity as its own frame sees it.</summary>
    private static double[] Sigma(IMovingFrame model, Sequence curve, int site, double[] velocity) => Derivative(t =>
        model.Transform(
            Frame(model, curve, site), Sequence.FromRows([[.. curve.Row(site).Zip(velocity, (u, v) => u + (t * v))]])).Row(0));

    private static (IVariationalProblem, Sequence, Sequence, OriginalVariables) Set(string name)
    {
        IVariationalProblem model = Models.GetOrAdd(name, Build);
        var curve = Sequence.FromRows(
            [.. Enumerable.Range(-9, 27).Select(n => Catalogue.All[name].Curve((0.45 * n) + (0.04 * Math.Sin(5.1 * n))))], -9);
        return (model, curve, model.Invariants(curve), new OriginalVariables(model, curve));
    }

    private static IVariationalProblem Build(string name)
    {
        Geometry geometry = Catalogue.All[name];
        Outcome frame = Harness.Run(geometry.Attributes + " partial class Model { }");
        Assert.Empty(frame.Diagnostics);
        string[] invariants =
            [.. InvariantNames().Match(frame.Files["Model.Curves.g.cs"]).Groups[1].Captures.Select(capture => capture.Value)];
        var random = new Random(name.Sum(c => c));
        string Any() => $"{invariants[random.Next(invariants.Length)]}[{random.Next(-1, 2)}]";
        string lagrangian = string.Join(" + ", invariants.Select(kappa => $"{random.Next(1, 9)}/7*{kappa}^2"))
            + $" + (1 + n/20)*{Any()}*{Any()} + sin({Any()} - {Any()}/3) + {Any()}/(2 + {Any()}^2) + {geometry.InPoints}";
        return Harness.Run(
            Harness.Compile($"{geometry.Attributes} [Lagrangian(\"{lagrangian}\")] partial class Model {{ }}"), frame.Driver)
            .Create<IVariationalProblem>("Model");
    }

    [GeneratedRegex("""invariants: \[(?:"(\w+)"(?:, )?)+\]""")]
    private static partial Regex InvariantNames();
}
