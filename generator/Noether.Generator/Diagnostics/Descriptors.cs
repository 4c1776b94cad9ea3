using Microsoft.CodeAnalysis;

namespace Noether.Generator;

/// <summary>One diagnostic for each <see cref="ErrorCode"/>, in its order. docs/diagnostics.md has a section for each.</summary>
internal static class Descriptors
{
    private const string Category = "Noether";
    private const DiagnosticSeverity Error = DiagnosticSeverity.Error;

    /// <summary>The manual has no address on the web, so the link is the page's path in the repository.</summary>
    private const string Help = "docs/diagnostics.md";

    private static readonly DiagnosticDescriptor Syntax =
        new("NOE001", "The text does not parse", "{0}", Category, Error, true, null, Help + "#noe001");
    private static readonly DiagnosticDescriptor UnknownName =
        new("NOE002", "A name is unknown", "{0}", Category, Error, true, null, Help + "#noe002");
    private static readonly DiagnosticDescriptor BadName =
        new("NOE003", "A name is malformed or taken", "{0}", Category, Error, true, null, Help + "#noe003");
    private static readonly DiagnosticDescriptor UnusableMember =
        new("NOE004", "A member is not a number", "{0}", Category, Error, true, null, Help + "#noe004");
    private static readonly DiagnosticDescriptor Undefined =
        new("NOE005", "An expression has no value", "{0}", Category, Error, true, null, Help + "#noe005");
    private static readonly DiagnosticDescriptor UnsuitableType =
        new("NOE006", "Members cannot be added to the type", "{0}", Category, Error, true, null, Help + "#noe006");
    private static readonly DiagnosticDescriptor MissingAttribute =
        new("NOE007", "An attribute is missing", "{0}", Category, Error, true, null, Help + "#noe007");
    private static readonly DiagnosticDescriptor NotAGroup =
        new("NOE008", "The matrices are not a group", "{0}", Category, Error, true, null, Help + "#noe008");
    private static readonly DiagnosticDescriptor NotAnAction =
        new("NOE009", "The maps are not a left action", "{0}", Category, Error, true, null, Help + "#noe009");
    private static readonly DiagnosticDescriptor BadNormalization =
        new("NOE010", "The normalization has the wrong shape", "{0}", Category, Error, true, null, Help + "#noe010");
    private static readonly DiagnosticDescriptor NoFrame =
        new("NOE011", "The normalization is no cross-section", "{0}", Category, Error, true, null, Help + "#noe011");
    private static readonly DiagnosticDescriptor AmbiguousFrame =
        new("NOE012", "The frame has several branches", "{0}", Category, Error, true, null, Help + "#noe012");
    private static readonly DiagnosticDescriptor NoRadicals =
        new("NOE013", "No expression in radicals was found", "{0}", Category, Error, true, null, Help + "#noe013");
    private static readonly DiagnosticDescriptor NotInvariant =
        new("NOE014", "An expression is not invariant", "{0}", Category, Error, true, null, Help + "#noe014");
    private static readonly DiagnosticDescriptor NotGenerating =
        new("NOE015", "The invariants do not generate", "{0}", Category, Error, true, null, Help + "#noe015");
    private static readonly DiagnosticDescriptor Limit =
        new("NOE016", "A size limit is passed", "{0}", Category, Error, true, null, Help + "#noe016");
    private static readonly DiagnosticDescriptor TooMuchWork =
        new("NOE017", "The work limit is passed", "{0}", Category, Error, true, null, Help + "#noe017");
    private static readonly DiagnosticDescriptor FailedCheck =
        new("NOE018", "The derivation failed its own check", "{0}", Category, Error, true, null, Help + "#noe018");
    private static readonly DiagnosticDescriptor BadManifold =
        new("NOE019", "The manifold does not suit the group", "{0}", Category, Error, true, null, Help + "#noe019");
    private static readonly DiagnosticDescriptor OldLanguage =
        new("NOE020", "The language version is too old", "{0}", Category, Error, true, null, Help + "#noe020");
    private static readonly DiagnosticDescriptor DoubtfulFrame =
        new("NOE021", "The frame is in doubt", "{0}", Category, DiagnosticSeverity.Warning, true, null, Help + "#noe021");

    public static readonly DiagnosticDescriptor[] All =
    [
        Syntax, UnknownName, BadName, UnusableMember, Undefined, UnsuitableType, MissingAttribute, NotAGroup, NotAnAction,
        BadNormalization, NoFrame, AmbiguousFrame, NoRadicals, NotInvariant, NotGenerating, Limit, TooMuchWork, FailedCheck,
        BadManifold, OldLanguage, DoubtfulFrame,
    ];

    public static Diagnostic Report(LocatedError error) =>
        Diagnostic.Create(All[(int)error.Code - 1], error.Location, error.Message);

    public static Diagnostic Report(DeclarationError error, Request request)
    {
        IEnumerable<string> members = error.Location.Kind >= ArgumentKind.Lagrangian ? request.MemberNames : [];
        string message =
            error.Unknown is { } unknown && Spelling.Nearest(unknown.Name, unknown.Known.Concat(members)) is { } nearest
                ? $"{unknown.Finding}; did you mean '{nearest}'?"
                : error.Message;
        return Report(new LocatedError(error.Code, request.Attributes.Locate(error.Location), message));
    }
}
