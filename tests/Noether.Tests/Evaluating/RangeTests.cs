using System.Numerics;
using System.Reflection;

namespace Noether.Tests.Evaluating;

/// <summary>
/// The processor's own vectors, and those of 512 bits, against single sites. A width that the processor lacks runs in software.
/// </summary>
public sealed class RangeTests
{
    private const int Margin = 8;

    public static TheoryData<string, int> Cases { get; } = Combine(
        ["linear", "affine", "projective", "rod"], [Vector<double>.Count, 8]);

    public static TheoryData<int> Widths { get; } = [.. new[] { Vector<double>.Count, 8 }.Distinct()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Ranges_of_every_length_agree_with_single_sites(string name, int lanes)
    {
        IVariationalProblem problem = Problem(name);
        Sequence invariants = Invariants(problem, 60);
        for (int count = 0; count <= 35; count++)
        {
            int first = Margin + (count % 3);
            Sequence values = Fill(problem, "Lagrangian", invariants, new(1, count, first), lanes);
            Sequence residuals = Fill(problem, "Residual", invariants, new(invariants.Dimension, count, first), lanes);
            Sequence momenta = Fill(problem, "Momentum", invariants, new(problem.Shape.GroupDimension, count, first), lanes);
            for (int n = first; n < first + count; n++)
            {
                double[] residual = new double[residuals.Dimension], v = new double[momenta.Dimension];
                problem.EulerLagrange(invariants, n, residual);
                problem.Momentum(invariants, n, v);
                double[] expected = [problem.Lagrangian(invariants, n), .. residual, .. v],
                    actual = [values[n, 0], .. residuals.Row(n), .. momenta.Row(n)];
                Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-12 * expected.Max(Math.Abs)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_fault_at_any_site_is_refused_as_single_sites_refuse_it(string name, int lanes)
    {
        IVariationalProblem problem = Problem(name);
        foreach (double bad in (double[])[0, 1, -1, double.NaN, double.PositiveInfinity])
        {
            for (int place = 0; place < 40 * problem.Shape.Dimension; place++)
            {
                Sequence invariants = Invariants(problem, 40), residuals = new(invariants.Dimension, 24, Margin);
                invariants[place % 40, place / 40] = bad;
                Assert.Equal(
                    Record.Exception(() => Fill(problem, "Residual", invariants, residuals, 1))?.Message,
                    Record.Exception(() => Fill(problem, "Residual", invariants, residuals, lanes))?.Message);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void Invariants_agree_at_every_length_and_fault(int lanes)
    {
        foreach (IMovingFrame frame in (IMovingFrame[])[new Affine(), new Projective(), new Polygon(), new OpenSign()])
        {
            for (int count = 1; count < 50; count++)
            {
                var curve = Sequence.FromRows(
                    [.. Enumerable.Range(0, count)
                        .Select(n => new[] { 0.3 * n, Math.Cosh(0.05 * n), Math.Sin(n) }[..frame.Shape.Dimension])], -4);
                Assert.All(Measure(frame, curve, 1).Zip(Measure(frame, curve, lanes)),
                    pair => Assert.Equal(pair.First, pair.Second, 1e-13));
                for (int a = 0; a < curve.Dimension && count > 4; a++)
                {
                    curve[curve.First + 1 + (count * 7 % (count - 1)), a] = curve[curve.First + (count * 7 % (count - 1)), a];
                }

                Assert.Equal(
                    Record.Exception(() => Measure(frame, curve, 1))?.Message,
                    Record.Exception(() => Measure(frame, curve, lanes))?.Message);
            }
        }
    }

    [Theory]
    [InlineData("affine", 2.8, 0.268)]
    [InlineData("projective", -1.0 / 3, 0)]
    public void Near_cancellation_vectors_are_as_accurate_as_single_sites(string name, double first, double second)
    {
        // The invariants lie within 1e-9 of the Lagrangian's minimum, so that its terms cancel to nine digits.
        IVariationalProblem problem = Problem(name);
        int q = problem.Shape.Dimension;
        Sequence invariants = new(q, 48), vectors = new(q, 32, Margin);
        var exact = new Sequence<Exact>(q, 48);
        for (int e = 0; e < 48 * q; e++)
        {
            exact[e % 48, e / 48] = Exact.Of(invariants[e % 48, e / 48] = (e < 48 ? first : second) + (1e-9 * Math.Sin(e * e)));
        }

        problem.EulerLagrange(invariants, vectors);
        (double ofVectors, double ofSites) = (0, 0);
        for (int n = vectors.First; n <= vectors.Last; n++)
        {
            (Exact[] truth, double[] single) = (new Exact[q], new double[q]);
            problem.Over<Exact>().EulerLagrange(exact, n, truth);
            problem.EulerLagrange(invariants, n, single);
            ofVectors = Math.Max(ofVectors, truth.Select((t, a) => Math.Abs((t - Exact.Of(vectors[n, a])).ToDouble())).Max());
            ofSites = Math.Max(ofSites, truth.Select((t, a) => Math.Abs((t - Exact.Of(single[a])).ToDouble())).Max());
        }

        // What error there is comes from rounding the Lagrangian's own constants, and is common to both.
        Assert.InRange(ofSites, 0, 1e-14);
        Assert.InRange(ofVectors, 0, (1.01 * ofSites) + 1e-22);
    }

    [Fact]
    public void Merged_divisions_survive_extreme_scales()
    {
        IVariationalProblem problem = Problem("rod");
        Sequence invariants = Invariants(problem, 60);
        invariants.Column(0).Fill(1e-170);
        Sequence values = Fill(problem, "Lagrangian", invariants, new(1, 32, Margin), 8);
        Assert.Equal(1, values[30, 0] / problem.Lagrangian(invariants, 30), 1e-14);
    }

    [Fact]
    public void The_action_sums_every_site_that_has_a_Lagrangian()
    {
        var problem = new Projective();
        Sequence invariants = problem.Invariants(
            Sequence.FromRows([.. Enumerable.Range(0, 1300).Select(n => new[] { n + (0.3 * Math.Sin(n)) })], 5));
        Assert.Equal(Enumerable.Range(5, 1296).Sum(n => problem.Lagrangian(invariants, n)), problem.Action(invariants), 1e-10);
    }

    [Fact]
    public void A_range_allocates_nothing_and_names_what_it_lacks()
    {
        IVariationalProblem problem = Problem("rod");
        Sequence invariants = Invariants(problem, 60), residuals = new(2, 37, Margin);
        problem.EulerLagrange(invariants, residuals);
        long before = GC.GetAllocatedBytesForCurrentThread();
        problem.EulerLagrange(invariants, residuals);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Contains(
            "Site 60 is needed",
            Assert.Throws<ArgumentOutOfRangeException>(() => problem.EulerLagrange(invariants, new(2, 48, Margin))).Message);
        var brief = new GradedRod { Stiffness = new double[20], Natural = new double[99] };
        Assert.Contains(
            "Stiffness[20] is needed",
            Assert.Throws<InvalidOperationException>(() => brief.EulerLagrange(invariants, residuals)).Message);
        Assert.Throws<ArgumentException>(() => problem.EulerLagrange(invariants, invariants.Slice(Margin, 16)));
    }

    private static TheoryData<string, int> Combine(string[] names, int[] widths)
    {
        var data = new TheoryData<string, int>();
        Array.ForEach(names, name => Array.ForEach(widths, lanes => data.Add(name, lanes)));
        return data;
    }

    private static IVariationalProblem Problem(string name) => name != "rod" ? NumberTypeTests.Problem(name) : new GradedRod
    {
        Stiffness = [.. Enumerable.Range(0, 99).Select(n => 2 + Math.Cos(n))],
        Natural = [.. Enumerable.Range(0, 99).Select(n => Math.Sin(n) / 9)],
    };

    private static Sequence Invariants(IMovingFrame frame, int count) => Sequence.FromRows(
        [.. Enumerable.Range(0, count)
            .Select(n => new[] { 2.5 + (0.2 * Math.Sin(n * n)), 0.4 + (0.1 * Math.Cos(n)) }[..frame.Shape.Dimension])]);

    // A friend assembly could not compile generated kernels, so the width is forced by reflection.
    private static void Call(string type, params object[] arguments) => typeof(Sequence).Assembly.GetType("Noether." + type)!
        .GetMethod("Fill")!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static Sequence Fill(IVariationalProblem problem, string quantity, Sequence invariants, Sequence output, int lanes)
    {
        Call("ProblemRanges", problem, Enum.Parse<CompilerServices.Quantity>(quantity), invariants, output, "output", lanes);
        return output;
    }

    private static double[] Measure(IMovingFrame frame, Sequence curve, int lanes)
    {
        var invariants = new Sequence(curve.Dimension, curve.Count, curve.First);
        Call("CurveRanges", frame.FrameKernel, curve, invariants, lanes);
        return [.. Enumerable.Range(0, curve.Dimension).SelectMany(a => invariants.Column(a).ToArray())];
    }
}
