using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator;

/// <summary>Reads what generated code must know about the annotated type itself.</summary>
internal static class TypeReader
{
    /// <summary>Why members cannot be added to the type, with the declaration at fault, or null.</summary>
    public static Complaint? Unsuitable(INamedTypeSymbol type, CancellationToken cancellation)
    {
        for (INamedTypeSymbol? t = type; t is not null; t = t.ContainingType)
        {
            foreach (SyntaxReference reference in t.DeclaringSyntaxReferences)
            {
                var syntax = reference.GetSyntax(cancellation) as TypeDeclarationSyntax;
                bool own = ReferenceEquals(t, type);
                string? problem = syntax?.Modifiers.Any(SyntaxKind.PartialKeyword) != true ? "must be partial, so that members can be added; add 'partial'"
                    : t.IsFileLocal ? "is file-local, so no other file can add members to it; remove 'file'"
                    : own && (t.IsStatic || t.IsRefLikeType) ? $"must be able to implement an interface; remove '{(t.IsStatic ? "static" : "ref")}'"
                    : null;
                if (problem is not null)
                {
                    return new(Fault.UnsuitableType, syntax?.Identifier.GetLocation() ?? t.Locations[0], $"The type '{t.Name}' {problem}");
                }
            }
        }

        return null;
    }

    public static TypeModel Read(INamedTypeSymbol type, IEnumerable<ISymbol> named)
    {
        var headers = new List<string>();
        for (INamedTypeSymbol? t = type; t is not null; t = t.ContainingType)
        {
            string keyword = t.TypeKind == TypeKind.Interface ? "interface" : t.IsRecord ? (t.IsValueType ? "record struct" : "record") : t.IsValueType ? "struct" : "class";
            IEnumerable<string> parameters = t.TypeParameters.Select(p =>
                (p.Variance == VarianceKind.In ? "in " : p.Variance == VarianceKind.Out ? "out " : "") + Identifiers.Escape(p.Name));
            headers.Insert(0, $"partial {keyword} {Identifiers.Escape(t.Name)}{(t.Arity > 0 ? $"<{string.Join(", ", parameters)}>" : "")}");
        }

        string fullName = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        IEnumerable<ISymbol> names = Visible(type).Concat(type.TypeParameters).Append(type);
        return new(
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            new(headers),
            fullName,
            FileStem(type, fullName),
            new(names.Select(MemberNames.Blocked).OfType<string>().Distinct().OrderBy(name => name, StringComparer.Ordinal)),
            new(named.Select(member => new MemberAccess(member.Name, Access(member, fullName), member is IParameterSymbol))));
    }

    /// <summary>The members that hold a value, nearest first, one for each name.</summary>
    public static List<ISymbol> ValueMembers(INamedTypeSymbol type) => [.. Visible(type)
        .Concat(type.InstanceConstructors.Where(c => c.DeclaringSyntaxReferences.Any(r => r.GetSyntax() is TypeDeclarationSyntax)).SelectMany(c => c.Parameters))
        .Where(member => member is IFieldSymbol or IParameterSymbol or IPropertySymbol { IsIndexer: false } && member.CanBeReferencedByName)
        .GroupBy(member => member.Name).Select(group => group.First())];

    public static Member Describe(ISymbol member)
    {
        ITypeSymbol type = TypeOf(member);
        bool isArray = type is IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Double };
        return new(member.Name, isArray, member is IPropertySymbol { GetMethod: null } ? "has no getter; add one"
            : isArray || type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double ? null
            : $"has the type {type.ToDisplayString()}; make it a number, such as double, or a double[] for data along the curve");
    }

    private static ITypeSymbol TypeOf(ISymbol member) =>
        member is IFieldSymbol f ? f.Type : member is IPropertySymbol p ? p.Type : ((IParameterSymbol)member).Type;

    private static string Access(ISymbol member, string fullName) =>
        (TypeOf(member) is IArrayTypeSymbol or { SpecialType: SpecialType.System_Double } ? "" : "(double)")
        + (member is IParameterSymbol ? "" : member.IsStatic ? fullName + "." : "this.") + Identifiers.Escape(member.Name);

    private static IEnumerable<ISymbol> Visible(INamedTypeSymbol type)
    {
        for (INamedTypeSymbol? t = type; t is { SpecialType: SpecialType.None }; t = t.BaseType)
        {
            bool near = SymbolEqualityComparer.Default.Equals(t.ContainingAssembly, type.ContainingAssembly);
            foreach (ISymbol member in t.GetMembers())
            {
                if (ReferenceEquals(t, type) || (member.DeclaredAccessibility != Accessibility.Private
                    && (near || member.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal)))
                {
                    yield return member;
                }
            }
        }
    }

    /// <summary>File names ignore case and allow few characters, so a name that could collide gets a hash.</summary>
    private static string FileStem(INamedTypeSymbol type, string fullName)
    {
        string stem = "";
        bool collides = false;
        for (ISymbol s = type; s is not INamespaceSymbol { IsGlobalNamespace: true }; s = s.ContainingSymbol)
        {
            ISymbol own = s;
            stem = s.MetadataName.Replace('`', '-') + (stem.Length > 0 ? "." : "") + stem;
            collides |= ((INamespaceOrTypeSymbol)s.ContainingSymbol).GetMembers().Any(other =>
                other is INamespaceOrTypeSymbol && other.Name != own.Name && other.Name.Equals(own.Name, StringComparison.OrdinalIgnoreCase));
        }

        long hash = 0;
        foreach (char c in fullName)
        {
            hash = (long)SeededRandom.Hash(hash + c);
        }

        return collides ? $"{stem}-{((int)hash).ToString("x8", CultureInfo.InvariantCulture)}" : stem;
    }
}
