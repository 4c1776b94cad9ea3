using System.Numerics;

namespace Noether.LinearAlgebra;

/// <summary>A number of the user's type as an <see cref="IField{T}"/>.</summary>
internal readonly struct GenericScalar<T>(T value) : IField<GenericScalar<T>>
    where T : INumberBase<T>
{
    public static GenericScalar<T> One => new(T.One);

    public T Value { get; } = value;

    public bool IsZero => T.IsZero(Value);

    public static GenericScalar<T> operator +(GenericScalar<T> left, GenericScalar<T> right) => new(left.Value + right.Value);

    public static GenericScalar<T> operator -(GenericScalar<T> value) => new(-value.Value);

    public static GenericScalar<T> operator *(GenericScalar<T> left, GenericScalar<T> right) => new(left.Value * right.Value);

    public static GenericScalar<T> operator /(GenericScalar<T> left, GenericScalar<T> right) => new(left.Value / right.Value);

    public bool Exceeds(GenericScalar<T> other) => T.MaxMagnitude(other.Value, Value) != other.Value;
}
