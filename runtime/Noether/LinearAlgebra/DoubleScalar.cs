namespace Noether.LinearAlgebra;

/// <summary>
/// A double as an <see cref="IReal{T}"/>, with the same layout, so that spans of either can be cast to the other.
/// </summary>
internal readonly struct DoubleScalar(double value) : IReal<DoubleScalar>
{
    public static DoubleScalar One => 1;

    public double Value { get; } = value;

    public bool IsZero => Value == 0;

    public static implicit operator DoubleScalar(double value) => new(value);

    public static DoubleScalar operator +(DoubleScalar left, DoubleScalar right) => new(left.Value + right.Value);

    public static DoubleScalar operator -(DoubleScalar value) => new(-value.Value);

    public static DoubleScalar operator -(DoubleScalar left, DoubleScalar right) => new(left.Value - right.Value);

    public static DoubleScalar operator *(DoubleScalar left, DoubleScalar right) => new(left.Value * right.Value);

    public static DoubleScalar operator *(DoubleScalar left, double right) => new(left.Value * right);

    public static DoubleScalar operator /(DoubleScalar left, DoubleScalar right) => new(left.Value / right.Value);

    public bool Exceeds(DoubleScalar other) => Math.Abs(Value) > Math.Abs(other.Value);
}
