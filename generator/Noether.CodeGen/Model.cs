namespace Noether.CodeGen;

/// <summary>Everything that the output depends on, and nothing that an unrelated edit could change.</summary>
/// <param name="Type">The annotated type.</param>
/// <param name="Frame">Its frame, or null if the attributes could not be read.</param>
/// <param name="Problem">Its Lagrangian, if it has one.</param>
/// <param name="Outline">What could be read of the frame, if not all.</param>
internal sealed record Model(TypeModel Type, FrameDeclaration? Frame, ProblemDeclaration? Problem, Outline? Outline)
{
    public Parts Omitted { get; init; }

    /// <summary>Whether the terms are those of a base type with another frame. They need not make sense in this one.</summary>
    public bool InheritsTerms { get; init; }

    /// <summary>A number that changes with the attributes' strings.</summary>
    public int Fingerprint { get; init; }
}

/// <summary>What a declaration can leave out. The values are those of the runtime's Noether.Parts.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Solve = 1,
    March = 2,
    Vectors = 4,
    Numbers = 8,
    Derivation = 16,
}

/// <summary>How to reopen a partial type, and how to stay clear of its members.</summary>
/// <param name="Namespace">Its namespace, or null for the global one.</param>
/// <param name="Headers">
/// Its declaration and those around it, outermost first, such as "partial record struct Rod&lt;T&gt;".
/// </param>
/// <param name="FullName">Its name from global::.</param>
/// <param name="FileStem">The start of its generated files' names, unique in the compilation.</param>
/// <param name="Taken">Which of the names that we would add it uses already. See <see cref="MemberNames"/>.</param>
/// <param name="Access">How to read each member that the Lagrangian may name.</param>
internal sealed record TypeModel(
    string? Namespace, Values<string> Headers, string FullName, string FileStem, Values<string> Taken,
    Values<MemberAccess> Access)
{
    /// <summary>Whether another model may derive from it.</summary>
    public bool IsInheritable { get; init; }
}

/// <summary>A member's name, and the C# expression for its value.</summary>
/// <param name="Name">The name.</param>
/// <param name="Expression">The expression.</param>
/// <param name="IsParameter">Whether it is a primary constructor's parameter, which our own parameters could hide.</param>
internal sealed record MemberAccess(string Name, string Expression, bool IsParameter = false);
