using System.Numerics;
using System.Runtime.Intrinsics;
using Noether.CompilerServices;

namespace Noether.Tests.Evaluating;

/// <summary>The cuts that range kernels make, at the widths that this processor's own vectors may not have.</summary>
public sealed class LanesTests
{
    private static readonly double[] Sites = [.. Enumerable.Range(0, 16).Select(site => (double)site)];

    [Fact]
    public void An_earlier_vector_holds_the_earlier_sites_at_every_width()
    {
        (Vector128<double> a, Vector128<double> b) = (Vector128.Create(Sites, 0), Vector128.Create(Sites, 2));
        Assert.Equal([Vector128.Create(Sites, 1), a], [Lanes.Earlier(a, b, 1), Lanes.Earlier(a, b, 2)]);
        (Vector256<double> c, Vector256<double> d) = (Vector256.Create(Sites, 0), Vector256.Create(Sites, 4));
        Assert.Equal(
            [Vector256.Create(Sites, 3), Vector256.Create(Sites, 2), Vector256.Create(Sites, 1), c],
            [Lanes.Earlier(c, d, 1), Lanes.Earlier(c, d, 2), Lanes.Earlier(c, d, 3), Lanes.Earlier(c, d, 4)]);
        (Vector512<double> e, Vector512<double> f) = (Vector512.Create(Sites, 0), Vector512.Create(Sites, 8));
        Assert.Equal(
            [Vector512.Create(Sites, 7), Vector512.Create(Sites, 3), e],
            [Lanes.Earlier(e, f, 1), Lanes.Earlier(e, f, 5), Lanes.Earlier(e, f, 8)]);
    }

    [Fact]
    public void Counting_numbers_the_lanes()
    {
        Assert.Equal(new Vector<double>(Sites, 3), Lanes.Counting(new Vector<double>(3)));
        Assert.Equal(Vector512.Create(Sites, 3), Lanes.Counting(Vector512.Create(3.0)));
    }
}
