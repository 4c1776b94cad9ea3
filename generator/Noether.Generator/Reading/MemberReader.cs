using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator;

/// <summary>Finds the members that a simple name in the annotated type could mean, as C# would.</summary>
internal sealed class MemberReader(INamedTypeSymbol type, Compilation compilation)
{
    /// <summary>Everything that one of our members could clash with, or hide.</summary>
    public IEnumerable<ISymbol> Neighbours() =>
        [.. type.GetMembers(), .. Parameters(), .. Visible(type.BaseType).Where(m => !NameClashes.WasGenerated(m)),
            .. type.TypeParameters, type];

    /// <summary>The members that hold a value, nearest first, one for each name.</summary>
    public List<ISymbol> Values()
    {
        List<ISymbol> members = [.. Visible(type), .. Parameters()];
        for (INamedTypeSymbol? outer = type.ContainingType; outer is not null; outer = outer.ContainingType)
        {
            members.AddRange(Visible(outer).Where(member => member.IsStatic));
        }

        var names = new HashSet<string>();
        return members.FindAll(member => member is IFieldSymbol or IParameterSymbol or IPropertySymbol { IsIndexer: false }
            && member.CanBeReferencedByName && names.Add(member.Name));
    }

    public Member Describe(ISymbol member)
    {
        ITypeSymbol value = TypeOf(member);
        bool isArray = value is IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Double };
        bool isNumber = value.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double
            || value.IsNativeIntegerType
            || value is { Name: "Half", ContainingNamespace.Name: "System" };
        return new(member.Name, isArray, member switch
        {
            IPropertySymbol property when !HasGetter(property) => "has no getter that this type can call; add one",
            IParameterSymbol { RefKind: not RefKind.None } =>
                "is a parameter passed by reference; copy it to a field, and name that",
            { IsStatic: true } and ({ IsAbstract: true } or { IsVirtual: true }) =>
                "has a value only in the types that implement it; name another",
            _ when member.GetAttributes().Any(IsBarred) =>
                "is marked as obsolete or experimental, so reading it is an error; name another",
            _ when isArray || isNumber => null,
            _ => $"has the type {value.ToDisplayString()}; make it a number, such as double, "
                + "or a double[] for data along the curve",
        });
    }

    public MemberAccess Access(ISymbol member)
    {
        bool converts =
            Describe(member) is { IsArray: false, Unusable: null } && TypeOf(member).SpecialType != SpecialType.System_Double;
        string owner =
            member is IParameterSymbol ? "" : member.IsStatic ? TypeReader.FullName(member.ContainingType) + "." : "this.";
        return new(
            member.Name, (converts ? "(double)" : "") + owner + Identifiers.Escape(member.Name), member is IParameterSymbol);
    }

    private static ITypeSymbol TypeOf(ISymbol member) =>
        member is IFieldSymbol f ? f.Type : member is IPropertySymbol p ? p.Type : ((IParameterSymbol)member).Type;

    private static bool IsBarred(AttributeData attribute) => attribute.AttributeClass?.Name == "ExperimentalAttribute"
        || (attribute.AttributeClass?.Name == "ObsoleteAttribute" && attribute.ConstructorArguments is [_, { Value: true }]);

    private bool HasGetter(IPropertySymbol property) => property.GetMethod is { } getter
        ? compilation.IsSymbolAccessibleWithin(getter, type)
        : property.OverriddenProperty is { } overridden && HasGetter(overridden);

    /// <summary>The parameters of the primary constructor.</summary>
    private IEnumerable<ISymbol> Parameters() => type.InstanceConstructors
        .Where(
            constructor => constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax))
        .SelectMany(constructor => constructor.Parameters);

    private IEnumerable<ISymbol> Visible(INamedTypeSymbol? owner)
    {
        for (; owner is { SpecialType: SpecialType.None, TypeKind: not TypeKind.Error }; owner = owner.BaseType)
        {
            foreach (ISymbol member in owner.GetMembers().Where(member => compilation.IsSymbolAccessibleWithin(member, type)))
            {
                yield return member;
            }
        }
    }
}
