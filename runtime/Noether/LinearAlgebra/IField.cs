namespace Noether.LinearAlgebra;

/// <summary>
/// All that elimination asks of a number type, so that one routine serves doubles, doubled precision and exact numbers.
/// </summary>
internal interface IField<T>
    where T : struct, IField<T>
{
    static abstract T One { get; }

    bool IsZero { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    /// <summary>Whether this is the larger in magnitude, and so the better pivot.</summary>
    bool Exceeds(T other);
}
