using System.Numerics;
using System.Reflection;

namespace Noether.IO.Tests;

/// <summary>Runs the two samples that take a file, and measures what they write.</summary>
public sealed class SampleTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Uneven_points_of_a_circle_are_faired_to_the_circle()
    {
        Complex[] faired =
            Fair([.. new[] { 0, 0.9, 1.5, 2.7, 3.5, 4.7, 5.4, 0 }.Select(t => Complex.FromPolarCoordinates(1, t))]);

        // A free elastica bulges a little between the points, since a larger circle bends less.
        Assert.All(faired, point => Assert.InRange(point.Magnitude, 0.995, 1.02));
        Assert.InRange(Turns(faired).Max(), 0, 0.05);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.02, 2)]
    public void A_coarse_section_keeps_its_trailing_edge_and_grows_no_loop(double thickness, int corners)
    {
        Complex[] upper = [new(1, thickness), new(0.85, 0.06), new(0.6, 0.12), new(0.2, 0.14)];
        Complex[] section = [.. upper, new(0, 0.01), .. Enumerable.Reverse(upper).Select(Complex.Conjugate), upper[0]];
        Complex[] faired = Fair(section);
        Assert.Equal(corners, Turns([.. faired, faired[1]]).Count(turn => turn > 0.5));
        Assert.All(section, point => Assert.Contains(point, faired));
        Assert.All(faired, point => Assert.InRange(Distance(point, section), 0, 0.06));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_fairest_curve_stays_within_the_distance_and_bends_no_more_than_the_true_one(bool closed)
    {
        var random = new Random(3);
        Complex True(double t) => closed ? new(1.5 * Math.Cos(t), Math.Sin(t)) : new(t, Math.Sin(t) / 2);
        Complex[] truth = [.. Enumerable.Range(0, 150).Select(n => True(Math.Tau * n / 150))];
        Complex[] noisy =
            [.. truth.Select(p => p + Complex.FromPolarCoordinates(0.029 * random.NextDouble(), 7 * random.NextDouble()))];
        Complex[] faired = Fair(noisy, "--within", "0.03");
        Assert.Equal(closed, faired[0] == faired[^1]);
        Assert.All(noisy, point => Assert.InRange(Distance(point, faired), 0, 0.03 + 1e-8));
        Assert.InRange(Energy(faired), 0.7 * Energy(truth), Energy(closed ? [.. truth, truth[0], truth[1]] : truth));
    }

    [Fact]
    public void The_race_line_of_a_ring_is_its_outer_margin()
    {
        Sequence ring = Sequence.FromRows(
            [.. Enumerable.Range(0, 40).Select(n => new[] { 30 * double.CosPi(n / 20.0), 30 * double.SinPi(n / 20.0), 5, 3 })]);
        Assert.All(Run("RaceLine", ring, "line", []), point => Assert.Equal(34, point.Magnitude, 1e-6));
    }

    [Fact]
    public void The_race_line_of_a_gently_winding_stage_is_straight()
    {
        Sequence stage =
            Sequence.FromRows([.. Enumerable.Range(0, 41).Select(n => new[] { 5.0 * n, 2 * double.SinPi(n / 10.0), 4, 4 })]);
        Assert.All(Run("RaceLine", stage, "line", []), point => Assert.Equal(0, point.Imaginary, 1e-6));
    }

    private static IEnumerable<double> Turns(Complex[] line) =>
        Enumerable.Range(1, line.Length - 2).Select(i => Math.Abs(((line[i + 1] - line[i]) / (line[i] - line[i - 1])).Phase));

    private static double Energy(Complex[] line) =>
        Turns(line).Select((turn, i) => 2 * turn * turn / (line[i + 2] - line[i]).Magnitude).Sum();

    private static double Distance(Complex point, Complex[] line) =>
        line.Zip(line[1..]).Where(edge => edge.First != edge.Second).Min(edge =>
    {
        Complex step = edge.Second - edge.First;
        return (point - edge.First - (Math.Clamp(((point - edge.First) / step).Real, 0, 1) * step)).Magnitude;
    });

    private Complex[] Fair(Complex[] points, params string[] options) =>
        Run("Fairing", Sequence.FromRows([.. points.Select(p => new[] { p.Real, p.Imaginary })]), "faired", options);

    private Complex[] Run(string sample, Sequence input, string suffix, string[] options)
    {
        string path = Path.Combine(folder, "input.txt");
        CurveFile.WriteRows(path, input);
        string[] arguments = [path, "--out", folder, .. options];
        Assert.Equal(0, Assembly.Load($"Noether.Samples.{sample}").EntryPoint!.Invoke(null, [arguments]));
        Sequence output = CurveFile.Read(Path.Combine(folder, $"input-{suffix}.csv"), "x", "y");
        return [.. Enumerable.Range(0, output.Count).Select(site => new Complex(output[site, 0], output[site, 1]))];
    }
}
