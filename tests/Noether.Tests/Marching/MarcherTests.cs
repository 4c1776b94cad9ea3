using static Noether.Tests.Marching.Starts;

namespace Noether.Tests.Marching;

public class MarcherTests
{
    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Starts))]
    [InlineData("chain")]
    public void A_stream_gives_the_sites_and_the_status_of_a_whole_march(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        foreach (bool backward in new[] { false, true })
        {
            MarchCurveResult whole = problem.MarchCurve(points, backward ? -420 : 420);
            var marcher = new Marcher(problem, backward);
            marcher.StartCurve(points);
            int count = 0;
            for (; count < 400 && marcher.MoveNext(); count++)
            {
                Assert.Equal(whole.Invariants.Row((int)marcher.Site), marcher.Invariants.ToArray());
                Assert.Equal(whole.Curve.Row((int)marcher.Site), marcher.Point.ToArray());
            }

            Assert.InRange(count, 14, 400);
            Assert.Equal(count == 400 ? MarchStatus.Converged : whole.Status, marcher.Status);
            Assert.Equal(whole.Constants, marcher.Constants.ToArray());
            Assert.Equal(whole.StartMismatch, marcher.StartMismatch);
        }
    }

    [Theory]
    [InlineData("orbit")]
    [InlineData("rod")]
    [InlineData("chain")]
    public void A_second_run_allocates_nothing(string name)
    {
        (IVariationalProblem problem, Sequence points) = Of(name);
        Sequence start = problem.Invariants(points);
        var marcher = new Marcher(problem);
        long allocated = LeastAllocated(() =>
        {
            marcher.Start(start);
            while (marcher.MoveNext() && marcher.Site < 3000)
            {
            }
        });

        Assert.Equal((3000, 0), (marcher.Site, allocated));
        Assert.InRange(marcher.Drift, double.Epsilon, 1e-10);
    }

    [Fact]
    public void A_march_allocates_little_beyond_its_result()
    {
        (IVariationalProblem problem, Sequence points) = Of("orbit");
        Sequence start = problem.Invariants(points);
        Assert.InRange(LeastAllocated(() => problem.March(start, 20_000)) - (20_000 * 2 * sizeof(double)), 0, 5000);
    }

    [Fact]
    public void Misuse_is_explained()
    {
        var marcher = new Marcher(new Orbit());
        Assert.Throws<InvalidOperationException>(() => marcher.MoveNext());
        marcher.Start(Points(2, _ => [1, 0.1]));
        Assert.True(marcher.MoveNext());
        Assert.Contains("StartCurve", Assert.Throws<InvalidOperationException>(() => marcher.Point.Length).Message);
    }
}
