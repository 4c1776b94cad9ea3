using System.Globalization;
using System.Xml.Linq;
using Noether.IO.Reports;

namespace Noether.IO.Tests;

public sealed partial class ReportTests
{
    private static readonly Sequence Circle =
        Sequence.FromRows([.. Enumerable.Range(0, 20).Select(n => new[] { Math.Cos(0.3 * n), Math.Sin(0.3 * n) })], -4);

    [Fact]
    public void The_page_is_self_contained_and_typesets_every_formula()
    {
        foreach (IMovingFrame model in (IMovingFrame[])[new Polygon(), new Rod(), new EveryTerm()])
        {
            Sequence? curve = model is EveryTerm ? null : Circle;
            XElement page = Parse(new Report(model, curve) { Title = "<script>a</script>", Notes = { "<img src=\"x\">" } });
            Assert.Equal(model.Derivation.Formulas.Count, page.Descendants("math").Count());
            Assert.Equal("<script>a</script>", Assert.Single(page.Descendants("h1")).Value);
            Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "script" or "link" or "img" or "code");
            Assert.DoesNotContain(page.Descendants().Attributes(), attribute => attribute.Name.LocalName is "src" or "href");
            Assert.Distinct(page.Descendants().Attributes("id").Select(id => id.Value));
        }
    }

    [Fact]
    public void The_action_of_a_regular_polygon_is_shown()
    {
        string action = Fact(new Report(new Polygon(), Circle), "Action");
        Assert.EndsWith("sites -4 to 13", action);
        Assert.Equal(18 * 2 * Math.Pow(Math.Cos(0.3), 2), double.Parse(action.Split(',')[0], CultureInfo.InvariantCulture), 1e-7);
    }

    [Fact]
    public void A_closed_curve_is_measured_all_the_way_round()
    {
        Sequence heptagon = Sequence.FromRows(
            [.. Enumerable.Range(0, 7).Select(n => new[] { double.CosPi(n / 3.5), double.SinPi(n / 3.5) })], first: 2);
        string action = Fact(new Report(new Polygon(), heptagon) { Closed = true }, "Action");
        double term = (2 * Math.Pow(double.CosPi(1 / 3.5), 2)) + Math.Pow(double.SinPi(1 / 3.5) - Math.Sin(0.3), 2);
        Assert.EndsWith("sites 2 to 8", action);
        Assert.Equal(7 * term, double.Parse(action.Split(',')[0], CultureInfo.InvariantCulture), 1e-7);
        Assert.Equal([.. heptagon.Column(0), heptagon[2, 0]], Plot.ClosedCurve(heptagon).Series[0].X);
    }

    [Fact]
    public void A_solution_shows_its_reactions_and_where_it_touches_a_bound()
    {
        // The string's tension is 1 and each point weighs 1, so the three middle points rest on the floor.
        var model = new StringOnFloor();
        SolveResult result = model.Solve(new Sequence(1, 7), pinned: [0, 6]).EnsureConverged();
        Assert.Equal([[2, 3, 4], [0, 6]], new Plot().AddContacts(result).Series.Select(series => series.X));
        string[] rows = [.. Parse(Report.Of(model, result)).Descendants("tr")
            .Select(row => string.Join('|', row.Elements().Select(cell => cell.Value)))];
        Assert.Contains("0|2.5", rows);
        Assert.Contains("u >= -2|3|1", rows);
    }

    [Fact]
    public void A_diagram_is_dashed_between_the_folds_of_a_double_well()
    {
        // The one free point obeys u³ − 3u = Load, which folds at u = ∓1 and Load = ±2.
        SolutionPath path = new DoubleWell().Solve(Sequence.FromRows([[1], [-2], [-1]]), pinned: [0, 2]).EnsureConverged()
            .Continue(SolveParameter.Member(nameof(DoubleWell.Load)), to: 4);
        var series = Plot.Diagram(result => result.Curve[1, 0], path).Series.ToDictionary(part => part.Label);
        Assert.Equal([-1, 1, 2, -2], [.. series["fold"].X, .. series["fold"].Y], (double a, double b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(PlotStyle.Dashed, series["unstable"].Style);
        Assert.All(series["unstable"].X.Where(double.IsFinite), u => Assert.InRange(u, -1.001, 1.001));
        Assert.All(series["stable"].X.Where(double.IsFinite), u => Assert.InRange(Math.Abs(u), 0.999, 3));
    }

    [Fact]
    public void The_constants_are_flat_on_a_solution_and_not_elsewhere()
    {
        var model = new Polygon();
        double Drift(Sequence curve) => Plot.Drift(model, curve).Series.SelectMany(series => series.Y).Max(Math.Abs);
        Sequence dented = Circle.Copy();
        dented[5, 0] += 0.01;
        Assert.InRange(Drift(Circle), 0, 1e-12);
        Assert.InRange(Drift(dented), 1e-3, 10);
        Assert.Equal(17, model.NoetherConstants(Circle).Count);
    }

    [Fact]
    public void What_cannot_be_measured_is_said_or_refused()
    {
        Assert.Contains("multipliers", Fact(new Report(new Rod(), Circle), "Residual and constants"));
        Assert.Throws<ArgumentException>(() => Plot.Drift(new Polygon(), Circle.Slice(0, 3)));
        Assert.Throws<DomainException>(() => new Report(new Polygon(), new Sequence(2, 9)).ToHtml());
        Assert.DoesNotContain("<svg", new Report(new Polygon()).ToHtml());
    }

    [Fact]
    public void Sites_past_the_end_of_an_array_are_left_out()
    {
        Sequence curve = Sequence.FromRows([.. Enumerable.Range(-4, 20).Select(Circle.Row)]);
        Assert.EndsWith("sites 0 to 15", Fact(new Report(new Tapered { Stiffness = new double[17] }, curve), "Action"));
        Assert.Throws<InvalidOperationException>(() => new Report(new Tapered(), curve).ToHtml());
    }

    private static XElement Parse(Report report) => XElement.Parse(report.ToHtml().Replace("<!DOCTYPE html>", ""));

    private static string Fact(Report report, string name) =>
        Parse(report).Descendants("tr").Single(row => row.Element("th")?.Value == name).Element("td")!.Value;

    [LieGroup("[[a, b], [c, d]]", "a*d - b*c = 1")]
    [GroupAction("x -> a*x + b*y", "y -> c*x + d*y")]
    [Normalization("x[0] = 1", "y[0] = 0", "x[1] = 0")]
    [Invariant("kappa", "(x[0]*y[2] - x[2]*y[0])/(x[1]*y[2] - x[2]*y[1])")]
    [Invariant("tau", "x[0]*y[1] - x[1]*y[0]")]
    [Lagrangian("kappa^2/2 + (tau - sin(0.3))^2")]
    [Omit(Parts.Solve | Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class Polygon;

    [LieGroup("[[cos(phi), -sin(phi), a], [sin(phi), cos(phi), b], [0, 0, 1]]")]
    [GroupAction("x -> cos(phi)*x - sin(phi)*y + a", "y -> sin(phi)*x + cos(phi)*y + b")]
    [Normalization("x[0] = 0", "y[0] = 0", "y[1] = 0", "x[1] > 0")]
    [Invariant("edge_len", "iota(x[1])")]
    [Invariant("θ", "atan2(iota(y[2]), iota(x[2] - x[1]))")]
    [Lagrangian("abs(θ)^3/edge_len^(1/3) + exp(-θ[1])*pi")]
    [Constraint("edge_len = 0.3")]
    [Omit(Parts.Solve | Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class Rod;

    [Variables("u")]
    [Lagrangian("(u[1] - u)^2/2")]
    [External("u")]
    [Constraint("u >= -2")]
    [Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class StringOnFloor;

    [Variables("u")]
    [Lagrangian("(u[1] - u)^2/2")]
    [External("u^4/4 - 5*u^2/2 - Load*u")]
    [Omit(Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class DoubleWell
    {
        public double Load { get; init; } = -4;
    }

    [Variables("u")]
    [Lagrangian("max(u, 0)^2 + min(u[1], n) + asinh(u) + acos(u/9) + tanh(u) + sign(u) + cbrt(u) + 2^u")]
    [External("u*ln(u)")]
    [Constraint("0 <= u[1] - u <= 1")]
    [Constraint("sum(u) = 3")]
    [Omit(Parts.Solve | Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class EveryTerm;

    [Geometry(typeof(EuclideanPlane))]
    [Lagrangian("Stiffness[1]*theta^2 + len")]
    [Omit(Parts.Solve | Parts.March | Parts.Vectors | Parts.Numbers)]
    private sealed partial class Tapered
    {
        public double[] Stiffness { get; init; } = [];
    }
}
