namespace Noether.IO;

/// <summary>What the caller knows of a curve file. Whatever is left unset is detected.</summary>
public sealed record CurveFileOptions
{
    /// <summary>
    /// The columns to read, in order: each a name in the header, where case and a unit (<c>x_m</c>, <c>X (mm)</c>) may be left
    /// out, or a position counted from 1. The default is the columns named x, y and z, or failing that every column of numbers.
    /// </summary>
    public IReadOnlyList<string> Columns { get; init => field = value ?? throw new ArgumentNullException(nameof(Columns)); } = [];

    /// <summary>The number of components that a point must have.</summary>
    public int? Dimension
    {
        get;
        init => field = value is null or > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Dimension), "A point has at least one component.");
    }

    /// <summary>The character between columns: comma, semicolon, tab or bar, or a space for any run of white space.</summary>
    public char? Separator
    {
        get;
        init => field = value is null or ',' or ';' or '\t' or '|' or ' '
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Separator), "The separator is a comma, semicolon, tab, bar or space.");
    }

    /// <summary>The decimal mark: a point or a comma. The other one may then group thousands.</summary>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ','
            ? value
            : throw new ArgumentOutOfRangeException(nameof(DecimalMark), "The mark is '.' or ','.");
    }
}
