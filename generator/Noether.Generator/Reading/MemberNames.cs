using Microsoft.CodeAnalysis;

namespace Noether.Generator;

/// <summary>The names that we add to a type, and when a user's member is in their way.</summary>
internal static class MemberNames
{
    /// <summary>Begins the names of our private members.</summary>
    public const string Private = "Noether";

    private static readonly string[] Public =
    [
        "Shape", "Derivation", "FirstIntegralCount", "Columns", "Frame", "MaurerCartan", "Curvature", "Syzygy", "SyzygyAdjoint", "Infinitesimals",
        "Adjoint", "AdjointOfFrame", "AdjointOfMaurerCartan", "FirstIntegrals", "Lagrangian", "EulerOperator", "EulerLagrange", "Boundary", "Momentum",
    ];

    /// <summary>A member's name if it blocks ours; marked if it is a method that could clash only with our instance or our static overload.</summary>
    public static string? Blocked(ISymbol member)
    {
        string name = member.Name;
        if (!Array.Exists(Public, ours => name.StartsWith(ours, StringComparison.Ordinal)) && !name.StartsWith(Private, StringComparison.Ordinal))
        {
            return null;
        }

        return member is not IMethodSymbol method || !Array.Exists(Public, ours => ours == name) || Array.IndexOf(Public, name) < 4 ? name
            : method.Parameters.Length > 0 && method.Parameters[0].Type.Name is "Sequence" or "ReadOnlySpan" ? Instance(name)
            : method.Parameters.Length > 0 && method.Parameters[method.Parameters.Length - 1].Type.Name == "Nullable" ? Static(name)
            : null;
    }

    public static bool AllowsInstance(this TypeModel type, string name) => !type.Taken.Contains(name) && !type.Taken.Contains(Instance(name));

    /// <summary>The name for a static member or nested type: ours, with underscores added until it is free.</summary>
    public static string Free(this TypeModel type, string name) =>
        type.Taken.Contains(name) || type.Taken.Contains(Static(name)) ? type.Free(name + "_") : name;

    private static string Instance(string name) => name + " instance";

    private static string Static(string name) => name + " static";
}
