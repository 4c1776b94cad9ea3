namespace Noether.CodeGen;

/// <summary>Suggests a name for a subexpression from what it is.</summary>
internal static class LocalNames
{
    private const int Longest = 20;

    /// <summary>The name that a value was given, or one made from those of its operands.</summary>
    public static string Suggest(Instruction value)
    {
        string? specific = value.Opcode switch
        {
            Opcode.Read => "old" + Identifiers.Capitalize(value.Variable!.Name.TrimStart('@')),
            _ when value.Name is not null => value.Name,
            _ when value is { Uses: 1, User: { Opcode: Opcode.Assign or Opcode.Declare, Variable: { } target } user } =>
                (user.Opcode == Opcode.Assign ? "next" : "first") + Identifiers.Capitalize(target.Name.TrimStart('@')),
            Opcode.Load => value.Element is { } element ? element.Buffer.Name + element.Offset.Text() : "input",
            Opcode.Broadcast => (NameOf(value.Operands[0]) ?? "uniform") + "Lanes",
            Opcode.Divide when IsReciprocal(value) => "inverse" + Capitalized(NameOf(value.Operands[1])),
            Opcode.Multiply when value.Operands[0] == value.Operands[1] =>
                NameOf(value.Operands[0]) is { } basis ? basis + "Squared" : "square",
            _ when value.Origin is { Expression: var node } origin =>
                Suggest(node, operand => NameOf(origin.Operands[Array.IndexOf(node.Operands, operand)])),
            _ => null,
        };
        return specific is not null && (value.Name is not null || specific.Length <= Longest) ? specific : value.Opcode switch
        {
            Opcode.Multiply => "product",
            Opcode.Divide => IsReciprocal(value) ? "inverse" : "ratio",
            Opcode.Select => "chosen",
            Opcode.Read or Opcode.Load or Opcode.Broadcast => "value",
            _ => value.IsTest ? "holds" : "partialSum",
        };

        static string Capitalized(string? name) => name is null ? "" : Identifiers.Capitalize(name);
    }

    /// <param name="node">The subexpression.</param>
    /// <param name="nameOf">An operand's local, or null if it has none.</param>
    public static string Suggest(Node node, Func<Node, string?> nameOf)
    {
        string?[] names =
            Array.ConvertAll(node.Operands, operand => node.Operands.Length > 2 ? null : nameOf(operand)?.TrimStart('@'));
        string? specific = node.Kind switch
        {
            NodeKind.Call when node.Is(Function.Root) && node.Degree == 2 && IsSumOfSquares(node.Operands[0]) => "norm",
            NodeKind.Call when names is [{ } argument] => node.Function.Name() + Identifiers.Capitalize(argument),
            NodeKind.Call when node.Is(Function.Root) && names[0] is { } radicand => "rootOf" + Identifiers.Capitalize(radicand),
            NodeKind.Sum => OfSum(node, names),
            NodeKind.Product when names is [{ } a, { } b] && node.Exponents is [1, 1 or -1] =>
                a + (node.Exponents[1] > 0 ? "Times" : "Over") + Identifiers.Capitalize(b),
            _ => null,
        };
        return specific is { Length: <= Longest } ? specific : node.Kind switch
        {
            NodeKind.Call => node.Is(Function.Atan2) ? "angle" : node.Function.Name(),
            NodeKind.Sum => node.IsMultiple ? "multiple" : "sum",
            _ => Array.Exists(node.Exponents, exponent => exponent < 0) ? "ratio" : "product",
        };
    }

    private static bool IsReciprocal(Instruction division) =>
        (division.Operands[0] is { Opcode: Opcode.Broadcast } lanes ? lanes.Operands[0] : division.Operands[0]).Number.IsOne;

    private static string? NameOf(Instruction operand) => operand.Latest switch
    {
        { Opcode: Opcode.Read } read => read.Variable!.Name.TrimStart('@'),
        { IsSpilled: false, Local: { } local } => local.TrimStart('@'),
        _ => null,
    };

    private static string? OfSum(Node sum, string?[] names)
    {
        bool isDifference = sum.Value.IsZero && sum.Coefficients is [{ } a, { } b] && a.Abs.IsOne && a.Equals(-b);
        bool isPlain = sum.Value.IsZero && Array.TrueForAll(sum.Coefficients, c => c.IsOne);
        int plus = sum.Coefficients[0].Sign > 0 ? 0 : 1;
        if (isDifference && sum.Operands[plus].Symbol is { Shifts: true } to && sum.Operands[1 - plus].Symbol is { } from
            && from.Shifted(to.Shift - from.Shift) == to)
        {
            string end = to.Shift == from.Shift + 1 ? "" : "to" + Identifiers.Shift(to.Shift);
            return $"d{Identifiers.Plain(from.Name)}_{Identifiers.Shift(from.Shift)}{end}";
        }

        if (names is [{ } only])
        {
            Rational factor = sum.Coefficients[0];
            string multiple = factor.Equals(Rational.MinusOne) ? "minus" : factor.Equals((Rational)2) ? "twice" : "scaled";
            return sum.IsMultiple ? multiple + Identifiers.Capitalize(only)
                : only + (!factor.IsOne || !sum.Value.Abs.IsOne ? "Offset" : sum.Value.Sign > 0 ? "PlusOne" : "MinusOne");
        }

        return IsSumOfSquares(sum) ? "normSquared"
            : Array.TrueForAll(sum.Operands, IsPair) && (isDifference || isPlain) ? (isDifference ? "cross" : "dot")
            : isDifference && names is [{ }, { }] ? $"{names[plus]}Minus{Identifiers.Capitalize(names[1 - plus]!)}"
            : isPlain && names is [{ } left, { } right] && Array.TrueForAll(sum.Operands, term => term.Symbol is not null)
                ? $"{left}Plus{Identifiers.Capitalize(right)}"
            : isDifference ? "difference" : null;
    }

    private static bool IsPair(Node node) => node is { Kind: NodeKind.Product, Exponents: [1, 1] };

    private static bool IsSumOfSquares(Node node) => node is { Kind: NodeKind.Sum, Operands.Length: > 1, Value.IsZero: true }
        && Array.TrueForAll(node.Operands, term => term is { Kind: NodeKind.Product, Exponents: [2] })
        && Array.TrueForAll(node.Coefficients, c => c.IsOne);
}
