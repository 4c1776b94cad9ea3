using static Noether.CodeGen.SiteExpressionKind;

namespace Noether.CodeGen;

/// <summary>What a range kernel computes at each site: some outputs, and some checks that must all come out positive.</summary>
internal sealed class RangeFormula
{
    /// <summary>
    /// Past this many operations, vectors spill their registers and the code is too long to be worth its two copies.
    /// </summary>
    private const int Largest = 1200;

    private readonly List<Symbol> reads;
    private readonly Dictionary<SiteExpression, ShiftRange> shifts = [];

    private RangeFormula(Node[] outputs, Node[] checks, bool rearranges)
    {
        Rearranges = rearranges;
        Graph = outputs[0].Graph;
        var shared = new ShiftSharing([.. outputs, .. checks], rearranges);
        Outputs = [.. shared.Roots.Take(outputs.Length)];
        Order = shared.Order();
        var all = new List<ShiftedRead>();
        var latest = new List<ShiftedRead>();
        IEnumerable<ShiftedRead> margins = shared.Roots.Skip(outputs.Length);
        foreach (IGrouping<ShiftedRead, ShiftedRead> check in margins.GroupBy(read => read with { Shift = 0 }))
        {
            ShiftRange shifts = check.Aggregate(ShiftRange.Empty, (window, read) => window.Join(new(read.Shift, read.Shift)));
            all.AddRange(Matrix.Tabulate(shifts.Count, i => check.Key with { Shift = shifts.First + i }));
            SiteExpression expression = check.Key.Expression;
            bool divides = expression.Kind == Call && expression.Source!.Is(Function.Abs)
                && Order.Exists(other =>
                    other.Kind == Reciprocal && other.Operands[0].Expression == expression.Operands[0].Expression);
            latest.AddRange(divides ? [] : [check.Key with { Shift = shifts.Last }]);
        }

        (Checks, InnerChecks) = ([.. all], [.. latest]);
        reads = Traversal.Symbols(outputs.Concat(checks));
        Array.ForEach([.. Outputs, .. InnerChecks], Need);
        foreach (SiteExpression expression in Enumerable.Reverse(Order).Where(shifts.ContainsKey))
        {
            expression.Operands.ForEach(operand => Need(operand.Shifted(shifts[expression].Last)));
        }

        void Need(ShiftedRead read) => shifts[read.Expression] = ShiftsOf(read.Expression).Join(new(read.Shift, read.Shift));
    }

    public Graph Graph { get; }

    /// <summary>Its expressions, operands first.</summary>
    public List<SiteExpression> Order { get; }

    public ShiftedRead[] Outputs { get; }

    /// <summary>The checks for the first and the last vector.</summary>
    public ShiftedRead[] Checks { get; }

    /// <summary>
    /// The checks for those between: only the latest shift of each, and none on a denominator, whose zero shows in the result.
    /// </summary>
    public ShiftedRead[] InnerChecks { get; }

    /// <summary>
    /// Whether it may fuse and rearrange. Formulas in the points may not: a straight line must give an angle of exactly zero.
    /// </summary>
    public bool Rearranges { get; }

    /// <summary>The formula, or null if it is too long.</summary>
    public static RangeFormula? Of(Node[] outputs, Node[] checks, bool rearranges) =>
        Traversal.Order(outputs.Concat(checks)).Count > Largest ? null : new(outputs, checks, rearranges);

    /// <summary>
    /// A formula in the invariants. Dividing by zero and the root of a negative show in the result, so those need no check.
    /// </summary>
    public static RangeFormula? InInvariants(Node[] outputs, FrameDerivation frame)
    {
        List<Node> order = Traversal.Order(outputs);
        HashSet<Node> divisors =
            [.. order.SelectMany(node => node.Operands.Where((_, i) => node.Kind == NodeKind.Product && node.Exponents[i] < 0))];
        divisors.UnionWith([.. divisors.Where(divisor => divisor.Is(Function.Root)).Select(root => root.Operands[0])]);
        IEnumerable<Condition> unseen = order.Count > Largest ? [] : CodeGen.Checks.For(outputs, frame, "").Where(condition =>
            condition.Requirement == Requirement.Positive
                || (condition.Requirement == Requirement.Nonzero && !divisors.Contains(condition.Expression)));
        return Of(outputs, [.. unseen.Select(Margin)], rearranges: true);
    }

    /// <summary>
    /// What is positive where a condition holds. A failed check only sends the runtime to the scalar code, so it may be too
    /// strict.
    /// </summary>
    public static Node Margin(Condition condition)
    {
        Node[] needs = CodeGen.Checks.Needs(condition);
        Node value = condition.Requirement == Requirement.Nonzero ? needs[0].Apply(Function.Abs) : needs[0];
        return needs.Length == 1 ? value : condition.Requirement == Requirement.NonNegative ? value + needs[1] : value - needs[1];
    }

    /// <summary>The shifts at which the loop reads an expression, if it computes each only at its latest.</summary>
    public ShiftRange ShiftsOf(SiteExpression expression) =>
        shifts.TryGetValue(expression, out ShiftRange? known) ? known : ShiftRange.Empty;

    /// <summary>The shifts at which an input is read.</summary>
    public ShiftRange Reads(Symbol input) =>
        ShiftRange.Of(reads.Where(symbol => symbol.Kind == input.Kind && symbol.Index == input.Index));
}
