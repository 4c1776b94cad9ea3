using static Noether.Tests.Solving.Curves;

namespace Noether.Tests.Solving;

/// <summary>Solutions for many groups and placings of the pins, held against the action in the original variables.</summary>
public sealed class StationarityTests
{
    private const int Count = 26;

    private static readonly Dictionary<string, (IVariationalProblem Problem, Func<int, double[]> Point)> Cases = new()
    {
        ["centred rod"] = (new CentredRod { Rest = [.. Enumerable.Range(0, 40).Select(n => 0.12 + (0.0003 * n))] },
            n => Spiral(n, 0.1)),
        ["centro-affine"] = (new CentroAffine(), n => Spiral(n, 0.2)),
        ["equi-affine"] = (new EquiAffine { Step = 0.15 }, n => Spiral(n, 0.15)),
        ["projective line"] = (new Schwarzian { Step = 0.1 }, n => [(0.1 * n) + (0.1 * Math.Sin(0.3 * n))]),
        ["kepler"] = (new Kepler(), n => Spiral(n, 0.05)),
        ["affine line"] = (new AffineLine(), n => [n + (0.02 * n * n) + (0.1 * Math.Sin(n))]),
        ["oscillator"] = (new Oscillator { Spring = -0.1 }, n => [n * n, Math.Cos(n)]),
        ["similarity"] = (new Similarity(), n => Spiral(n, 0.1)),
        ["space curve"] = (new SpaceCurve(), n => [.. Spiral(n, 0.28), 0.1 * n]),
        ["projective plane"] = (new ProjectivePlane(), n => [Math.Cos(0.3 * n) * (1 + (0.0005 * n)), Math.Sin(0.3 * n)]),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Clamped_ends_give_a_minimum_in_a_few_steps_with_the_evaluators_constants(string name)
    {
        (IVariationalProblem problem, Func<int, double[]> point) = Cases[name];
        Sequence guess = Sample(Count, point, first: 3);
        int[] pins = [.. Clamps(Count, problem.Shape.FramePoints).Select(index => index + 3)];
        SolveResult result = problem.Solve(guess, pins);

        AssertMinimum(problem, guess, pins, result);
        Assert.InRange(result.Iterations, 1, 20);
        Assert.Equal(0, Distance(guess, Sample(Count, point, first: 3)));
        Assert.Equal(
            (3 + (pins.Length / 2), guess.Last - (pins.Length / 2)), (Assert.Single(result.Spans).First, result.Spans[0].Last));
        AssertClose(Constants(problem, result, 14), result.Constants, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Pins_may_lie_anywhere(string name)
    {
        (IVariationalProblem problem, Func<int, double[]> point) = Cases[name];
        Sequence guess = Sample(Count, point);
        var random = new Random(7);
        for (int trial = 0; trial < 4; trial++)
        {
            int[] pins =
                [.. Enumerable.Range(0, 6).Select(i => (4 * i) + random.Next(5)), .. trial % 2 == 0 ? (int[])[0, Count - 1] : []];
            AssertMinimum(problem, guess, pins, problem.Solve(guess, pins));
        }
    }

    [Theory]
    [InlineData("centro-affine", 0.0)]
    [InlineData("equi-affine", 0.0)]
    [InlineData("similarity", 0.0)]
    [InlineData("space curve", 0.1)]
    public void Closed_curves_are_stationary_across_the_seam(string name, double lift)
    {
        IVariationalProblem problem = name == "equi-affine" ? new EquiAffine { Step = 0.25 } : Cases[name].Problem;
        Sequence guess = Sample(Count, n =>
        {
            double t = 2 * Math.PI * n / Count, radius = 1 + (0.02 * Math.Sin(3 * t));
            return ((double[])[1.2 * radius * Math.Cos(t), radius * Math.Sin(t),
                lift * Math.Sin(2 * t)])[..problem.Shape.Dimension];
        });
        foreach (int[] pins in (int[][])[[0, 7, 15], [4, 11, 18, Count - 2, Count - 1], [5], []])
        {
            AssertMinimum(problem, guess, pins, problem.Solve(guess, pins, new SolveOptions { Closed = true }), closed: true);
        }
    }

    [Fact]
    public void Scattered_pins_on_any_length_of_curve_react_with_the_gradient_of_the_action()
    {
        var random = new Random(11);
        foreach (int count in (int[])[9, 127, 128, 129, 130, 131, 259, 1026])
        {
            bool closed = count % 2 == 0;
            (var rod, Sequence guess) = (new Elastica { Rest = 1.0 / count }, closed ? Ellipse(count, 0.17, 0.15) : Wavy(count));
            int[] pins = [0, 1, count - 1, .. Enumerable.Range(0, 5).Select(_ => random.Next(count)), Math.Min(count - 2, 127)];
            SolveResult result = rod.Solve(guess, pins, new SolveOptions { Closed = closed }).EnsureConverged();
            Assert.Equal(Action(rod, result.Curve, closed), result.Action, 1e-9 * result.Action);
            foreach (int site in pins)
            {
                double Moved(double change)
                {
                    Sequence curve = result.Curve.Copy();
                    curve[site, 1] += change * rod.Rest;
                    return Action(rod, curve, closed);
                }

                double slope = (Moved(1e-5) - Moved(-1e-5)) / (2e-5 * rod.Rest);
                Assert.Equal(slope, result.Reactions[site, 1], 1e-4 * (1 + Math.Abs(slope)));
            }
        }
    }

    [Fact]
    public void Invariants_need_not_read_their_own_site()
    {
        Sequence guess = Sample(14, n => [(0.3 * n) + (0.05 * Math.Sin(n)), Math.Sin(0.3 * n)], first: -4);
        int[] pins = [-4, 2, 9];

        AssertMinimum(new Galilean(), guess, pins, new Galilean().Solve(guess, pins));
    }

    [Fact]
    public void Each_span_has_its_own_constants_and_a_free_end_has_none()
    {
        var problem = new CentredRod { Rest = [.. Enumerable.Repeat(1.0 / 59, 60)] };
        SolveResult result = problem.Solve(Wavy(60), [10, 11, 25, 40, 50]);

        Assert.Equal([(0, 9), (12, 24), (26, 39), (41, 49), (51, 59)], result.Spans.Select(span => (span.First, span.Last)));
        Assert.All(
            result.Spans, span => AssertClose(Constants(problem, result, (span.First + span.Last) / 2), span.Constants, 1e-8));
        Assert.All(result.Spans[0].Constants.Concat(result.Spans[^1].Constants), k => Assert.Equal(0, k, 1e-8));
        Assert.Equal(result.Spans[2].Constants, result.Constants);
    }

    [Fact]
    public void A_span_may_cross_the_seam_and_the_seam_is_nowhere_special()
    {
        var problem = new Elastica { Rest = 0.1 };
        var closed = new SolveOptions { Closed = true };
        Sequence guess = Ellipse(48, 0.9, 0.6);
        SolveResult result = problem.Solve(guess, [2, 20, 33, 44], closed);
        SolveResult turned = problem.Solve(Sample(48, n => guess.Row((n + 34) % 48)), [16, 34, 47, 10], closed);

        Assert.Equal((45, 1), (result.Spans[^1].First, result.Spans[^1].Last));
        AssertClose(Constants(problem, turned, 13), result.Spans[^1].Constants, 1e-7);
        Assert.Equal(0, Distance(Sample(48, n => result.Curve.Row((n + 34) % 48)), turned.Curve), 1e-9);
        Assert.Equal(2 * Math.PI, result.Invariants.Column(1).ToArray().Sum(), 1e-9);
    }

    [Fact]
    public void Data_wraps_round_a_closed_curve()
    {
        double[] rest = [.. Enumerable.Range(0, 40).Select(n => 0.15 + (0.03 * Math.Sin(n)))];
        SolveResult result = new CentredRod { Rest = rest }.Solve(Ellipse(40, 1, 0.8), [], new SolveOptions { Closed = true });

        Assert.True(result.IsMinimum, result.Message);
        AssertClose(rest, result.Invariants.Column(0).ToArray(), 1e-3);
    }

    [Theory]
    [InlineData(1e2)]
    [InlineData(1e7)]
    public void Rough_guesses_converge_to_a_minimum(double stiffness)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            int count = random.Next(12, 200);
            double[] modes = [.. Enumerable.Range(1, 6).Select(k => 8 * (random.NextDouble() - 0.5) / k)];
            Sequence guess = Turning(
                count, s => modes.Select((size, k) => size * Math.Sin((2.5 * (k + 1) * s) + k)).Sum() + random.NextDouble());
            var problem = new Elastica { Rest = 1.0 / (count - 1), Stiffness = stiffness };
            SolveResult result =
                problem.Solve(guess, [.. Clamps(count)[(seed % 2)..], .. seed % 3 == 0 ? (int[])[count / 2] : []]);

            Assert.True(result.IsMinimum && result.Iterations <= 30, $"Seed {seed}: {result}");
            Assert.InRange(result.Action, 0, Action(problem, guess));
        }
    }

    [Fact]
    public void A_transformed_problem_has_the_transformed_solution()
    {
        (double sin, double cos) = Math.SinCos(2.2);
        (string Name, double[] Element)[] motions =
        [
            ("centred rod", [cos, -sin, 300, sin, cos, -70, 0, 0, 1]),
            ("centro-affine", [2, 3, 1, 2]),
            ("equi-affine", [2, 3, -5, 1, 2, 4, 0, 0, 1]),
            ("projective line", [1, 2, -1, -1]),
            ("similarity", [1e-3 * cos, -1e-3 * sin, 0, 1e-3 * sin, 1e-3 * cos, 0, 0, 0, 1]),
        ];
        foreach ((string name, double[] element) in motions)
        {
            (IVariationalProblem problem, Func<int, double[]> point) = Cases[name];
            int[] pins = [.. Clamps(Count, problem.Shape.FramePoints), 12];
            SolveResult result = problem.Solve(Sample(Count, point), pins);
            SolveResult moved = problem.Solve(problem.Transform(element, Sample(Count, point)), pins);

            Assert.True(moved.Converged, moved.Message);
            Assert.Equal(0, Distance(problem.Transform(element, result.Curve), moved.Curve), 1e-8);
            Assert.Equal(result.Action, moved.Action, 1e-8 * Math.Abs(result.Action));
        }
    }

    private static double[] Spiral(int n, double step) =>
        [Math.Cos(step * n) * (1 + (0.01 * n)), Math.Sin(step * n) * (1 + (0.0003 * n * n))];
}
