namespace Noether.Frames;

/// <summary>The kinds of mistake. Each one's number is that of its NOE diagnostic, so none may be renumbered.</summary>
internal enum Fault
{
    Syntax = 1,
    UnknownName,
    BadName,
    UnusableMember,
    Undefined,
    UnsuitableType,
    MissingAttribute,
    NotAGroup,
    NotAnAction,
    BadNormalization,
    NoFrame,
    AmbiguousFrame,
    NoRadicals,
    NotInvariant,
    NotGenerating,
    Limit,
    TooMuchWork,
    FailedCheck,
}

/// <summary>Which attribute argument a piece of text came from.</summary>
internal enum Part
{
    Matrix,
    GroupConstraint,
    Parameters,
    Action,
    Normalization,
    InvariantName,
    InvariantDefinition,
    Lagrangian,
    Constraint,
    Multiplier,
}

/// <summary>A place in a declaration: a whole attribute when the index is −1, else one of its strings, or a span of that.</summary>
internal sealed record Place(Part Part, int Index = -1, Span? Span = null)
{
    public Place At(Syntax syntax) => this with { Span = syntax.Span };

    public MistakeException Error(Fault fault, string message) => new(new Mistake(fault, this, message));

    /// <summary>Runs a step that reads the text here, and locates its errors.</summary>
    public T Read<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (SyntaxException e)
        {
            throw (this with { Span = e.Span }).Error(e.IsLimit ? Fault.Limit : Fault.Syntax, e.Message);
        }
        catch (DivideByZeroException)
        {
            throw Error(Fault.Undefined, "This divides by an expression that is always zero; correct it");
        }
        catch (InsufficientExecutionStackException)
        {
            throw Error(Fault.Limit, "The derivation here nests too deeply; use lower powers, and fewer functions within functions");
        }
        catch (LimitException e)
        {
            throw e.Limit == Limit.Work
                ? Error(Fault.TooMuchWork, "The derivation passed its work limit here; " + (Part >= Part.Lagrangian
                    ? "shorten the expression, or use fewer shifts"
                    : "normalize coordinates to constants on consecutive points, and take normalized coordinates, iota(...), as invariants"))
                : Error(Fault.Limit, $"The derivation needs {(e.Limit == Limit.Digits ? "numbers" : "exponents")} past the limit; use smaller ones");
        }
    }
}

/// <summary>What is wrong with a declaration. An unknown name comes with the names that it might have meant.</summary>
internal sealed record Mistake(Fault Fault, Place Place, string Message, string? Unknown = null, Values<string>? Known = null);

internal sealed class MistakeException(Mistake mistake) : Exception(mistake.Message)
{
    public Mistake Mistake { get; } = mistake;
}
