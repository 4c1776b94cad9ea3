namespace Noether.CodeGen;

/// <summary>Suggests a name for a subexpression from what it is.</summary>
internal static class LocalNames
{
    private const int Longest = 28;

    /// <param name="node">The subexpression.</param>
    /// <param name="nameOf">An operand's local, or null if it has none.</param>
    public static string Suggest(Node node, Func<Node, string?> nameOf)
    {
        string?[] names = Array.ConvertAll(node.Operands, operand => nameOf(operand)?.TrimStart('@'));
        string? specific = node.Kind switch
        {
            NodeKind.Call when node.Is(Function.Root) && node.Degree == 2 && IsSumOfSquares(node.Operands[0]) => "norm",
            NodeKind.Call when names is [{ } argument] => node.Function.Name() + Identifiers.Capitalize(argument),
            NodeKind.Call when node.Is(Function.Root) && names[0] is { } radicand => "rootOf" + Identifiers.Capitalize(radicand),
            NodeKind.Sum => OfSum(node, names),
            NodeKind.Product when names is [{ } a, { } b] && node.Exponents is [1, 1 or -1] => a + (node.Exponents[1] > 0 ? "Times" : "Over") + Identifiers.Capitalize(b),
            _ => null,
        };
        return specific is { Length: <= Longest } ? specific : node.Kind switch
        {
            NodeKind.Call => node.Is(Function.Atan2) ? "angle" : node.Function.Name(),
            NodeKind.Sum => node.IsMultiple ? "multiple" : "sum",
            _ => Array.Exists(node.Exponents, exponent => exponent < 0) ? "ratio" : "product",
        };
    }

    private static string? OfSum(Node sum, string?[] names)
    {
        bool isDifference = sum.Value.IsZero && sum.Coefficients is [{ } a, { } b] && a.Abs.IsOne && a.Equals(-b);
        int plus = sum.Coefficients[0].Sign > 0 ? 0 : 1;
        if (isDifference && sum.Operands[plus].Symbol is { Shifts: true } to && sum.Operands[1 - plus].Symbol is { } from && from.Shifted(to.Shift - from.Shift) == to)
        {
            return $"d{Identifiers.Plain(from.Name)}_{Identifiers.Shift(from.Shift)}{(to.Shift == from.Shift + 1 ? "" : "to" + Identifiers.Shift(to.Shift))}";
        }

        return IsSumOfSquares(sum) ? "normSquared"
            : isDifference && Array.TrueForAll(sum.Operands, IsPair) ? "cross"
            : isDifference && names is [{ }, { }] ? $"{names[plus]}Minus{Identifiers.Capitalize(names[1 - plus]!)}"
            : names is [{ } only] && !sum.Value.IsZero ? only + (sum.Coefficients[0].IsOne && sum.Value.Abs.IsOne ? (sum.Value.Sign > 0 ? "PlusOne" : "MinusOne") : "Offset")
            : names.Length > 1 && sum.Value.IsZero && Array.TrueForAll(sum.Operands, IsPair) && Array.TrueForAll(sum.Coefficients, c => c.IsOne) ? "dot"
            : isDifference ? "difference" : null;
    }

    private static bool IsPair(Node node) => node is { Kind: NodeKind.Product, Exponents: [1, 1] };

    private static bool IsSumOfSquares(Node node) => node is { Kind: NodeKind.Sum, Operands.Length: > 1, Value.IsZero: true }
        && Array.TrueForAll(node.Operands, term => term is { Kind: NodeKind.Product, Exponents: [2] }) && Array.TrueForAll(node.Coefficients, c => c.IsOne);
}
