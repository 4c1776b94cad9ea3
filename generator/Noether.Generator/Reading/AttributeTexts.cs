using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator;

/// <summary>
/// The strings in a type's attributes, by the kind of argument that each is, with the syntax that it came from.
/// </summary>
internal sealed class AttributeTexts(Location fallback, Compilation compilation)
{
    private readonly List<Entry> entries = [];

    /// <summary>The attribute that each kind belongs to, for an error in none of its strings.</summary>
    private readonly List<Entry> headings = [];

    /// <summary>Set when an argument is no constant. The compiler has an error of its own for that.</summary>
    public bool IsIncomplete { get; set; }

    public Values<string> this[ArgumentKind kind] => new(entries.Where(entry => entry.Kind == kind).Select(entry => entry.Text));

    public string? Only(ArgumentKind kind) => entries.Find(entry => entry.Kind == kind)?.Text;

    /// <summary>Adds an attribute's strings. With a stand-in, errors in them are shown at that attribute.</summary>
    public void Add(AttributeData attribute, AttributeData? standIn)
    {
        var syntax = (standIn ?? attribute).ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
        ArgumentKind[] kinds = attribute.AttributeClass!.Name switch
        {
            "LieGroupAttribute" => [ArgumentKind.Matrix, ArgumentKind.GroupConstraint],
            "GroupActionAttribute" => [ArgumentKind.Action],
            "NormalizationAttribute" => [ArgumentKind.Normalization],
            "InvariantAttribute" => [ArgumentKind.InvariantName, ArgumentKind.InvariantDefinition],
            "LagrangianAttribute" => [ArgumentKind.Lagrangian],
            "ExternalAttribute" => [ArgumentKind.External],
            "VariablesAttribute" => [ArgumentKind.Variable],
            "ManifoldAttribute" => [ArgumentKind.Manifold],
            _ => [ArgumentKind.Constraint],
        };
        List<AttributeArgumentSyntax> arguments = standIn is null && syntax?.ArgumentList is { } list ? [.. list.Arguments] : [];
        IsIncomplete |= attribute.AttributeConstructor is null || attribute.ConstructorArguments.Length != kinds.Length;
        for (int i = 0; i < kinds.Length && !IsIncomplete; i++)
        {
            string parameter = attribute.AttributeConstructor!.Parameters[i].Name;
            List<AttributeArgumentSyntax> named = arguments.FindAll(a => a.NameColon?.Name.Identifier.ValueText == parameter);
            List<ExpressionSyntax> given =
                [.. (named.Count > 0 ? named : arguments.Where(a => a.NameEquals is null).Skip(i))
                    .SelectMany(a => Elements(a.Expression))];
            TypedConstant constant = attribute.ConstructorArguments[i];
            int count = constant.Kind != TypedConstantKind.Array ? 1 : constant.IsNull ? 0 : constant.Values.Length;
            for (int j = 0; j < count; j++)
            {
                Include(kinds[i], constant.Kind == TypedConstantKind.Array ? constant.Values[j] : constant,
                    given.ElementAtOrDefault(j));
            }

            headings.Add(new(kinds[i], "", syntax, null));
        }

        ArgumentKind optional = kinds[0] == ArgumentKind.Matrix ? ArgumentKind.Parameters
            : kinds[0] == ArgumentKind.Manifold ? ArgumentKind.UpToSign
            : ArgumentKind.Multiplier;
        if (attribute.NamedArguments.Length > 0 && !attribute.NamedArguments[0].Value.IsNull)
        {
            Include(optional, attribute.NamedArguments[0].Value, arguments.Find(a => a.NameEquals is not null)?.Expression);
        }
        else if (kinds[0] == ArgumentKind.Constraint)
        {
            entries.Add(new(optional, "", syntax, null));
        }

        void Include(ArgumentKind kind, TypedConstant value, ExpressionSyntax? expression)
        {
            IsIncomplete |= value.Kind == TypedConstantKind.Error;
            entries.Add(new(kind, value.Kind == TypedConstantKind.Array ? "" : value.Value as string ?? "", syntax, expression));
        }
    }

    /// <summary>A hash of every string, and of the kind that it is.</summary>
    public int Fingerprint() =>
        (int)entries.Aggregate(
            0L, (hash, entry) => entry.Text.Aggregate(Mix(hash, (int)entry.Kind), (inner, c) => Mix(inner, c)));

    public Location Locate(ArgumentLocation location)
    {
        Entry? entry = entries.Where(e => e.Kind == location.Kind).ElementAtOrDefault(location.Index)
            ?? headings.Find(e => e.Kind == location.Kind);
        return entry?.Expression is not { } expression ? entry?.Attribute?.GetLocation() ?? fallback
            : location.Span is not { } span ? expression.GetLocation()
            : Location.Create(expression.SyntaxTree, StringPositions.Find(expression, compilation, span));
    }

    private static long Mix(long hash, int value) => (long)SeededRandom.Hash(hash + value);

    private static IEnumerable<ExpressionSyntax> Elements(ExpressionSyntax argument) => argument switch
    {
        CollectionExpressionSyntax collection =>
            collection.Elements.OfType<ExpressionElementSyntax>().Select(element => element.Expression),
        ArrayCreationExpressionSyntax { Initializer: { } initializer } => initializer.Expressions,
        ImplicitArrayCreationExpressionSyntax array => array.Initializer.Expressions,
        _ => [argument],
    };

    private sealed record Entry(ArgumentKind Kind, string Text, AttributeSyntax? Attribute, ExpressionSyntax? Expression);
}
