using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;
using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

public class KeplerTests
{
    private const double Eccentricity = 0.5;

    [Fact]
    public void The_orbit_is_that_of_Verlets_method_in_the_points()
    {
        const double Step = 0.05;
        Sequence curve = March(Step, 500).Curve;
        (double[] before, double[] now) = (curve.Row(0), curve.Row(1));
        for (int site = 2; site <= curve.Last; site++)
        {
            double pull = Step * Step / Math.Pow(double.Hypot(now[0], now[1]), 3);
            (before, now) = (now, [((2 - pull) * now[0]) - before[0], ((2 - pull) * now[1]) - before[1]]);
            Assert.Equal(0, double.Hypot(now[0] - curve[site, 0], now[1] - curve[site, 1]), 1e-9);
        }
    }

    [Fact]
    public void Wild_orbits_never_stop_early()
    {
        // In the points each step is explicit, so there is always a next one: past the centre, too, where the angle jumps by half
        // a turn.
        var random = new Random(3);
        var orbit = new Orbit { Step = 0.3 };
        for (int trial = 0; trial < 200; trial++)
        {
            Sequence curve = orbit.MarchCurve(
                Points(2, _ => [random.NextDouble() - 0.5, random.NextDouble() - 0.5], first: 0), 20).Converged().Curve;
            for (int n = 1; n < curve.Last; n++)
            {
                double pull = 0.09 / Math.Pow(double.Hypot(curve[n, 0], curve[n, 1]), 3);
                double expected = ((2 - pull) * curve[n, 0]) - curve[n - 1, 0];
                Assert.Equal(expected, curve[n + 1, 0], 1e-10 * (1 + double.Hypot(curve[n + 1, 0], curve[n + 1, 1])));
            }
        }
    }

    [Fact]
    public void The_orbit_converges_to_the_ellipse_at_second_order()
    {
        double[] errors = [.. new[] { 500, 1000, 2000, 4000 }.Select(steps =>
        {
            double step = 2 * Math.PI / steps;
            Sequence curve = March(step, steps).Curve;
            return Enumerable.Range(0, curve.Count).Max(n => MathNet.Numerics.Distance.Euclidean(curve.Row(n), Exact(n * step)));
        })];
        Assert.All(errors.Zip(errors[1..]), pair => Assert.InRange(pair.First / pair.Second, 3.9, 4.1));
        Assert.InRange(errors[^1], 0, 1e-3);
    }

    [Fact]
    public void Angular_momentum_is_kept_where_Runge_Kutta_loses_it()
    {
        const double Step = 0.1;
        const int Steps = 5000;
        Sequence curve = March(Step, Steps).Curve;
        double Momentum(int n) => ((curve[n, 0] * curve[n + 1, 1]) - (curve[n + 1, 0] * curve[n, 1])) / Step;
        Assert.All(Enumerable.Range(0, Steps), n => Assert.Equal(1, Momentum(n) / Momentum(0), 1e-11));

        Vector<double> first = CreateVector.Dense([1 - Eccentricity, 0, 0, Math.Sqrt((1 + Eccentricity) / (1 - Eccentricity))]);
        Vector<double> last = RungeKutta.FourthOrder(first, 0, Step * Steps, Steps + 1, (_, y) =>
        {
            double cube = Math.Pow(double.Hypot(y[0], y[1]), 3);
            return CreateVector.Dense([y[2], y[3], -y[0] / cube, -y[1] / cube]);
        })[^1];
        Assert.InRange(Math.Abs((((last[0] * last[3]) - (last[1] * last[2])) / (first[0] * first[3])) - 1), 1e-4, 1);
    }

    [Fact]
    public void A_million_steps_drift_by_less_than_a_billionth()
    {
        var orbit = new Orbit();
        MarchResult result =
            orbit.March(orbit.Invariants(Points(2, n => Exact(n * orbit.Step), first: 0)), 1_000_000).Converged();
        Sequence s = result.Invariants;
        double Momentum(int n) => s[n, 0] * s[n + 1, 0] * Math.Sin(s[n, 1]) / orbit.Step;
        Assert.Equal(1, Momentum(1_000_000) / Momentum(0), 1e-11);
        Assert.InRange(result.Drift, Math.Abs((Momentum(999_000) / Momentum(1)) - 1) / 2, 1e-11);
    }

    private static MarchCurveResult March(double step, int steps) =>
        new Orbit { Step = step }.MarchCurve(Points(2, n => Exact(n * step), first: 0), steps).Converged();

    /// <summary>The ellipse with semi-major axis 1, by Kepler's equation.</summary>
    private static double[] Exact(double time)
    {
        double anomaly = time;
        for (int i = 0; i < 60; i++)
        {
            anomaly = time + (Eccentricity * Math.Sin(anomaly));
        }

        return [Math.Cos(anomaly) - Eccentricity, Math.Sqrt(1 - (Eccentricity * Eccentricity)) * Math.Sin(anomaly)];
    }
}
