namespace Noether.CodeGen;

/// <summary>What an interface's evaluator can take before its result, in this order.</summary>
[Flags]
internal enum Arguments
{
    Element = 1,
    Momentum = 2,
    Curve = 4,
    Invariants = 8,
    Sigma = 16,
    Site = 32,
    Shift = 64,
}

/// <summary>One of the interfaces' evaluators.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Arguments">What it takes.</param>
/// <param name="Target">The name of the span that it fills, or null if it returns a number.</param>
internal sealed record Signature(string Name, Arguments Arguments, string? Target)
{
    private static readonly string[] Declarations =
    [
        Api.ReadOnlySpan + " element", Api.ReadOnlySpan + " momentum", Api.Sequence + " curve", Api.Sequence + " invariants",
        Api.Sequence + " sigma", "int site", "int shift",
    ];

    public string Parameters =>
        string.Join(", ", Declarations.Where((_, bit) => Takes((Arguments)(1 << bit)))) + (Target is null ? "" : $", {Api.Span} {Target}");

    public bool Takes(Arguments argument) => (Arguments & argument) != 0;
}
