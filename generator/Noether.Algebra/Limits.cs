namespace Noether.Algebra;

/// <summary>The bounds that keep the compiler from hanging or overflowing its stack. docs/limits.md states them.</summary>
internal static class Limits
{
    public const int Nesting = 100;
    public const int Shift = 32;
    public const int Exponent = 1000;
    public const int Digits = 2000;
    public const int NameLength = 100;
    public const int TextLength = 500_000;
    public const int Nodes = 1_000_000;
    public const long FrameWork = 16_000_000;
    public const long Work = 40_000_000;
}

internal enum Limit
{
    Work,
    Exponent,
    Digits,
}

internal sealed class LimitException(Limit limit) : Exception($"The limit on {limit} was passed.")
{
    public Limit Limit { get; } = limit;
}
