namespace Noether.LinearAlgebra;

/// <summary>The arithmetic of an elimination, so that one routine serves both ordinary and doubled precision.</summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    /// <summary>The nearest double.</summary>
    double Value { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator *(T left, double right);

    static abstract T operator /(T left, T right);
}
