namespace Noether.LinearAlgebra;

/// <summary>The unevaluated sum of two doubles, which has about 32 digits (Dekker's arithmetic, with Knuth's two-sum).</summary>
internal readonly struct DoubleDouble(double value, double error) : IReal<DoubleDouble>
{
    public static DoubleDouble One => 1;

    public double Value { get; } = value;

    public bool IsZero => Value == 0;

    private double Error { get; } = error;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        double sum = left.Value + right.Value, share = sum - left.Value;
        return Normalize(sum, left.Value - (sum - share) + (right.Value - share) + (left.Error + right.Error));
    }

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.Value, -value.Error);

    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        double product = left.Value * right.Value;
        double cross = (left.Value * right.Error) + (left.Error * right.Value);
        return Normalize(product, Math.FusedMultiplyAdd(left.Value, right.Value, -product) + cross);
    }

    public static DoubleDouble operator *(DoubleDouble left, double right)
    {
        double product = left.Value * right;
        return Normalize(product, Math.FusedMultiplyAdd(left.Value, right, -product) + (left.Error * right));
    }

    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        double quotient = left.Value / right.Value;
        return Normalize(quotient, (left + (right * -quotient)).Value / right.Value);
    }

    public bool Exceeds(DoubleDouble other) => Math.Abs(Value) > Math.Abs(other.Value);

    private static DoubleDouble Normalize(double large, double small)
    {
        double sum = large + small;
        return new(sum, small - (sum - large));
    }
}
