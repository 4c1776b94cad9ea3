using Microsoft.CodeAnalysis;

namespace Noether.Generator;

/// <summary>Lifts a type's attributes into a model. This runs on every edit, so it parses nothing.</summary>
internal static class DeclarationReader
{
    public static readonly string[] Attributes =
    [
        "LieGroupAttribute", "GeometryAttribute", "GroupActionAttribute", "NormalizationAttribute", "InvariantAttribute", "LagrangianAttribute",
        "ConstraintAttribute",
    ];

    private static readonly string[] OfFrame = ["LieGroupAttribute", "GroupActionAttribute", "NormalizationAttribute", "InvariantAttribute"];

    /// <summary>A type is met once for each kind of attribute and each of its parts. Only the meeting at its first attribute gives a request.</summary>
    public static Request? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } type)
        {
            return null;
        }

        List<AttributeData> own = Ours(type);
        if (own.Count == 0 || !context.Attributes.Contains(own[0]))
        {
            return null;
        }

        Location name = own[0].ApplicationSyntaxReference?.GetSyntax(cancellation).GetLocation() ?? type.Locations[0];
        var texts = new AttributeTexts(name);
        if (TypeReader.Unsuitable(type, cancellation) is { } unsuitable)
        {
            // A static class that is not partial only holds a geometry for other types.
            bool isHolder = type.IsStatic && own.TrueForAll(a => Array.IndexOf(OfFrame, Kind(a)) >= 0) && !type.DeclaringSyntaxReferences.Any(r =>
                ((Microsoft.CodeAnalysis.CSharp.Syntax.TypeDeclarationSyntax)r.GetSyntax(cancellation)).Modifiers.Any(m => m.Text == "partial"));
            return isHolder ? null : new(null, unsuitable, texts, []);
        }

        List<string> kinds = Gather(own, texts);
        string? missing = OfFrame.Take(3).FirstOrDefault(kind => !kinds.Contains(kind))
            ?? (kinds.Contains("ConstraintAttribute") && !kinds.Contains("LagrangianAttribute") ? "LagrangianAttribute" : null);
        Complaint? complaint = missing is null || texts.IsIncomplete ? null : new(
            Fault.MissingAttribute,
            name,
            $"'{type.Name}' has no [{missing.Substring(0, missing.Length - "Attribute".Length)}]; add it"
            + (missing == "LagrangianAttribute" ? "" : ", or take a whole frame from another type with [Geometry(typeof(...))]"));

        // Only members that the text may name go into the model, so that adding another derives nothing again.
        string formulas = string.Join(" ", texts[Part.Lagrangian].Concat(texts[Part.Constraint]));
        List<ISymbol> members = TypeReader.ValueMembers(type), named = members.FindAll(member => Mentions(formulas, member.Name));
        FrameDeclaration? frame = missing is not null || texts.IsIncomplete ? null : new(
            texts[Part.Matrix][0], texts[Part.GroupConstraint], texts.Only(Part.Parameters), texts[Part.Action], texts[Part.Normalization],
            texts[Part.InvariantName], texts[Part.InvariantDefinition]);
        ProblemDeclaration? problem = !kinds.Contains("LagrangianAttribute") ? null : new(
            texts.Only(Part.Lagrangian) ?? "", texts[Part.Constraint], texts[Part.Multiplier], new(named.Select(TypeReader.Describe)));
        return new(
            new(TypeReader.Read(type, named), frame, problem),
            complaint,
            texts,
            [.. members.Where(member => TypeReader.Describe(member).Unusable is null).Select(member => member.Name)]);
    }

    private static string Kind(AttributeData attribute) => attribute.AttributeClass!.Name;

    private static List<AttributeData> Ours(ITypeSymbol type) => [.. type.GetAttributes().Where(attribute =>
        attribute.AttributeClass is { ContainingNamespace: { Name: "Noether", ContainingNamespace.IsGlobalNamespace: true } } c && Array.IndexOf(Attributes, c.Name) >= 0)];

    /// <summary>Adds the type's own attributes, then from each geometry in turn the kinds that are still missing. Returns the kinds.</summary>
    private static List<string> Gather(List<AttributeData> own, AttributeTexts texts)
    {
        AttributeData? link = own.Find(attribute => Kind(attribute) == "GeometryAttribute");
        own.FindAll(attribute => Kind(attribute) != "GeometryAttribute").ForEach(attribute => texts.Add(attribute, null));
        List<string> kinds = [.. own.Select(Kind)];
        AttributeData? next = link;
        for (int depth = 0; depth < 8 && next?.ConstructorArguments is [{ Kind: TypedConstantKind.Type, Value: ITypeSymbol source }]; depth++)
        {
            List<AttributeData> theirs = Ours(source), taken = theirs.FindAll(a => Array.IndexOf(OfFrame, Kind(a)) >= 0 && !kinds.Contains(Kind(a)));
            taken.ForEach(attribute => texts.Add(attribute, link));
            kinds.AddRange(taken.Select(Kind));
            next = theirs.Find(attribute => Kind(attribute) == "GeometryAttribute");
        }

        return kinds;
    }

    private static bool Mentions(string text, string name)
    {
        for (int at = text.IndexOf(name, StringComparison.Ordinal); at >= 0; at = text.IndexOf(name, at + 1, StringComparison.Ordinal))
        {
            if ((at == 0 || !Lexer.StartsName(text[at - 1])) && (at + name.Length == text.Length || !char.IsLetter(text[at + name.Length])))
            {
                return true;
            }
        }

        return false;
    }
}
