namespace Noether.CodeGen;

/// <summary>Turns a domain's conditions into C# tests, and finds those that apply to a formula.</summary>
internal static class Checks
{
    /// <summary>
    /// A formula's own conditions only improve a message, since the result is checked too. So they are few, and short.
    /// </summary>
    private const int MostOwnConditions = 16, LongestOwnCondition = 30;

    /// <summary>Four units in the last place: what the rounding of the points can do to each term.</summary>
    private static readonly Rational Rounding = ((Rational)2).Pow(-51);

    /// <summary>The least 1 + cos for a half-angle frame. The invariants lose its square in accuracy.</summary>
    private static readonly Rational HalfAngleMargin = ((Rational)2).Pow(-12);

    /// <summary>What a test of the condition computes: the expression and, on points, how far rounding could move it.</summary>
    public static Node[] Needs(Condition condition) =>
        condition.Expression.Has(SymbolKind.Point) && Traversal.Fold<Node>(condition.Expression, [], Spread) is var spread
            && spread != condition.Expression.Apply(Function.Abs) && condition.Expression.Symbol is null
            ? [condition.Expression, (Rounding * spread) + (HalfAngleMargin * HalfAngleRoot(condition))]
            : [condition.Expression];

    /// <summary>
    /// A test that is true where the condition holds. Points that meet it only by their own rounding, such as three typed onto
    /// one line, do not count as meeting it.
    /// </summary>
    /// <param name="condition">The condition.</param>
    /// <param name="code">Where the test goes.</param>
    /// <param name="nanIsNonzero">Whether NaN passes for nonzero, so that a later check can say that it is not finite.</param>
    public static Node Holds(Condition condition, MethodBuilder code, bool nanIsNonzero = false)
    {
        Node[] needs = Needs(condition);
        Node margin = needs.Length > 1 ? needs[1] : code.Graph.Zero;
        code.Name(margin, "rounding");
        return condition.Requirement switch
        {
            Requirement.NonNegative => code.LessOrEqual(-margin, needs[0]),
            Requirement.Positive => code.Less(margin, needs[0]),
            _ => nanIsNonzero && margin.IsZero
                ? code.NotEqual(needs[0], margin)
                : code.Less(margin, needs[0].Apply(Function.Abs)),
        };
    }

    /// <summary>
    /// The frame's conditions on the invariants that a formula reads, then the formula's own denominators, radicands and
    /// logarithms.
    /// </summary>
    public static List<Condition> For(IReadOnlyList<Node> outputs, FrameDerivation frame, string owner)
    {
        List<Symbol> reads = Traversal.Symbols(outputs);
        var conditions = new List<Condition>();
        foreach (Condition condition in frame.InvariantDomain)
        {
            List<Symbol> needs = condition.Expression.Symbols();
            conditions.AddRange(reads.Where(s => s.Kind == SymbolKind.Invariant && s.Index == needs[0].Index)
                .Select(s => s.Shift - needs[0].Shift)
                .Where(shift => needs.TrueForAll(s => reads.Contains(s.Shifted(shift)))).Select(condition.Shift));
        }

        int limit = conditions.Count + MostOwnConditions;
        foreach (Node node in Traversal.Order(outputs).TakeWhile(_ => conditions.Count < limit))
        {
            if (node.Is(Function.Ln) || (node.Is(Function.Root) && node.Degree % 2 == 0))
            {
                Requirement requirement = node.Is(Function.Ln) ? Requirement.Positive : Requirement.NonNegative;
                Add(node.Operands[0], requirement, Reason.ArgumentOf(node.Function, "in " + owner));
            }

            foreach (Node divisor in node.Operands.Where((_, i) => node.Kind == NodeKind.Product && node.Exponents[i] < 0))
            {
                Add(divisor.Is(Function.Root) ? divisor.Operands[0] : divisor, Requirement.Nonzero, "a denominator in " + owner);
            }
        }

        return conditions;

        void Add(Node expression, Requirement requirement, Reason reason)
        {
            if (expression.TreeSize <= LongestOwnCondition && expression.Symbols().Count > 0
                && !conditions.Exists(c =>
                    c.Expression == expression && (c.Requirement == requirement || c.Requirement == Requirement.Positive)))
            {
                conditions.Add(new(expression, requirement, reason));
            }
        }
    }

    /// <summary>The root r of a frame's determinant r·(1 + cos), or zero for any other condition.</summary>
    private static Node HalfAngleRoot(Condition condition) =>
        (condition is { Reason.Kind: ReasonKind.FrameDeterminant, Expression.Kind: NodeKind.Sum }
            ? Array.Find(condition.Expression.Operands, term => term.Is(Function.Root))?.Apply(Function.Abs)
            : null) ?? condition.Expression.Graph.Zero;

    /// <summary>Σ |∂f/∂u|·|u| over every way in which the points u enter.</summary>
    private static Node Spread(Node node, Node[] spreads)
    {
        Graph graph = node.Graph;
        return node.Kind switch
        {
            NodeKind.Constant => graph.Zero,
            NodeKind.Sum => graph.Sum(spreads, [.. node.Coefficients.Select(c => c.Abs)]),
            NodeKind.Product => graph.Sum(
                [.. spreads.Select((spread, i) => Math.Abs(node.Exponents[i]) * spread * Size(node / node.Operands[i]))]),
            NodeKind.Call when node.Is(Function.Root) => spreads[0] * Size(Calculus.Partial(node, 0)),
            _ => Size(node),
        };

        static Node Size(Node x) => x.Apply(Function.Abs);
    }
}
