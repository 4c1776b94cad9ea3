using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Noether.CompilerServices;

/// <summary>The checks that generated code makes on its arguments and results. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Guard
{
    /// <summary>Checks that a sequence has one column per variable.</summary>
    public static void Points(Sequence curve, int dimension, [CallerArgumentExpression(nameof(curve))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(curve, name);
        if (curve.Dimension != dimension)
        {
            ThrowArgument(Invariant($"A point has {dimension} components, but the sequence has {curve.Dimension}."), name);
        }
    }

    /// <summary>Checks that a sequence has a column for each invariant, and for each multiplier that is needed.</summary>
    public static void Invariants(
        Sequence invariants, int count, int multipliers = 0, [CallerArgumentExpression(nameof(invariants))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(invariants, name);
        if (invariants.Dimension < count + multipliers)
        {
            string more = multipliers == 0 ? "" : Invariant($" and {multipliers} of multipliers, as Solve and March return them");
            ThrowArgument(
                Invariant($"The sequence has {invariants.Dimension} columns, but needs {count} of invariants{more}."), name);
        }
    }

    /// <summary>Checks that an argument has exactly the right length.</summary>
    public static void Argument<T>(
        ReadOnlySpan<T> values, int length, [CallerArgumentExpression(nameof(values))] string? name = null)
    {
        if (values.Length != length)
        {
            ThrowArgument(Invariant($"The argument has {values.Length} values, but needs {length}."), name);
        }
    }

    /// <summary>Checks that a result fits its buffer.</summary>
    public static void Result<T>(Span<T> buffer, int length, [CallerArgumentExpression(nameof(buffer))] string? name = null)
    {
        if (buffer.Length < length)
        {
            ThrowArgument(Invariant($"The buffer holds {buffer.Length} values, but the result has {length}."), name);
        }
    }

    /// <summary>Reads a column, which must be finite at the site.</summary>
    public static double Read(Sequence sequence, int site, int component, string name)
    {
        double value = sequence[site, component];
        if (!double.IsFinite(value))
        {
            ThrowNotFinite(site, name);
        }

        return value;
    }

    /// <summary>Reads an array member, whose index is the site.</summary>
    public static double Read(double[]? data, int site, string name)
    {
        if (data is null || (uint)site >= (uint)data.Length)
        {
            ThrowNoData(data, site, name);
        }

        return data[site];
    }

    /// <summary>Throws unless a condition of the domain holds.</summary>
    public static void Domain(bool holds, int? site, string condition)
    {
        if (!holds)
        {
            ThrowDomain(site, condition);
        }
    }

    /// <summary>Throws unless every value of a result is finite.</summary>
    public static void Finite(ReadOnlySpan<double> values, int? site, string name)
    {
        foreach (double value in values)
        {
            Finite(value, site, name);
        }
    }

    /// <summary>Throws unless a result is finite.</summary>
    public static double Finite(double value, int? site, string name)
    {
        if (!double.IsFinite(value))
        {
            ThrowNotFinite(site, name);
        }

        return value;
    }

    /// <summary>What a part throws that its declaration leaves out.</summary>
    public static NotSupportedException Omitted(Parts part, Type type) =>
        new($"This call needs code that {type.Name} leaves out. "
            + $"To get it back, remove Parts.{part} from that type's [Omit] attribute.");

    /// <summary>The error of an evaluator that has only the invariants, where a term needs the points.</summary>
    public static InvalidOperationException NeedsPoints(string term) => new(
        $"The term \"{term}\" reads the points, so this cannot be found from the invariants alone. "
        + "Call ActionOf, EulerLagrangeOf or NoetherConstants, which take the curve.");

    [DoesNotReturn]
    private static void ThrowNoData(double[]? data, int site, string name) => throw new InvalidOperationException(
        Invariant($"{name}[{site}] is needed, but {name} ")
        + (data is null ? "is null" : Invariant($"has {data.Length} values")) + ". Its index is the site.");

    [DoesNotReturn]
    private static void ThrowNotFinite(int? site, string name) => ThrowDomain(site, $"{name} is finite");

    [DoesNotReturn]
    private static void ThrowDomain(int? site, string condition) =>
        throw (site is { } at ? new DomainException(at, condition) : new DomainException(condition));

    [DoesNotReturn]
    private static void ThrowArgument(string message, string? name) => throw new ArgumentException(message, name);
}
