using Microsoft.CodeAnalysis;

namespace Noether.Generator;

/// <summary>A diagnostic that is ready to report.</summary>
internal sealed record LocatedError(ErrorCode Code, Location Location, string Message);

/// <summary>An annotated type as this compilation has it: the model, and beside it what only diagnostics need.</summary>
/// <remarks>It holds syntax and symbols, so it must not outlive the step that reads it. See <see cref="Target"/>.</remarks>
/// <param name="Model">Null if nothing can be added to the type.</param>
/// <param name="LocatedError">What is wrong before any derivation.</param>
/// <param name="Attributes">Where each text stands.</param>
/// <param name="MemberNames">The numeric members, to suggest for a misspelt name.</param>
internal sealed record Request(
    Model? Model, LocatedError? LocatedError, AttributeTexts Attributes, IEnumerable<string> MemberNames);
