using Microsoft.CodeAnalysis;

namespace Noether.Generator.Tests.Released;

/// <summary>What a program can name of a declared type, whether the type comes from source or from a compiled assembly.</summary>
internal static class Signatures
{
    private static readonly SymbolDisplayFormat Format = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameOnly,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        memberOptions: SymbolDisplayMemberOptions.IncludeAccessibility | SymbolDisplayMemberOptions.IncludeType
            | SymbolDisplayMemberOptions.IncludeParameters | SymbolDisplayMemberOptions.IncludeConstantValue,
        parameterOptions: SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName
            | SymbolDisplayParameterOptions.IncludeModifiers | SymbolDisplayParameterOptions.IncludeDefaultValue,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes);

    /// <summary>
    /// A line for each interface and each member that is not private, with its parameters' and tuple entries' names.
    /// </summary>
    public static IEnumerable<string> Of(INamedTypeSymbol type) =>
        type.AllInterfaces.Select(implemented => $"{type.ToDisplayString()} implements {implemented.Name}")
            .Concat(type.GetMembers().Where(IsNamed).SelectMany(member => member is INamedTypeSymbol nested
                ? Of(nested)
                : [$"{type.ToDisplayString()}: {(member.IsStatic ? "static " : "")}{member.ToDisplayString(Format)}"]));

    private static bool IsNamed(ISymbol member) => member.DeclaredAccessibility != Accessibility.Private
        && member.CanBeReferencedByName && member is not IMethodSymbol { MethodKind: not MethodKind.Ordinary };
}
