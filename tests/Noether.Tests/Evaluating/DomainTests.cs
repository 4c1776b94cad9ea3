namespace Noether.Tests.Evaluating;

public sealed class DomainTests
{
    [Fact]
    public void A_repeated_point_is_refused_with_its_site()
    {
        var curve = Sequence.FromRows([[0, 0], [1, 0], [2, 1], [2, 1], [3, 3]], first: 10);
        var error = Assert.Throws<DomainException>(() => new GradedRod().Invariants(curve));
        Assert.Equal(12, error.Site);
        Assert.StartsWith("(x[1] - x[0])^2 + (y[1] - y[0])^2", error.Condition, StringComparison.Ordinal);
        Assert.Equal(12, Assert.Throws<DomainException>(() => new GradedRod().Frame(curve, 12, new double[9])).Site);
    }

    [Fact]
    public void Points_that_are_collinear_but_for_rounding_are_refused()
    {
        var plane = Sequence.FromRows([[0, 1], [100.1, 200.3], [100.2, 200.6], [100.3, 200.9], [7, 7]]);
        var space = Sequence.FromRows([[0, 1, 5], [1.1, 2.3, 0.7], [1.2, 2.6, 1.4], [1.3, 2.9, 2.1], [7, 7, 7]]);
        Assert.NotEqual(0, ((100.2 - 100.1) * (200.9 - 200.6)) - ((100.3 - 100.2) * (200.6 - 200.3)));
        Assert.Equal(1, Assert.Throws<DomainException>(() => new Affine().Invariants(plane)).Site);
        Assert.Equal(1, Assert.Throws<DomainException>(() => new Polygon().Invariants(space)).Site);
    }

    [Fact]
    public void A_very_fine_curve_keeps_its_digits()
    {
        const double H = 1e-6;
        var helix = Sequence.FromRows(
            [.. Enumerable.Range(0, 4).Select(n => new[] { Math.Sin(n * H), -2 * Math.Pow(Math.Sin(n * H / 2), 2), n * H })]);
        Assert.Equal(H / Math.Sqrt(2), new Polygon().Invariants(helix)[0, Polygon.Columns.Theta], 1e-14);
    }

    [Fact]
    public void The_branch_that_the_invariants_cannot_tell_is_refused()
    {
        var error = Assert.Throws<DomainException>(
            () => new OpenSign().Invariants(Sequence.FromRows([[0, 0], [1, 0], [2, 0.5], [1.5, 1]])));
        Assert.Equal(1, error.Site);
        Assert.Contains("branch", error.Condition, StringComparison.Ordinal);
    }

    [Fact]
    public void A_half_angle_frame_refuses_only_the_direction_in_which_it_vanishes()
    {
        var fine = Sequence.FromRows([[0, 2], [0.001, 2], [0.002, 2.001]]);
        Assert.Equal(2 * Math.Asinh(0.001 / 4), Math.Log(new HalfPlane().Invariants(fine)[0, 0]), 1e-11);
        var falling = Sequence.FromRows([[-1.08, 2.7], [-1.014, 2.382], [-1.013, 2.081], [-0.915, 1.866]]);
        var error = Assert.Throws<DomainException>(() => new HalfPlane().Invariants(falling));
        Assert.Equal(1, error.Site);
        Assert.EndsWith("(a factor of the frame's determinant)", error.Condition, StringComparison.Ordinal);
    }

    [Fact]
    public void A_scan_lists_every_site_without_throwing()
    {
        var curve = Sequence.FromRows([[0, 0], [1, 1], [2, 2], [3, 5], [5, 6], [7, 7], [8, 10], [9, 20], [double.NaN, 0]]);

        // Points 0 to 2 and 3 to 5 are collinear and point 8 is NaN. Each also spoils the invariants that read it.
        Assert.Equal([0, 2, 3, 5, 6, 8], new Affine().ScanDomain(curve).Select(violation => violation.Site));
    }

    [Fact]
    public void An_increasing_sequence_has_everything_but_a_real_frame()
    {
        var model = new Projective();
        var curve = Sequence.FromRows([[0], [1], [3], [4], [7], [9]]);
        Assert.Equal(1, Assert.Throws<DomainException>(() => model.Frame(curve, 1, new double[4])).Site);
        Assert.Equal(9, model.Reconstruct(model.Invariants(curve), curve.Slice(0, 3))[5, 0], 1e-12);
    }

    [Fact]
    public void A_point_that_its_frame_sends_to_infinity_is_in_the_domain()
    {
        // Point 3 is the harmonic conjugate of point 1, where kappa = −1.
        var model = new Projective();
        var curve = Sequence.FromRows([[0], [2], [3], [6], [7]]);
        Sequence invariants = model.Invariants(curve);
        Assert.Equal(-1, invariants[0, 0]);
        Assert.Equal(7, model.Reconstruct(invariants, curve.Slice(0, 3))[4, 0], 1e-12);
    }

    [Fact]
    public void Evaluators_name_the_condition_in_place_of_a_NaN()
    {
        var invariants = Sequence.FromRows([[2, 1], [-2, 1], [2, double.NaN]]);
        Assert.Equal("kappa >= 0 (a radicand in L)",
            Assert.Throws<DomainException>(() => new WithFunctions().Lagrangian(invariants, 1)).Condition);
        Assert.Equal(
            "tau is finite", Assert.Throws<DomainException>(() => new WithFunctions().Lagrangian(invariants, 2)).Condition);
        Assert.Throws<DomainException>(() => Linear.MaurerCartan(kappa: 2, tau: 0));
        Assert.Equal((2, 0.25, -4, 0), Linear.MaurerCartan(kappa: 2, tau: 4));
    }

    [Fact]
    public void Reconstruct_refuses_gaps_and_starts_that_do_not_fit()
    {
        var model = new Linear();
        var curve = Sequence.FromRows([.. Enumerable.Range(0, 8).Select(n => new[] { Math.Cos(n), Math.Sin(n) })]);
        Sequence invariants = model.Invariants(curve);
        Assert.Throws<ArgumentException>(() => model.Reconstruct(invariants, curve.Slice(0, 1)));
        Assert.Throws<ArgumentException>(() => model.Reconstruct(invariants.Slice(3, 5), curve.Slice(0, 2)));
        invariants[3, 0] = double.NaN;
        Assert.Equal(3, Assert.Throws<DomainException>(() => model.Reconstruct(invariants, curve.Slice(0, 2))).Site);
    }

    [Fact]
    public void A_slice_keeps_its_site_numbers_and_shares_its_values()
    {
        var sequence = Sequence.FromRows([[1, 2], [3, 4], [5, 6]], first: -1);
        Sequence slice = sequence.Slice(0, 2), copy = slice.Copy();
        slice[1, 1] = 9;
        Assert.Equal([2, 4, 9], sequence.Column(1).ToArray());
        Assert.Equal([5, 6], copy.Row(1));
        Assert.Throws<ArgumentOutOfRangeException>(() => slice[-1, 0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => slice.Slice(1, 2));
        Assert.Throws<ArgumentException>(() => Sequence.FromRows([[1, 2], [3]]));
    }
}
