using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Noether.Generator;

/// <summary>What generated code needs of the project's version of C#.</summary>
internal static class Language
{
    /// <summary>The error for a declaration in a project that could not compile what we generate, or null.</summary>
    public static LocatedError? TooOld(SyntaxNode attribute) => VersionOf(attribute) >= LanguageVersion.CSharp12 ? null : new(
        ErrorCode.OldLanguage,
        attribute.GetLocation(),
        $"Generated code needs C# 12 or later, but this project uses C# {VersionOf(attribute).ToDisplayString()}; "
        + "set <LangVersion> to 12 or more, or remove it");

    public static bool AllowsStubs(SyntaxNode attribute) => VersionOf(attribute) >= LanguageVersion.CSharp10;

    private static LanguageVersion VersionOf(SyntaxNode node) => ((CSharpParseOptions)node.SyntaxTree.Options).LanguageVersion;
}
