namespace Noether.LinearAlgebra;

/// <summary>A floating-point arithmetic, in ordinary or doubled precision. Its default value is zero.</summary>
internal interface IReal<T> : IField<T>
    where T : struct, IReal<T>
{
    /// <summary>The nearest double.</summary>
    double Value { get; }

    static abstract implicit operator T(double value);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, double right);
}
