using static System.FormattableString;

namespace Noether;

/// <summary>The argument checks of a sequence, whatever its number type.</summary>
internal static class SequenceChecks
{
    public static int Size(int dimension, int count, int first)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first, int.MaxValue - count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Array.MaxLength / dimension);
        return dimension * count;
    }

    public static int Width<T>(IReadOnlyList<T[]> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        if (rows.Count == 0 || rows[0] is not { Length: > 0 and int width })
        {
            throw new ArgumentException("A sequence needs at least one row, with at least one value.", nameof(rows));
        }

        for (int i = 1; i < rows.Count; i++)
        {
            if (rows[i]?.Length != width)
            {
                throw new ArgumentException(
                    Invariant($"Row {i} has {rows[i]?.Length ?? 0} values, but row 0 has {width}."), nameof(rows));
            }
        }

        return width;
    }

    public static void CheckSlice(int first, int count, int wholeFirst, int wholeCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (first < wholeFirst || (long)first + count > (long)wholeFirst + wholeCount)
        {
            throw new ArgumentOutOfRangeException(
                nameof(first),
                $"The slice has {SiteRange.Sites(first, count)}, "
                + $"but the sequence has {SiteRange.Sites(wholeFirst, wholeCount)}.");
        }
    }

    public static ArgumentOutOfRangeException Outside(int site, int component, int dimension, int first, int count) =>
        (uint)component >= (uint)dimension
            ? new(nameof(component), Invariant($"There is no component {component} in a sequence of dimension {dimension}."))
            : new(nameof(site), Invariant($"Site {site} is needed, but the sequence has {SiteRange.Sites(first, count)}."));

    public static string Describe(int dimension, int first, int count) =>
        Invariant($"Sequence of dimension {dimension} with {SiteRange.Sites(first, count)}");
}
