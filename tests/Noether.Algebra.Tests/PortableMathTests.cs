using CsCheck;

namespace Noether.Algebra.Tests;

public class PortableMathTests
{
    /// <summary>
    /// A power is an exponential, whose argument may be several hundred, and rounding in that is magnified as much.
    /// </summary>
    private const double Tolerance = 2e-13;

    [Fact]
    public void Functions_agree_to_rounding() => Gen.Select(Gen.Double[-30, 30], Gen.Double[-3, 3]).ForAll(at =>
    {
        (double x, double y) = at;
        Close(Math.Sin(x), PortableMath.Sin(x));
        Close(Math.Cos(x), PortableMath.Cos(x));
        Close(Math.Exp(x), PortableMath.Exp(x));
        Close(Math.Log(x), PortableMath.Log(x));
        Close(Math.Sinh(y), PortableMath.Sinh(y));
        Close(Math.Cosh(x), PortableMath.Cosh(x));
        Close(Math.Tanh(y), PortableMath.Tanh(y));
        Close(Math.Atan2(y, x), PortableMath.Atan2(y, x));
        Close(Math.Pow(x, y), PortableMath.Pow(x, y));
        Close(Math.Pow(x, (int)(3 * y)), PortableMath.Pow(x, (int)(3 * y)));
    }, count: 2000);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(1e300)]
    [InlineData(-1e300)]
    [InlineData(1e-310)]
    [InlineData(0)]
    public void Extreme_arguments_give_the_limits(double x)
    {
        Close(Math.Exp(x), PortableMath.Exp(x));
        Close(Math.Log(x), PortableMath.Log(x));
        Close(Math.Tanh(x), PortableMath.Tanh(x));
        Close(Math.Atan(x), PortableMath.Atan2(x, 1));
    }

    private static void Close(double expected, double actual) => Assert.True(
        expected.Equals(actual) || Math.Abs(expected - actual) <= (Tolerance * Math.Abs(expected)) + 1e-24,
        $"{expected} != {actual}");
}
