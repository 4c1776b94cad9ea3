using Microsoft.CodeAnalysis;

namespace Noether.Generator;

/// <summary>Lifts a type's attributes into a model. This runs on every edit, so it parses nothing.</summary>
internal static class DeclarationReader
{
    private const string Geometry = "GeometryAttribute", Lagrangian = "LagrangianAttribute", Constraint = "ConstraintAttribute";

    private static readonly string[] OfFrame = ["LieGroupAttribute", "GroupActionAttribute", "NormalizationAttribute", "InvariantAttribute"];

    public static readonly string[] Attributes = [.. OfFrame, Geometry, Lagrangian, Constraint];

    /// <summary>A type is met once for each kind of attribute and each of its parts. Only its first attribute gives a request.</summary>
    public static Request? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } type
            || Ours(type) is not [var first, ..] own || !context.Attributes.Contains(first)
            || first.ApplicationSyntaxReference?.GetSyntax(cancellation) is not { } syntax || syntax.Parent?.Parent != context.TargetNode)
        {
            return null;
        }

        Compilation compilation = context.SemanticModel.Compilation;
        var texts = new AttributeTexts(syntax.GetLocation(), compilation);
        if (TypeReader.Unsuitable(type, cancellation) is { } unsuitable)
        {
            // A static class that is not partial only holds a geometry for other types.
            bool isHolder = type.IsStatic && !TypeReader.IsPartial(context.TargetNode) && !own.Exists(a => Kind(a) is Lagrangian or Constraint);
            return isHolder ? null : new(null, unsuitable, texts, []);
        }

        if (TypeReader.IsNameless(type))
        {
            return null;
        }

        List<string> kinds = Gather(own, texts);
        LocatedError? complaint = texts.IsIncomplete ? null : Missing(type, own, kinds, cancellation);
        FrameDeclaration? frame = complaint is not null || texts.IsIncomplete ? null : new(
            texts[ArgumentKind.Matrix][0], texts[ArgumentKind.GroupConstraint], texts.Only(ArgumentKind.Parameters), texts[ArgumentKind.Action], texts[ArgumentKind.Normalization],
            texts[ArgumentKind.InvariantName], texts[ArgumentKind.InvariantDefinition]);

        var reader = new MemberReader(type, compilation);
        List<ISymbol> members = reader.Values(), named = Named(members, reader, texts);
        ProblemDeclaration? problem = !kinds.Contains(Lagrangian) && !kinds.Contains(Constraint) ? null : new(
            texts.Only(ArgumentKind.Lagrangian) ?? "", texts[ArgumentKind.Constraint], texts[ArgumentKind.Multiplier], new(named.Select(reader.Describe)));
        return new(
            new(TypeReader.Read(type, reader, named), frame, problem, frame is null ? OutlineOf(texts) : null),
            complaint,
            texts,
            members.Where(member => reader.Describe(member).Unusable is null).Select(member => member.Name));
    }

    private static string Kind(AttributeData attribute) => attribute.AttributeClass!.Name;

    private static List<AttributeData> Ours(ITypeSymbol type) => [.. type.GetAttributes().Where(attribute =>
        attribute.AttributeClass is { ContainingNamespace: { Name: "Noether", ContainingNamespace.IsGlobalNamespace: true } } ours
        && Attributes.Contains(ours.Name))];

    /// <summary>Adds the type's own attributes, then from each geometry in turn the kinds that are still missing. Returns the kinds.</summary>
    private static List<string> Gather(List<AttributeData> own, AttributeTexts texts)
    {
        own.FindAll(attribute => Kind(attribute) != Geometry).ForEach(attribute => texts.Add(attribute, null));
        List<string> kinds = [.. own.Select(Kind)];
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        for (AttributeData? link = Link(own), next = link; next is not null;)
        {
            texts.IsIncomplete |= next.ConstructorArguments is not [{ Kind: not TypedConstantKind.Error }] || Source(next) is IErrorTypeSymbol;
            List<AttributeData> theirs = Source(next) is { } source && seen.Add(source) ? Ours(source) : [];
            List<AttributeData> taken = theirs.FindAll(a => OfFrame.Contains(Kind(a)) && !kinds.Contains(Kind(a)));
            taken.ForEach(attribute => texts.Add(attribute, link));
            kinds.AddRange(taken.Select(Kind));
            next = Link(theirs);
        }

        return kinds;
    }

    private static AttributeData? Link(List<AttributeData> attributes) => attributes.Find(attribute => Kind(attribute) == Geometry);

    private static ITypeSymbol? Source(AttributeData link) =>
        link.ConstructorArguments is [{ Kind: TypedConstantKind.Type, Value: ITypeSymbol source }] ? source.OriginalDefinition : null;

    private static LocatedError? Missing(INamedTypeSymbol type, List<AttributeData> own, List<string> kinds, CancellationToken cancellation)
    {
        LocatedError At(AttributeData attribute, string message) =>
            new(ErrorCode.MissingAttribute, attribute.ApplicationSyntaxReference!.GetSyntax(cancellation).GetLocation(), message);

        if (OfFrame.Take(3).FirstOrDefault(kind => !kinds.Contains(kind))?.Replace("Attribute", "") is not { } missing)
        {
            return kinds.Contains(Constraint) && !kinds.Contains(Lagrangian)
                ? At(own.Find(attribute => Kind(attribute) == Constraint), $"'{type.Name}' has no [Lagrangian] to constrain; add it")
                : null;
        }

        return Link(own) is { } link
            ? At(link, $"Neither '{type.Name}' nor its geometry has a [{missing}]; add it, or name a type that has one")
            : At(own[0], $"'{type.Name}' has no [{missing}]; add it, or take a whole frame from another type with [Geometry(typeof(...))]");
    }

    /// <summary>
    /// The members that the Lagrangian and constraints name, in the order in which they first do. Only these go into the model, so that adding
    /// or moving a member derives nothing again.
    /// </summary>
    private static List<ISymbol> Named(List<ISymbol> members, MemberReader reader, AttributeTexts texts)
    {
        var unnamed = members.ToDictionary(member => member.Name);
        texts[ArgumentKind.InvariantName].Concat(texts[ArgumentKind.Action].Select(Outline.Variable)).ToList().ForEach(name => unnamed.Remove(name));
        var named = new List<ISymbol>();
        foreach (string word in texts[ArgumentKind.Lagrangian].Concat(texts[ArgumentKind.Constraint]).SelectMany(Lexer.Words).TakeWhile(_ => unnamed.Count > 0))
        {
            // Data_1 and Data_{1} are shifts of an array.
            string stem = Binder.SplitSuffix(new(new(0, 0), word, null))?.Name
                ?? (word[word.Length - 1] == '_' ? word.Remove(word.Length - 1) : word);
            if (unnamed.TryGetValue(word, out ISymbol? member) || (unnamed.TryGetValue(stem, out member) && reader.Describe(member).IsArray))
            {
                unnamed.Remove(member.Name);
                named.Add(member);
            }
        }

        return named;
    }

    private static Outline OutlineOf(AttributeTexts texts) => Outline.Of(
        texts.Only(ArgumentKind.Matrix) ?? "", texts[ArgumentKind.Action], texts[ArgumentKind.Normalization],
        texts[ArgumentKind.InvariantName]);
}
