using Microsoft.CodeAnalysis;

namespace Noether.Generator;

/// <summary>Lifts a type's attributes into a model. This runs on every edit, so it parses nothing.</summary>
internal static class DeclarationReader
{
    private const string Geometry = "GeometryAttribute", Lagrangian = "LagrangianAttribute", Constraint = "ConstraintAttribute";
    private const string External = "ExternalAttribute", Variables = "VariablesAttribute", Omit = "OmitAttribute";

    private static readonly string[] Required = ["LieGroupAttribute", "GroupActionAttribute", "NormalizationAttribute"];
    private static readonly string[] OfFrame = [.. Required, "InvariantAttribute", "ManifoldAttribute", Variables];
    private static readonly string[] OfProblem = [Lagrangian, External, Constraint];

    public static readonly string[] Attributes = [.. OfFrame, Geometry, .. OfProblem, Omit];

    /// <summary>
    /// A type is met once for each kind of attribute and each of its parts. Only its first attribute gives a request.
    /// </summary>
    public static Request? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct } type
            || Ours(type) is not [var first, ..] || !context.Attributes.Contains(first)
            || first.ApplicationSyntaxReference?.GetSyntax(cancellation) is not { } syntax
            || syntax.Parent?.Parent != context.TargetNode)
        {
            return null;
        }

        return Read(type, context.SemanticModel.Compilation, cancellation);
    }

    /// <summary>The request of a type that has one of our attributes, or null if it needs nothing.</summary>
    public static Request? Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        if (Ours(type) is not [_, ..] own)
        {
            return null;
        }

        SyntaxNode syntax = own[0].ApplicationSyntaxReference!.GetSyntax(cancellation);
        var texts = new AttributeTexts(syntax.GetLocation(), compilation);
        if (TypeReader.Unsuitable(type, cancellation) is { } unsuitable)
        {
            // A static class that is not partial only holds a geometry for other types.
            bool isHolder =
                type.IsStatic && !TypeReader.IsPartial(syntax.Parent!.Parent!) && !own.Exists(a => OfProblem.Contains(Kind(a)));
            return isHolder ? null : new(null, unsuitable, texts, []);
        }

        if (TypeReader.IsNameless(type))
        {
            return null;
        }

        List<string> kinds = Gather(own, texts);
        LocatedError? error = Language.TooOld(syntax) ?? (texts.IsIncomplete ? null : Missing(type, own, kinds, cancellation));
        FrameDeclaration? frame = error is not null || texts.IsIncomplete ? null : FrameOf(texts, kinds);
        List<AttributeData> inherited = frame is null ? [] : TermsFromOtherFrame(type, frame, compilation, syntax.GetLocation());
        inherited.ForEach(term => texts.Add(term, own[0]));
        kinds.AddRange(inherited.Select(Kind));
        var reader = new MemberReader(type, compilation);
        List<ISymbol> members = reader.Values(), named = Named(members, reader, texts);
        ProblemDeclaration? problem = !kinds.Exists(OfProblem.Contains) ? null : new(
            texts[ArgumentKind.Lagrangian], texts[ArgumentKind.External], texts[ArgumentKind.Constraint],
            texts[ArgumentKind.Multiplier],
            new(named.Select(reader.Describe)));
        var model = new Model(TypeReader.Read(type, reader, named), frame, problem, frame is null ? OutlineOf(texts) : null)
        {
            Omitted = Omitted(own),
            InheritsTerms = inherited.Count > 0,
            Fingerprint = texts.Fingerprint(),
        };
        return new(
            Language.AllowsStubs(syntax) ? model : null,
            error,
            texts,
            members.Where(member => reader.Describe(member).Unusable is null).Select(member => member.Name));
    }

    private static FrameDeclaration FrameOf(AttributeTexts texts, List<string> kinds) => new(
        texts.Only(ArgumentKind.Matrix) ?? "", texts[ArgumentKind.GroupConstraint], texts.Only(ArgumentKind.Parameters),
        texts[ArgumentKind.Action], texts[ArgumentKind.Normalization], texts[ArgumentKind.InvariantName],
        texts[ArgumentKind.InvariantDefinition])
    {
        Variables = kinds.Contains(Variables) ? texts[ArgumentKind.Variable] : null,
        Manifold = texts[ArgumentKind.Manifold],
        UpToSign = texts[ArgumentKind.UpToSign],
    };

    /// <summary>
    /// A type with no terms inherits those of its base. The base's formulas hold only in its own frame, so in another the terms
    /// must be derived again. These are the terms for which that is so.
    /// </summary>
    private static List<AttributeData> TermsFromOtherFrame(
        INamedTypeSymbol type, FrameDeclaration frame, Compilation compilation, Location location)
    {
        bool differs = false;
        for (INamedTypeSymbol? owner = type; owner is not null; owner = owner.BaseType)
        {
            List<AttributeData> theirs = Ours(owner), terms = theirs.FindAll(attribute => OfProblem.Contains(Kind(attribute)));
            var texts = new AttributeTexts(location, compilation);
            differs |= theirs.Count > 0 && FrameOf(texts, Gather(theirs, texts)) != frame;
            if (terms.Count > 0)
            {
                return differs ? terms : [];
            }
        }

        return [];
    }

    private static Parts Omitted(List<AttributeData> own) =>
        own.Find(attribute => Kind(attribute) == Omit)?.ConstructorArguments
            is [{ Kind: TypedConstantKind.Enum, Value: int parts }]
            ? (Parts)parts
            : Parts.None;

    private static string Kind(AttributeData attribute) => attribute.AttributeClass!.Name;

    private static List<AttributeData> Ours(ITypeSymbol type) => [.. type.GetAttributes().Where(attribute =>
        attribute.AttributeClass is { ContainingNamespace: { Name: "Noether", ContainingNamespace.IsGlobalNamespace: true } } ours
        && Attributes.Contains(ours.Name))];

    /// <summary>
    /// Adds the type's own attributes, then from each geometry in turn the kinds that are still missing. Returns the kinds.
    /// </summary>
    private static List<string> Gather(List<AttributeData> own, AttributeTexts texts)
    {
        own.FindAll(attribute => Kind(attribute) is not (Geometry or Omit)).ForEach(attribute => texts.Add(attribute, null));
        List<string> kinds = [.. own.Select(Kind)];
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        for (AttributeData? link = Link(own), next = link; next is not null;)
        {
            texts.IsIncomplete |= next.ConstructorArguments is not [{ Kind: not TypedConstantKind.Error }]
                || Source(next) is IErrorTypeSymbol;
            List<AttributeData> theirs = Source(next) is { } source && seen.Add(source) ? Ours(source) : [];
            List<AttributeData> taken = theirs.FindAll(a => OfFrame.Contains(Kind(a)) && !kinds.Contains(Kind(a)));
            taken.ForEach(attribute => texts.Add(attribute, link));
            kinds.AddRange(taken.Select(Kind));
            next = Link(theirs);
        }

        return kinds;
    }

    private static AttributeData? Link(List<AttributeData> attributes) =>
        attributes.Find(attribute => Kind(attribute) == Geometry);

    private static ITypeSymbol? Source(AttributeData link) =>
        link.ConstructorArguments is [{ Kind: TypedConstantKind.Type, Value: ITypeSymbol source }]
            ? source.OriginalDefinition
            : null;

    private static LocatedError? Missing(
        INamedTypeSymbol type, List<AttributeData> own, List<string> kinds, CancellationToken cancellation)
    {
        LocatedError At(AttributeData attribute, string message) =>
            new(ErrorCode.MissingAttribute, attribute.ApplicationSyntaxReference!.GetSyntax(cancellation).GetLocation(), message);

        if (kinds.Contains(Variables) && kinds.Find(kind => kind != Variables && OfFrame.Contains(kind)) is { } other)
        {
            return At(
                own.Find(attribute => Kind(attribute) == Variables) ?? Link(own)!,
                $"[Variables] declares a problem with no group, but '{type.Name}' also has a [{other.Replace("Attribute", "")}], "
                + "of its own or from its geometry; keep one of the two");
        }

        if (kinds.Contains(Variables)
            || Array.Find(Required, kind => !kinds.Contains(kind))?.Replace("Attribute", "") is not { } missing)
        {
            return kinds.Contains(Constraint) && !kinds.Contains(Lagrangian) && !kinds.Contains(External)
                ? At(own.Find(attribute => Kind(attribute) == Constraint),
                    $"'{type.Name}' has no [Lagrangian] to constrain; add it")
                : null;
        }

        return Link(own) is { } link
            ? At(link, $"Neither '{type.Name}' nor its geometry has a [{missing}]; add it, or name a type that has one")
            : At(own[0], $"'{type.Name}' has no [{missing}]; add it, "
                + "or take a whole frame from another type with [Geometry(typeof(...))]"
                + (kinds.Exists(OfFrame.Contains) ? ""
                    : ", or name the variables of a problem with no symmetry with [Variables(...)]"));
    }

    /// <summary>
    /// The members that the Lagrangian and constraints name, in the order in which they first do. Only these go into the model,
    /// so that adding or moving a member derives nothing again.
    /// </summary>
    private static List<ISymbol> Named(List<ISymbol> members, MemberReader reader, AttributeTexts texts)
    {
        var unnamed = members.ToDictionary(member => member.Name);
        texts[ArgumentKind.InvariantName].Concat(texts[ArgumentKind.Variable])
            .Concat(texts[ArgumentKind.Action].Select(Outline.Variable))
            .ToList().ForEach(name => unnamed.Remove(name));
        string[] terms = [.. texts[ArgumentKind.Lagrangian], .. texts[ArgumentKind.External], .. texts[ArgumentKind.Constraint]];
        var named = new List<ISymbol>();
        foreach (string word in terms.SelectMany(Lexer.Words).TakeWhile(_ => unnamed.Count > 0))
        {
            // Data_1 and Data_{1} are shifts of an array.
            string stem = Binder.SplitSuffix(new(new(0, 0), word, null))?.Name
                ?? (word[word.Length - 1] == '_' ? word.Remove(word.Length - 1) : word);
            if (unnamed.TryGetValue(word, out ISymbol? member)
                || (unnamed.TryGetValue(stem, out member) && reader.Describe(member).IsArray))
            {
                unnamed.Remove(member.Name);
                named.Add(member);
            }
        }

        return named;
    }

    private static Outline OutlineOf(AttributeTexts texts) =>
        texts[ArgumentKind.Variable] is { Count: > 0 } names ? Outline.Of(names) : Outline.Of(
        texts.Only(ArgumentKind.Matrix) ?? "", texts[ArgumentKind.Action], texts[ArgumentKind.Normalization],
        texts[ArgumentKind.InvariantName]);
}
