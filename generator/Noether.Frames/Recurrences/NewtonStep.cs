namespace Noether.Frames;

/// <summary>
/// One iteration of Newton's method for a row, in the unknowns and in named values that stay fixed while it runs.
/// </summary>
internal sealed class NewtonStep
{
    /// <summary>The names of the local symbols for <see cref="Known"/> and <see cref="Older"/>.</summary>
    public const string KnownName = "known", OlderName = "older";

    /// <summary>Clearing more denominators than this bends an equation more than the saved divisions are worth.</summary>
    private const int MostCleared = 2;

    /// <summary>The most denominators that a row is checked against. Any others are left to the check in the points.</summary>
    private const int MostPoles = 24;

    /// <summary>Added to every size, so that an equation whose terms all vanish has the relative residual 0.</summary>
    private static readonly Rational Tiny = ((Rational)10).Pow(-150);

    /// <summary>A value that grows this many times in one row is left to the runtime, which sees whether it has digits.</summary>
    private static readonly Rational Leap = 1_000_000;

    /// <summary>
    /// A denominator this small beside its terms, or its last value, may be zero. Any residual looks small there.
    /// </summary>
    private static readonly Rational NearPole = ((Rational)10).Pow(-9);

    /// <exception cref="DivideByZeroException">The system is singular as written.</exception>
    public NewtonStep(Recurrence recurrence)
    {
        Recurrence = recurrence;
        MarchSystem system = recurrence.System;
        Graph graph = system.Problem.Graph;
        Pivots = Needed(recurrence);
        Unknowns = [.. Pivots.Select(pivot => recurrence.At(pivot.Column, pivot.ColumnRow))];
        Func<Symbol, bool> isUnknown = symbol => Array.IndexOf(Unknowns, symbol) >= 0;

        // A later value that is no unknown does not affect row 0, so the last known one stands in for it.
        var holding = new Substitution(graph, s =>
            s.Kind == SymbolKind.Invariant && recurrence.RowOf(s) >= 0 && !isUnknown(s)
                ? graph.Leaf(recurrence.At(s.Index, -1))
                : null);
        var hoisting = new Hoisting(graph, KnownName, isUnknown);
        Node[] stated = [.. Pivots.Select(pivot => holding.Apply(recurrence.Equation(pivot.Equation, pivot.EquationRow)))];
        Node[] equations = Array.ConvertAll(stated, equation => Cleared(hoisting.Apply(Flattened(equation))));
        Node[] corrections = LinearSolution.Solve(
            Array.ConvertAll(equations, equation => Array.ConvertAll(Unknowns, x => Collected(equation.Differentiate(x)))),
            equations);
        Equations = Array.ConvertAll(equations, hoisting.Apply);
        Residual = hoisting.Apply(Relative(equations, Sensitivity.Sizes(equations, isUnknown)));
        Next = Matrix.Tabulate(Unknowns.Length, i => hoisting.Apply(graph.Leaf(Unknowns[i]) - corrections[i]));

        Node[] others = [.. Matrix.Tabulate(system.Unknowns, i => holding.Apply(recurrence.Equation(i, 0)))
            .Where((_, i) => !Pivots.Exists(pivot => pivot.Equation == i && pivot.EquationRow == 0))];
        Redundant = others.Length == 0
            ? graph.Zero
            : hoisting.Apply(Relative(others, Sensitivity.Sizes(others, symbol => symbol.Shifts)));
        IEnumerable<Node> poles = Poles.Denominators(stated).Where(pole => pole.Symbols().Exists(isUnknown.Invoke));
        Conditions = [.. recurrence.Conditions.Concat(Matrix.Tabulate(system.Unknowns, InRange))
            .Concat(poles.Take(MostPoles).Select(OffPole))
            .Select(condition => condition with { Expression = hoisting.Apply(condition.Expression) })];

        // What does not read even the last row can be computed while that row still is.
        Func<Symbol, bool> isRecent = s =>
            s.Kind == SymbolKind.Local ? s.Name == KnownName : s.Kind == SymbolKind.Invariant && recurrence.RowOf(s) == -1;
        var early = new Hoisting(graph, OlderName, isRecent);
        Known = hoisting.Known.ConvertAll(early.Apply);
        Older = early.Known;
    }

    public Recurrence Recurrence { get; }

    public List<Pivot> Pivots { get; }

    /// <summary>The values of row 0, and any of later rows that must be found with them.</summary>
    public Symbol[] Unknowns { get; }

    /// <summary>The named values that do not read the last row, by their symbols' indices.</summary>
    public List<Node> Older { get; }

    /// <summary>The named values that the iteration reads, likewise. Each may read those before it.</summary>
    public List<Node> Known { get; }

    public Node[] Equations { get; }

    /// <summary>The sum of the equations' relative residuals.</summary>
    public Node Residual { get; }

    /// <summary>The unknowns after one iteration.</summary>
    public Node[] Next { get; }

    /// <summary>The same sum for those equations of row 0 that are not solved, since the row before has seen to them.</summary>
    public Node Redundant { get; }

    /// <summary>What a solution must meet.</summary>
    public List<Condition> Conditions { get; }

    /// <summary>The number of nodes in the whole step.</summary>
    public int Size => Traversal.Order([.. Older, .. Known, .. Next, Residual, Redundant]).Count;

    /// <summary>The pivots without those of later rows that row 0 does not need.</summary>
    private static List<Pivot> Needed(Recurrence recurrence)
    {
        List<Pivot> all = recurrence.Pivots;
        Graph graph = recurrence.System.Problem.Graph;
        bool[][] needs = LinearSolution.Needs(
            Matrix.Tabulate(all.Count, i => Matrix.Tabulate(all.Count, j => Reads(all[i], all[j]) ? graph.One : graph.Zero)));
        return [.. all.Where((_, j) => all.Where((pivot, i) => pivot.ColumnRow == 0 && needs[i][j]).Any())];

        bool Reads(Pivot reader, Pivot read) =>
            recurrence.System.Dependences.Exists(d => d.Equation == reader.Equation && d.On.Index == read.Column
            && recurrence.RowOf(d.On) + recurrence.Offsets[d.Equation] + reader.EquationRow == read.ColumnRow);
    }

    private static Node Relative(Node[] equations, Node[] sizes) =>
        equations[0].Graph.Sum(Matrix.Tabulate(equations.Length, i => Sensitivity.Abs(equations[i]) / (sizes[i] + Tiny)));

    /// <summary>A sum of sums of products as one sum. A difference of plain values stays whole.</summary>
    private static Node Flattened(Node sum) => sum.Kind != NodeKind.Sum ? sum : sum.Graph.Sum(
    [
        sum.Graph.Constant(sum.Value),
        .. sum.Operands.SelectMany((term, i) => term is { Kind: NodeKind.Sum, Value.IsZero: true }
            && Array.TrueForAll(term.Operands, x => x.Symbol is null)
            ? term.Operands.Select((inner, j) => sum.Coefficients[i] * term.Coefficients[j] * inner)
            : [sum.Coefficients[i] * term]),
    ]);

    /// <summary>
    /// An equation times the denominators of its terms. That saves a division, and often makes the equation linear.
    /// </summary>
    private static Node Cleared(Node equation)
    {
        if (equation.Kind != NodeKind.Sum)
        {
            return equation;
        }

        (Node factor, int degree) = (equation.Graph.One, 0);
        foreach (Node term in equation.Operands)
        {
            Node left = term * factor;
            for (int i = 0; i < left.Exponents.Length && degree <= MostCleared; i++)
            {
                int power = Math.Max(0, -left.Exponents[i]);
                (factor, degree) = (factor * left.Operands[i].Pow(power), degree + power);
            }
        }

        return degree is 0 or > MostCleared
            ? equation
            : equation.Graph.Sum(
                [.. equation.Operands.Select(term => term * factor), factor], [.. equation.Coefficients, equation.Value]);
    }

    /// <summary>
    /// A derivative with its linear terms multiplied out. It is ready sooner, and Newton's method forgives the rounding.
    /// </summary>
    private Node Collected(Node derivative)
    {
        if (derivative.Kind != NodeKind.Sum)
        {
            return derivative;
        }

        Graph graph = derivative.Graph;
        List<Node> linear = [graph.Constant(derivative.Value)], others = [];
        for (int i = 0; i < derivative.Operands.Length; i++)
        {
            List<Node> order = Traversal.Order([derivative.Operands[i]]);
            HashSet<Node> varying = Sensitivity.Varying(order, Unknowns.Contains);
            bool isLinear = order.TrueForAll(node => !varying.Contains(node) || node.Kind is NodeKind.Leaf or NodeKind.Sum
                || (node.Kind == NodeKind.Product && Array.FindAll(node.Operands, varying.Contains) is [{ } only]
                    && node.Exponents[Array.IndexOf(node.Operands, only)] == 1));
            (isLinear ? linear : others).Add(derivative.Coefficients[i] * derivative.Operands[i]);
        }

        Node part = graph.Sum(linear), constant = part.Substitute(symbol => Unknowns.Contains(symbol) ? graph.Zero : null);
        return graph.Sum([constant, .. Unknowns.Select(x => part.Differentiate(x) * graph.Leaf(x)), .. others]);
    }

    /// <summary>
    /// Clearing a denominator can make its zero a root, as the repeated point is for a billiard. A column that is a denominator
    /// must also keep its sign, or time could run backward.
    /// </summary>
    private Condition OffPole(Node denominator)
    {
        Node last = denominator.Substitute(s => Unknowns.Contains(s) ? denominator.Graph.Leaf(Recurrence.At(s.Index, -1)) : null);
        Node size = Sensitivity.Sizes([denominator], Unknowns.Contains)[0] + Sensitivity.Abs(last);
        Node clearance = denominator.Symbol is not null
            ? (denominator * last) - (NearPole * last.Pow(2))
            : Sensitivity.Abs(denominator) - (NearPole * size);
        return new(clearance, Requirement.Positive, "off a pole");
    }

    /// <summary>
    /// An angle lies within half a turn. Any other value must not leap, as it would if it came of dividing by rounding error.
    /// </summary>
    private Condition InRange(int column)
    {
        Node Size(int row) => Sensitivity.Abs(Residual.Graph.Leaf(Recurrence.At(column, row)));
        Node?[] bounds = Recurrence.System.Bounds;
        Node most = (column < bounds.Length ? bounds[column] : null) ?? (Leap * (Size(-1) + 1));
        return new(most - Size(0), Requirement.NonNegative, "in range");
    }
}
