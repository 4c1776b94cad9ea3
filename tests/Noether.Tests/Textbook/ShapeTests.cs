using static System.Math;
using static Noether.Tests.Textbook.Reference;

namespace Noether.Tests.Textbook;

/// <summary>Problems of statics and geometry, from straight guesses and in the units of their textbooks.</summary>
public sealed class ShapeTests
{
    [Fact]
    public void A_flight_along_a_parallel_straightens_to_the_great_circle()
    {
        const int Edges = 30;
        static double[] Place(double east) => [Cos(0.7) * Cos(east), Cos(0.7) * Sin(east), Sin(0.7)];
        var parallel = Sequence.FromRows([.. Enumerable.Range(0, Edges + 1).Select(n => Place(2.8 * n / Edges))]);
        double arc = Acos(Place(0).Zip(Place(2.8), (a, b) => a * b).Sum());

        Assert.Equal(arc * arc / Edges, new GreatCircle().Solve(parallel, [0, Edges]).Least().Action, 1e-12);
    }

    /// <summary>A circle of length L on the unit sphere has the geodesic curvature √((2π/L)² − 1).</summary>
    [Fact]
    public void A_closed_elastica_on_the_sphere_is_a_small_circle() => AssertSecondOrder(
        n =>
        {
            const double Length = 4;
            var oval =
                Sequence.FromRows([.. Enumerable.Range(0, n).Select(i => new[] { Cos(Tau * i / n), 0.5 * Sin(Tau * i / n), 1 })]);
            SolveResult result = new SphericalElastica(Length / n).Solve(oval, [], new() { Closed = true }).Least();
            return result.Action - (Length * (Pow(Tau / Length, 2) - 1));
        },
        40,
        0.01);

    [Theory]
    [InlineData(1)]
    [InlineData(0.02)]
    public void A_geodesic_of_the_half_plane_is_a_semicircle(double height)
    {
        Sequence curve = new HalfPlaneGeodesic().Solve(Straight(40, [-3, height], [3, height]), [0, 40]).Least().Curve;
        Assert.All(
            Enumerable.Range(0, 41), n => Assert.Equal(double.Hypot(3, height), double.Hypot(curve[n, 0], curve[n, 1]), 1e-8));
    }

    /// <summary>The bead enters with the speed of a fall from y = 0, a quarter turn along the cycloid.</summary>
    [Fact]
    public void The_brachistochrone_is_a_cycloid() => AssertSecondOrder(
        n =>
        {
            const double Radius = 0.5, G = 9.81;
            var bead = new Brachistochrone(Radius * ((PI / 2) + 1) / n, G);
            return bead.Solve(Straight(n, [Radius], [2 * Radius]), [0, n]).Least().Action - (PI / 2 * Sqrt(Radius / G));
        },
        50,
        1e-5);

    /// <summary>From rest, the time has an infinite slope by the depth of the first point.</summary>
    [Fact]
    public void A_bead_at_rest_is_told_how_to_start_and_then_takes_the_cycloid()
    {
        const int Edges = 2000;
        var bead = new Brachistochrone(PI / 2 / Edges, 9.81);
        SolveResult atRest = bead.Solve(Straight(Edges, [0], [1]), [0, Edges]);

        Assert.Equal((SolveStatus.Stalled, 0), (atRest.Status, atRest.Site));
        Assert.Contains("from 0 to 1e-30", atRest.Message, StringComparison.Ordinal);
        Assert.Equal(PI * Sqrt(0.5 / 9.81), bead.Solve(Straight(Edges, [1e-30], [1]), [0, Edges]).Least().Action, 4e-5);
    }

    /// <summary>Rings in millimetres, at the distance for which the waist is 40.</summary>
    [Fact]
    public void A_soap_film_between_rings_is_a_catenoid()
    {
        double ring = 40 * Cosh(1);
        AssertSecondOrder(
            n => new SoapFilm(80.0 / n).Solve(Straight(n, [ring], [ring]), [0, n]).Least().Curve[n / 2, 0] - 40, 50, 0.01);
    }

    /// <summary>The waist c solves c·cosh(1/2c) = 1, and the area is πc·(1 + c·sinh(1/c)).</summary>
    [Theory]
    [InlineData(100)]
    [InlineData(2000)]
    public void A_soap_film_whose_points_may_slide_does_not_bunch_them(int edges)
    {
        double waist = 1;
        for (int i = 0; i < 100; i++)
        {
            waist = 1 / Cosh(0.5 / waist);
        }

        SolveResult film = new SlidingFilm().Solve(Straight(edges, [0, 1], [1, 1]), [0, edges]).Least();
        Assert.Equal(PI * waist * (1 + (waist * Sinh(1 / waist))), film.Action, 0.4 / edges / edges);
    }

    [Fact]
    public void Particles_that_creep_apart_for_ever_are_said_to_have_perhaps_no_minimum()
    {
        SolveResult result = new GaussianCores().Solve(Straight(20, [0], [20]), [0]);
        Assert.Equal(SolveStatus.IterationLimit, result.Status);
        Assert.Contains("still falling as the step in u grows", result.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_soap_film_between_rings_too_far_apart_has_no_solution() =>
        Assert.False(new SoapFilm(1.4 / 50).Solve(Straight(50, [1], [1]), [0, 50]).Converged);

    /// <summary>Water in SI units, from a flat film. The reference shoots the Young–Laplace equation from the apex.</summary>
    [Theory]
    [InlineData(0, 2e-3)]
    [InlineData(9810, 3e-3)]
    [InlineData(9810, 5e-3)]
    public void A_pendant_drop_of_given_volume_obeys_Young_and_Laplace(double weight, double arc)
    {
        const double Tension = 0.072, Apex = 1.6e-3;
        double[] Rate(double[] s) =>
        [
            Cos(s[2]), Sin(s[2]), (2 / Apex) - (weight * s[1] / Tension) - (s[0] == 0 ? 1 / Apex : Sin(s[2]) / s[0]),
            PI * s[0] * s[0] * Sin(s[2]),
        ];

        double[] rim = Integrate(Rate, [0, 0, 0, 0], arc);
        var drop = new PendantDrop(Tension, weight, rim[3]);
        var onAxis = new SolveOptions { Supports = [Support.Hold(0, 0)] };
        AssertSecondOrder(n => drop.Solve(Straight(n, [0, 0], [rim[0], 0]), [n], onAxis).Least().Curve[0, 1] + rim[1], 40, 2e-6);
    }

    /// <summary>
    /// In SI units. A kink that is w atoms wide has the energy of the sine-Gordon soliton, (2a/π)·√(2·Spring·Depth), times
    /// 1 − 1/(72w²) + O(w⁻⁴). With an odd number of atoms, the straight guess has one on the crest. On a long chain it costs
    /// almost nothing to move a wide kink, so the minimum lies along a curved and nearly level valley.
    /// </summary>
    [Theory]
    [InlineData(1.5, 60)]
    [InlineData(2, 80)]
    [InlineData(2, 81)]
    [InlineData(2.5, 400)]
    [InlineData(3, 61)]
    [InlineData(3, 80)]
    [InlineData(3, 101)]
    [InlineData(3, 401)]
    [InlineData(3.5, 80)]
    [InlineData(4, 80)]
    [InlineData(6, 121)]
    public void A_Frenkel_Kontorova_chain_forms_a_kink(double width, int springs)
    {
        const double Spring = 20, Period = 2.5e-10;
        double depth = Spring * Pow(Period / (PI * width), 2) / 2, soliton = 2 * Period / PI * Sqrt(2 * Spring * depth);
        SolveResult kink = new FrenkelKontorova(Spring, depth, Period).Solve(Straight(springs, [0], [Period]), [0, springs]);

        Assert.Equal(1 - (1 / (72 * width * width)), kink.Least().Action / soliton, 2e-3 / Pow(width, 4));
    }

    /// <summary>Hetényi's infinite beam under a wheel, in newtons and metres. The foundation alone holds it.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_rail_on_an_elastic_foundation_sinks_under_a_wheel(bool isPinned) => AssertSecondOrder(
        n =>
        {
            const double EI = 6.4e6, Modulus = 3e7, Wheel = 1e5, Length = 30;
            double[] force = new double[n + 1];
            force[n / 2] = Wheel;
            SolveResult result = new Rail(EI, Modulus, Length / n, force).Solve(new Sequence(1, n + 1), isPinned ? [0, n] : []);
            return result.Least().Curve[n / 2, 0] - (Wheel * Pow(Modulus / (4 * EI), 0.25) / (2 * Modulus));
        },
        300,
        2e-6);
}
