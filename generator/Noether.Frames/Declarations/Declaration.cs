namespace Noether.Frames;

/// <summary>The text that determines a frame. It holds no locations, so equal declarations share a derivation.</summary>
internal sealed record FrameDeclaration(
    string Matrix, Values<string> Constraints, string? Parameters, Values<string> Maps, Values<string> Normalization,
    Values<string> InvariantNames, Values<string> InvariantDefinitions)
{
    /// <summary>The variables of a declaration with no group, whose other texts are all empty.</summary>
    public Values<string>? Variables { get; init; }

    /// <summary>The conditions that each point obeys.</summary>
    public Values<string> Manifold { get; init; } = new([]);

    /// <summary>Lists of coordinates whose common sign means nothing.</summary>
    public Values<string> UpToSign { get; init; } = new([]);
}

/// <summary>
/// The text that, with a frame, determines a variational problem. An empty multiplier's name asks for the default.
/// </summary>
internal sealed record ProblemDeclaration(
    Values<string> Lagrangians, Values<string> Externals, Values<string> Constraints, Values<string> Multipliers,
    Values<Member> Members);

/// <summary>A member of the user's type that a term may name.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsArray">Whether it is data along the curve.</param>
/// <param name="Unusable">Why it cannot be read as a number, if it cannot.</param>
internal sealed record Member(string Name, bool IsArray = false, string? Unusable = null);
