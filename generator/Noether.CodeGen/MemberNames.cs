using Microsoft.CodeAnalysis;

namespace Noether.CodeGen;

/// <summary>The names that we add to a type, and when a user's member is in their way.</summary>
internal static class MemberNames
{
    /// <summary>Begins the names of our private members.</summary>
    public const string Private = "Noether";

    /// <summary>The operators, which have a static evaluator for each shift, such as Syzygy1 and BoundaryMinus1.</summary>
    public static readonly string[] ByShift = ["Syzygy", "SyzygyAdjoint", "Boundary"];

    private static readonly string[] Properties = ["Shape", "Derivation", "FirstIntegralCount"];

    private static readonly string[] Methods =
    [
        "Frame", "MaurerCartan", "Curvature", "Infinitesimals", "Adjoint", "AdjointOfFrame", "AdjointOfMaurerCartan", "FirstIntegrals",
        "Lagrangian", "EulerOperator", "EulerLagrange", "Momentum", .. ByShift,
    ];

    /// <summary>The names of ours that a symbol blocks. A method blocks only the overload, instance or static, that it could be taken for.</summary>
    public static IEnumerable<string> Blocked(ISymbol symbol)
    {
        string name = symbol.Name, stem = name.TrimEnd('_'), unnumbered = stem.TrimEnd([.. "0123456789"]);
        bool isMethod = Methods.Contains(stem) || (unnumbered != stem && Array.Exists(ByShift, o => unnumbered == o || unnumbered == o + "Minus"));
        if (!isMethod || symbol is not IMethodSymbol method)
        {
            return isMethod || stem == "Columns" || Properties.Contains(stem) || name.StartsWith(Private, StringComparison.Ordinal) ? [name] : [];
        }

        bool likeInstance = method.Parameters is [{ Type.Name: "Sequence" or "ReadOnlySpan" }, ..];
        bool likeStatic = method.Parameters is [.., { Type.Name: "Nullable" }] || (!likeInstance && method.Parameters.Any(p => p.Name == "site"));
        return [.. likeInstance ? [Instance(name)] : (string[])[], .. likeStatic ? [Static(name)] : (string[])[]];
    }

    /// <summary>Whether we added the member to a base type in another project. Ours must hide it, or calls would get the base's formulas.</summary>
    public static bool WasGenerated(ISymbol inherited) =>
        (inherited is IMethodSymbol or INamedTypeSymbol { IsStatic: true } || (inherited is IPropertySymbol && Properties.Contains(inherited.Name)))
        && inherited.ContainingType.Interfaces.Any(contract => contract.ToDisplayString() == "Noether.IMovingFrame");

    public static bool AllowsInstance(this TypeModel type, string name) => !type.Taken.Contains(name) && !type.Taken.Contains(Instance(name));

    /// <summary>The name for a static member or nested type: ours, with underscores added until it is free.</summary>
    public static string Free(this TypeModel type, string name) =>
        type.Taken.Contains(name) || type.Taken.Contains(Static(name)) ? type.Free(name + "_") : name;

    private static string Instance(string name) => name + " instance";

    private static string Static(string name) => name + " static";
}
