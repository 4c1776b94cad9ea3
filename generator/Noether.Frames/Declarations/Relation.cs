namespace Noether.Frames;

/// <summary>An equation or inequality, as one expression compared with zero.</summary>
/// <param name="Expression">Left less right, or the reverse for "less than".</param>
/// <param name="Requirement">Null for an equation.</param>
/// <param name="Location">Where it was written.</param>
internal sealed record Relation(Node Expression, Requirement? Requirement, ArgumentLocation Location)
{
    public bool IsEquation => Requirement is null;

    public static Relation Read(string text, ArgumentLocation location, Scope scope)
    {
        RelationSyntax syntax = location.Read(() => Parser.Relation(text));

        // A frame is not smooth on a boundary, so ≥ means >.
        Requirement? requirement = syntax.Operator switch
        {
            "=" => null,
            "!=" => Frames.Requirement.Nonzero,
            _ => Frames.Requirement.Positive,
        };
        return new(scope.Read(syntax), requirement, location);
    }
}
