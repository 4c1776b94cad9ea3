using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator;

/// <summary>Reads what generated code must know about the annotated type itself.</summary>
internal static class TypeReader
{
    private static readonly SymbolDisplayFormat Qualified = SymbolDisplayFormat.FullyQualifiedFormat;

    public static string FullName(INamedTypeSymbol type) => type.ToDisplayString(Qualified);

    public static bool IsPartial(SyntaxNode declaration) =>
        declaration is TypeDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword);

    /// <summary>
    /// Whether the type or one around it has no name yet, or that of an earlier type. The compiler reports both, and two files
    /// with one name would end the generator's whole run.
    /// </summary>
    public static bool IsNameless(INamedTypeSymbol type) => type.Name.Length == 0
        || (type.ContainingType is { } outer && IsNameless(outer))
        || !SymbolEqualityComparer.Default.Equals(
            type, ((INamespaceOrTypeSymbol)type.ContainingSymbol).GetMembers(type.Name).FirstOrDefault(other =>
            other is INamespaceSymbol
                ? type.Arity == 0
                : other is INamedTypeSymbol { IsFileLocal: false } twin && twin.Arity == type.Arity) ?? type);

    /// <summary>Why members cannot be added to the type, with the declaration at fault, or null.</summary>
    public static LocatedError? Unsuitable(INamedTypeSymbol type, CancellationToken cancellation)
    {
        for (INamedTypeSymbol? t = type; t is not null; t = t.ContainingType)
        {
            foreach (SyntaxReference reference in t.DeclaringSyntaxReferences)
            {
                SyntaxNode syntax = reference.GetSyntax(cancellation);
                bool own = ReferenceEquals(t, type);
                string? problem = !IsPartial(syntax) ? "must be partial, so that members can be added; add 'partial'"
                    : t.IsFileLocal ? "is file-local, so no other file can add members to it; remove 'file'"
                    : own && (t.IsStatic || t.IsRefLikeType)
                        ? $"must be able to implement an interface; remove '{(t.IsStatic ? "static" : "ref")}'"
                    : null;
                if (problem is not null)
                {
                    Location name = (syntax as TypeDeclarationSyntax)?.Identifier.GetLocation() ?? t.Locations[0];
                    return new(ErrorCode.UnsuitableType, name, $"The type '{t.Name}' {problem}");
                }
            }
        }

        return null;
    }

    public static TypeModel Read(INamedTypeSymbol type, MemberReader members, IEnumerable<ISymbol> named)
    {
        var headers = new List<string>();
        for (INamedTypeSymbol? t = type; t is not null; t = t.ContainingType)
        {
            string keyword = t.TypeKind == TypeKind.Interface ? "interface"
                : t.IsRecord ? (t.IsValueType ? "record struct" : "record")
                : t.IsValueType ? "struct" : "class";
            string parameters = t.Arity > 0 ? $"<{string.Join(", ", t.TypeParameters.Select(p => Escape(p.Name)))}>" : "";
            headers.Insert(0, $"partial {keyword} {Escape(t.Name)}{parameters}");
        }

        return new(
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            new(headers),
            FullName(type),
            FileStem(type),
            new(members.Neighbours().SelectMany(NameClashes.Blocked).Distinct().OrderBy(name => name, StringComparer.Ordinal)),
            new(named.Select(members.Access)))
        {
            IsInheritable = !type.IsSealed,
        };
    }

    /// <summary>
    /// A type's name in lower case may be, or become, a keyword. The compiler warns of it unless it is escaped.
    /// </summary>
    private static string Escape(string name) => name.All(c => c is >= 'a' and <= 'z') ? "@" + name : Identifiers.Escape(name);

    /// <summary>File names ignore case and allow few characters, so a name that could collide gets a hash.</summary>
    private static string FileStem(INamedTypeSymbol type)
    {
        string stem = "";
        bool collides = false;
        for (ISymbol s = type; s is not INamespaceSymbol { IsGlobalNamespace: true }; s = s.ContainingSymbol)
        {
            ISymbol own = s;
            stem = s.MetadataName.Replace('`', '-') + (stem.Length > 0 ? "." : "") + stem;
            collides |= ((INamespaceOrTypeSymbol)s.ContainingSymbol).GetMembers().Any(other =>
                other is INamespaceOrTypeSymbol && other.Name != own.Name
                    && other.Name.Equals(own.Name, StringComparison.OrdinalIgnoreCase));
        }

        long hash = 0;
        foreach (char c in FullName(type))
        {
            hash = (long)SeededRandom.Hash(hash + c);
        }

        return collides ? $"{stem}-{((int)hash).ToString("x8", CultureInfo.InvariantCulture)}" : stem;
    }
}
