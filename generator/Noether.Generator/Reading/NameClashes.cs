using Microsoft.CodeAnalysis;
using static Noether.CodeGen.MemberNames;

namespace Noether.Generator;

/// <summary>When a user's member is in the way of one of the <see cref="MemberNames"/>.</summary>
internal static class NameClashes
{
    /// <summary>
    /// The names of ours that a symbol blocks. A method blocks only the overload, instance or static, that it could be taken for.
    /// </summary>
    public static IEnumerable<string> Blocked(ISymbol symbol)
    {
        string name = symbol.Name, stem = name.TrimEnd('_'), unnumbered = stem.TrimEnd([.. "0123456789"]);
        bool isMethod = Methods.Contains(stem)
            || (unnumbered != stem && Array.Exists(MemberNames.ByShift, o => unnumbered == o || unnumbered == o + "Minus"));
        if (!isMethod || symbol is not IMethodSymbol method)
        {
            bool isOurs = isMethod || stem == "Columns" || Properties.Contains(stem);
            return isOurs || name.StartsWith(Private, StringComparison.Ordinal) ? [name] : [];
        }

        bool likeInstance = method.Parameters is [{ Type.Name: "Sequence" or "ReadOnlySpan" }, ..];
        bool likeStatic = method.Parameters is [.., { Type.Name: "Nullable" }]
            || (!likeInstance && method.Parameters.Any(p => p.Name == "site"));
        return [.. likeInstance ? [Instance(name)] : (string[])[], .. likeStatic ? [Static(name)] : (string[])[]];
    }

    /// <summary>
    /// Whether we added the member to a base type in another project. Ours must hide it, or calls would get the base's formulas.
    /// </summary>
    public static bool WasGenerated(ISymbol inherited) =>
        (inherited is IMethodSymbol or INamedTypeSymbol { IsStatic: true }
            || (inherited is IPropertySymbol && Properties.Contains(inherited.Name)))
        && inherited.ContainingType.Interfaces.Any(contract => contract.ToDisplayString() == "Noether.IMovingFrame");
}
