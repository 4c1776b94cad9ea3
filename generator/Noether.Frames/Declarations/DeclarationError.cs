namespace Noether.Frames;

/// <summary>The kinds of error. Each one's number is that of its NOE diagnostic, so none may be renumbered.</summary>
internal enum ErrorCode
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
    BadManifold,
    OldLanguage,
    DoubtfulFrame,
}

/// <summary>Which attribute argument a piece of text came from.</summary>
internal enum ArgumentKind
{
    Matrix,
    GroupConstraint,
    Parameters,
    Action,
    Normalization,
    InvariantName,
    InvariantDefinition,
    Variable,
    Manifold,
    UpToSign,
    Lagrangian,
    External,
    Constraint,
    Multiplier,
}

/// <summary>
/// A location in a declaration: a whole attribute when the index is −1, else one of its strings, or a span of that.
/// </summary>
internal sealed record ArgumentLocation(ArgumentKind Kind, int Index = -1, Span? Span = null)
{
    public ArgumentLocation At(Syntax syntax) => this with { Span = syntax.Span };

    public DeclarationException Error(ErrorCode code, string message) => new(new DeclarationError(code, this, message));

    /// <summary>Runs a step that reads the text here, and locates its errors.</summary>
    public T Read<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (SyntaxException e)
        {
            throw (this with { Span = e.Span }).Error(e.IsLimit ? ErrorCode.Limit : ErrorCode.Syntax, e.Message);
        }
        catch (DivideByZeroException)
        {
            throw Error(ErrorCode.Undefined, "This divides by an expression that is always zero; correct it");
        }
        catch (InsufficientExecutionStackException)
        {
            throw Error(
                ErrorCode.Limit, "The derivation here nests too deeply; use lower powers, and fewer functions within functions");
        }
        catch (LimitException e)
        {
            throw e.Limit == Limit.Work
                ? Error(ErrorCode.TooMuchWork, "The derivation passed its work limit here; " + (Kind >= ArgumentKind.Lagrangian
                    ? "shorten the expression, or use fewer shifts"
                    : "normalize coordinates to constants on as few consecutive points as you can"
                        + (Kind == ArgumentKind.InvariantDefinition ? ", and declare simpler invariants or none" : "")))
                : Error(
                    ErrorCode.Limit,
                    $"The derivation needs {(e.Limit == Limit.Digits ? "numbers" : "exponents")} past the limit; "
                    + "use smaller ones");
        }
    }
}

/// <summary>What is wrong with a declaration.</summary>
internal sealed record DeclarationError(ErrorCode Code, ArgumentLocation Location, string Message, UnknownName? Unknown = null);

/// <summary>A name that may be misspelt, those that it might have meant, and the words to put before a suggestion.</summary>
internal sealed record UnknownName(string Name, Values<string> Known, string Finding);

internal sealed class DeclarationException(DeclarationError error) : Exception(error.Message)
{
    public DeclarationError Error { get; } = error;
}
