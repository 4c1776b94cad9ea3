namespace Noether.CodeGen;

/// <summary>Suggests a name for a subexpression from what it is.</summary>
internal static class LocalNames
{
    private const int Longest = 20;

    /// <summary>The name that a value was given, or one made from those of its operands; or null.</summary>
    public static string? Suggest(Instruction value)
    {
        string? specific = value.Opcode switch
        {
            Opcode.Read => "old" + Identifiers.Capitalize(value.Variable!.Name.TrimStart('@')),
            _ when value.Name is not null => value.Name,
            _ when value is { Uses: 1, User: { Opcode: Opcode.Assign or Opcode.Declare, Variable: { } target } user } =>
                (user.Opcode == Opcode.Assign ? "next" : "first") + Identifiers.Capitalize(target.Name.TrimStart('@')),
            Opcode.Load => value.Element is { } element ? element.Buffer.Name + element.Offset.Text() : "input",
            Opcode.Broadcast => (NameOf(value.Operands[0]) ?? "uniform") + "Lanes",
            Opcode.Divide when IsReciprocal(value) =>
                NameOf(value.Operands[1]) is { } divisor ? "inverse" + Identifiers.Capitalize(divisor) : null,
            Opcode.Multiply when value.Operands[0] == value.Operands[1] =>
                NameOf(value.Operands[0]) is { } basis ? basis + "Squared" : null,
            _ when value.Origin is { } origin => Describe(origin),
            Opcode.Multiply when (NameOf(value.Operands[0]), NameOf(value.Operands[1])) is ({ } left, { } right) =>
                left + "Times" + Identifiers.Capitalize(right),
            _ => null,
        };
        return specific is not null && (value.Name is not null || specific.Length <= Longest) ? specific : value.Opcode switch
        {
            Opcode.Divide when IsReciprocal(value) => "inverse",
            Opcode.Select => "chosen",
            Opcode.Read or Opcode.Load or Opcode.Broadcast => "value",
            _ => null,
        };
    }

    /// <summary>A name made from those of a subexpression's operands, or null if they give none.</summary>
    /// <param name="node">The subexpression.</param>
    /// <param name="nameOf">An operand's local, or null if it has none.</param>
    public static string? Describe(Node node, Func<Node, string?> nameOf)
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
        return specific is { Length: <= Longest } ? specific
            : node.Kind != NodeKind.Call || node.Is(Function.Abs) ? null
            : node.Is(Function.Atan2) ? "angle" : node.Function.Name();
    }

    private static string? Describe(Origin origin) =>
        Describe(origin.Expression, operand => NameOf(origin.Operands[Array.IndexOf(origin.Expression.Operands, operand)]));

    private static bool IsReciprocal(Instruction division) =>
        (division.Operands[0] is { Opcode: Opcode.Broadcast } lanes ? lanes.Operands[0] : division.Operands[0]).Number.IsOne;

    private static string? NameOf(Instruction operand) => operand.Latest switch
    {
        { Opcode: Opcode.Read } read => read.Variable!.Name.TrimStart('@'),
        { Opcode: Opcode.Parameter, Local: { } name } => name.TrimStart('@'),
        { IsSpilled: false, Name: not null, Local: { } local } => local.TrimStart('@'),
        { Local: null, Origin: { Expression.Kind: NodeKind.Sum } sum }
            when Array.TrueForAll(sum.Expression.Operands, term => term.Symbol is not null) => Describe(sum),
        _ => null,
    };

    private static string? OfSum(Node sum, string?[] names)
    {
        bool isDifference = sum.Value.IsZero && sum.Coefficients is [{ } a, { } b] && a.Abs.IsOne && a.Equals(-b);
        bool isPlain = sum.Value.IsZero && Array.TrueForAll(sum.Coefficients, c => c.IsOne);
        int plus = sum.Coefficients[0].Sign > 0 ? 0 : 1;
        if (isPlain && sum.Operands is [{ Symbol: { Shifts: true } first }, { Symbol: { } second }]
            && (first.Shifted(1) == second || second.Shifted(1) == first))
        {
            int shift = Math.Min(first.Shift, second.Shift);
            return $"{Identifiers.Plain(first.Name)}Sum{(shift == 0 ? "" : "_" + Identifiers.Shift(shift))}";
        }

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
            : null;
    }

    /// <summary>Whether a term is the product of two coordinates, or of two of their differences.</summary>
    private static bool IsPair(Node node) => node is { Kind: NodeKind.Product, Exponents: [1, 1] } && Array.TrueForAll(
        node.Operands, factor => IsCoordinate(factor) || (factor.Kind == NodeKind.Sum && factor.Operands.All(IsCoordinate)));

    private static bool IsCoordinate(Node node) => node.Symbol is { Shifts: true };

    private static bool IsSumOfSquares(Node node) => node is { Kind: NodeKind.Sum, Operands.Length: > 1, Value.IsZero: true }
        && Array.TrueForAll(node.Operands, term => term is { Kind: NodeKind.Product, Exponents: [2] })
        && Array.TrueForAll(node.Coefficients, c => c.IsOne);
}
