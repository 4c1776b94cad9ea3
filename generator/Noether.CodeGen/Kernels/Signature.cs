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
    private static readonly (string Type, string Name)[] Declarations =
    [
        (Api.ReadOnlySpan, "element"), (Api.ReadOnlySpan, "momentum"), (Api.Sequence, "curve"), (Api.Sequence, "invariants"),
        (Api.Sequence, "sigma"), ("int", "site"), ("int", "shift"),
    ];

    public string Parameters => string.Join(", ", Declared.Select(parameter => $"{parameter.Type} {parameter.Name}"));

    /// <summary>The parameters as the arguments of a call.</summary>
    public string Names => string.Join(", ", Declared.Select(parameter => parameter.Name));

    private IEnumerable<(string Type, string Name)> Declared =>
        Declarations.Where((_, bit) => Takes((Arguments)(1 << bit))).Concat(Target is null ? [] : [(Api.Span, Target)]);

    public bool Takes(Arguments argument) => (Arguments & argument) != 0;
}
