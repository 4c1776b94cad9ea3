using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using Noether.Numbers;

namespace Noether.CompilerServices;

/// <summary>All that a formula in any number type may read at one site. It is no part of the public contract.</summary>
/// <typeparam name="T">The number type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Inputs<T>
    where T : INumberBase<T>
{
    internal Inputs(NumberContext<T> context, int? site) => (Context, Site) = (context, site);

    internal NumberContext<T> Context { get; }

    internal int? Site { get; }

    internal Sequence<T>? Curve { get; init; }

    internal Sequence<T>? Invariants { get; init; }

    internal Sequence<T>? Sigma { get; init; }

    internal ReadOnlySpan<T> Values { get; init; }

    /// <summary>Whether the curve has the points at some shifts.</summary>
    public bool HasPoints(int first, int last) => Site + first >= Curve!.First && Site + last <= Curve.Last;

    /// <summary>A component of a point.</summary>
    public T Point(int column, int shift) => Curve![Site!.Value + shift, column];

    /// <summary>An invariant or a multiplier.</summary>
    public T Invariant(int column, int shift) => Invariants![Site!.Value + shift, column];

    /// <summary>A component of σ.</summary>
    public T Velocity(int column, int shift) => Sigma![Site!.Value + shift, column];

    /// <summary>An element of an array member.</summary>
    public T Data(int index, int shift) =>
        Conversions.FromDouble<T>(
            Guard.Read(Context.Data[index], Site!.Value + shift, Context.DataNames[index]), Context.DataNames[index]);

    /// <summary>The site number.</summary>
    public T SiteNumber(int shift) => Number(Site!.Value + shift);

    /// <summary>A numeric member.</summary>
    public T Constant(int index) => Context.Constants[index];

    /// <summary>An entry of the matrix or the row that was passed.</summary>
    public T Value(int index) => Values[index];

    /// <summary>A rational number.</summary>
    public T Number(long numerator, long denominator = 1) => Conversions.Ratio<T>(numerator, denominator);

    /// <summary>A rational number with many digits.</summary>
    public T LongNumber(string numerator, string denominator) => Conversions.Ratio<T>(
        BigInteger.Parse(numerator, CultureInfo.InvariantCulture), BigInteger.Parse(denominator, CultureInfo.InvariantCulture));

    /// <summary>A constant of the expression language.</summary>
    public T Call(string name) => Context.Functions(name, []);

    /// <summary>A function of one number.</summary>
    public T Call(string name, T x) => name switch
    {
        "abs" => IsNegative(x, name) ? -x : x,
        "sign" => T.IsZero(x) ? T.Zero : IsNegative(x, name) ? -T.One : T.One,
        _ => Context.Functions(name, [x]),
    };

    /// <summary>A function of two numbers.</summary>
    public T Call(string name, T x, T y) => Context.Functions(name, [x, y]);

    /// <summary>Requires a value not to be zero.</summary>
    public void Nonzero(T value, string condition) => Guard.Domain(!T.IsZero(value), Site, condition);

    /// <summary>
    /// Requires a value not to be negative. In a type with no order, a radicand or a logarithm's argument may be anything.
    /// </summary>
    public void NotNegative(T value, bool onlyToBeReal, string condition) =>
        Guard.Domain((onlyToBeReal && !Context.IsOrdered) || T.IsZero(value) || !IsNegative(value, condition), Site, condition);

    /// <summary>Requires both.</summary>
    public void Positive(T value, bool onlyToBeReal, string condition)
    {
        Nonzero(value, condition);
        NotNegative(value, onlyToBeReal, condition);
    }

    private static bool IsNegative(T value, string need) => T.IsRealNumber(value)
        ? T.IsNegative(value)
        : throw new NotSupportedException($"This formula needs '{need}', which has a meaning only for real numbers.");
}
