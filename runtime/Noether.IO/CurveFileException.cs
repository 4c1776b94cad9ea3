using static System.FormattableString;

namespace Noether.IO;

/// <summary>Thrown for a curve file that is broken, or that can be read in two ways.</summary>
public sealed class CurveFileException : FormatException
{
    internal CurveFileException(int line, params FormattableString[] cause)
        : this(path: null, line, string.Concat(cause.Select(Invariant)))
    {
    }

    internal CurveFileException(string? path, int line, string cause)
        : base(path is null ? Invariant($"Line {line}: {cause}") : Invariant($"{path}, line {line}: {cause}")) =>
            (Line, Cause) = (line, cause);

    /// <summary>The line at fault, counted from 1.</summary>
    public int Line { get; }

    /// <summary>What is wrong there.</summary>
    public string Cause { get; }
}
