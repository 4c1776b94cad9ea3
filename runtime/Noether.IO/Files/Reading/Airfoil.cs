namespace Noether.IO.Files;

/// <summary>What airfoil files have beside their points. None of it is assumed unless the points are an airfoil's.</summary>
internal static class Airfoil
{
    // Coordinates are fractions of the chord. Flaps and rounding take them a little past 1.
    private const double LargestCoordinate = 1.5;

    // Where the first and last points lie, even with a deflected flap.
    private const double TrailingEdge = 0.75, LargestTrailingHeight = 0.2;

    /// <summary>
    /// The lines without what stands above an airfoil and might pass for points: a title with numbers, such as <c>63 215</c>, and
    /// the bounds of the grid in the layout of ISES and MSES.
    /// </summary>
    public static List<Line> WithoutHeading(List<Line> lines)
    {
        const int LongestHeading = 6;
        Line[] plain = [.. lines.Where(line => !line.IsComment)];
        Line[] heading = [.. plain.Take(LongestHeading + 1).TakeWhile(line => !IsPoint(Values(line)))];
        if (heading.Length is 0 or > LongestHeading)
        {
            return lines;
        }

        double[][] points = [.. plain.Skip(heading.Length).Select(Values).TakeWhile(IsPoint)];
        bool isLednicer = Values(heading[^1]) is [>= 2, >= 2] counts && counts.Sum() == points.Length && !IsSelig(points);
        if (!isLednicer && !IsSelig(points))
        {
            return lines;
        }

        Line[] dropped = [.. heading[..(isLednicer ? ^1 : ^0)].Where((line, i) => Values(line) switch
        {
            [double left, double right, double bottom, double top, ..] and { Length: <= 5 } when
                points.All(p => left < p[0] && p[0] < right && bottom < p[1] && p[1] < top) => true,
            [] => IsTitleWithNumbers(Words(line)) || IsNameWithNumbers(Words(line)),
            _ => i == 0 && IsTitleWithNumbers(Words(line)),
        })];
        return [.. lines.Except(dropped)];
    }

    /// <summary>The index of a row of 999s, with which MSES and XFOIL end one element of a wing; or −1.</summary>
    public static int EndOfElement(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        // The mark must stand far from its neighbour, or it is a point like any other.
        for (int i = 3; i < x.Length; i++)
        {
            if (x[i] == y[i] && Math.Floor(x[i]) is 999 or 9999 && Math.Max(Math.Abs(x[i - 1]), Math.Abs(y[i - 1])) < x[i] / 5)
            {
                return i;
            }
        }

        return -1;
    }

    private static string[] Words(Line line) =>
        line.Text.Split([' ', '\t', ';', .. line.Text.Contains('.') ? "," : ""], StringSplitOptions.RemoveEmptyEntries);

    // Empty unless the whole line is numbers.
    private static double[] Values(Line line)
    {
        double[] values = [.. Words(line).Select(
            word => Numbers.TryParse(word, word.Contains(',') ? ',' : '.', out double value) ? value : double.NaN)];
        return values.Any(double.IsNaN) ? [] : values;
    }

    private static bool IsPoint(double[] values) =>
        values.Length == 2 && values.All(value => Math.Abs(value) <= LargestCoordinate);

    // From the trailing edge round the nose and back, at a chord of about 1.
    private static bool IsSelig(double[][] points) =>
        points is [[> TrailingEdge, _], _, _, _, .., [> TrailingEdge, _]] && points.Min(p => p[0]) < 0.1;

    // "Wing 0.25 0.75": were its numbers the first point, they would lie at the trailing edge.
    private static bool IsNameWithNumbers(string[] words) =>
        words is [[char letter, ..], .., string x, string y] && char.IsLetter(letter)
        && Numbers.TryParse(x, '.', out double along) && Numbers.TryParse(y, '.', out double across)
        && !(along is > TrailingEdge and <= LargestCoordinate && Math.Abs(across) <= LargestTrailingHeight);

    // A damaged first point keeps a coordinate: x near 1, y near 0, or digits with a slip in them.
    private static bool IsTitleWithNumbers(string[] words)
    {
        bool IsWithin(int i, double limit) =>
            i < words.Length && Numbers.TryParse(words[i].Replace(',', '.'), '.', out double value) && Math.Abs(value) <= limit;
        return words.Any(word => word.Length > 0 && char.IsAsciiDigit(word[0])) && !Numbers.IsDamaged(words[0])
            && !(words.Length == 3 && words.Sum(Numbers.CountPrecise) == 2 && IsWithin(1, LargestCoordinate))
            && !IsWithin(0, LargestCoordinate) && !(words.Length == 2 && IsWithin(1, LargestTrailingHeight));
    }
}
