namespace Noether.Frames;

/// <summary>One iteration of Newton's method for a row, in the unknowns and in named values that stay fixed while it runs.</summary>
internal sealed class NewtonStep
{
    /// <summary>Clearing more denominators than this bends an equation more than the saved divisions are worth.</summary>
    private const int MostCleared = 2;

    private static readonly Rational Tiny = ((Rational)10).Pow(-150), Leap = 1_000_000;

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
        var holding = new Substitution(graph, symbol =>
            symbol.Kind == SymbolKind.Invariant && recurrence.RowOf(symbol) >= 0 && !isUnknown(symbol) ? graph.Leaf(recurrence.At(symbol.Index, -1)) : null);
        var hoisting = new Hoisting(graph, isUnknown);
        Equations = [.. Pivots.Select(pivot => Cleared(hoisting.Apply(holding.Apply(recurrence.Equation(pivot.Equation, pivot.EquationRow)))))];
        Residual = Relative(Equations, Sensitivity.Sizes(Equations, isUnknown));
        Node[] corrections = LinearSolution.Solve(Array.ConvertAll(Equations, e => Array.ConvertAll(Unknowns, e.Differentiate)), Equations);
        Next = Matrix.Vector(Unknowns.Length, i => graph.Leaf(Unknowns[i]) - corrections[i]);

        Node[] others = [.. Matrix.Vector(system.Unknowns, i => holding.Apply(recurrence.Equation(i, 0)))
            .Where((_, i) => !Pivots.Exists(pivot => pivot.Equation == i && pivot.EquationRow == 0))];
        Redundant = hoisting.Apply(graph.Sum([graph.Zero, .. others.Length == 0 ? (Node[])[] : [Relative(others, Sensitivity.Sizes(others, s => s.Shifts))]]));
        Conditions = [.. recurrence.Conditions];
        for (int column = 0; column < system.Unknowns; column++)
        {
            // A leap may come of dividing by rounding error, which only the careful step can tell.
            Node bound = (column < system.Bounds.Length ? system.Bounds[column] : null) ?? Leap * (Sensitivity.Abs(graph.Leaf(recurrence.At(column, -1))) + 1);
            Conditions.Add(new(bound - Sensitivity.Abs(graph.Leaf(recurrence.At(column, 0))), Requirement.NonNegative, "in range"));
        }

        Conditions = Conditions.ConvertAll(condition => condition with { Expression = hoisting.Apply(condition.Expression) });
        Known = hoisting.Known;
    }

    public Recurrence Recurrence { get; }

    public List<Pivot> Pivots { get; }

    /// <summary>The values of row 0, and any of later rows that must be found with them.</summary>
    public Symbol[] Unknowns { get; }

    /// <summary>What each local symbol stands for, by its index.</summary>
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

    /// <summary>The pivots without those of later rows that row 0 does not need.</summary>
    private static List<Pivot> Needed(Recurrence recurrence)
    {
        List<Pivot> all = recurrence.Pivots;
        Graph graph = recurrence.System.Problem.Graph;
        bool[][] needs = LinearSolution.Needs(Matrix.Vector(all.Count, i => Matrix.Vector(all.Count, j => Reads(all[i], all[j]) ? graph.One : graph.Zero)));
        return [.. all.Where((_, j) => all.Where((pivot, i) => pivot.ColumnRow == 0 && needs[i][j]).Any())];

        bool Reads(Pivot reader, Pivot read) => recurrence.System.Dependences.Exists(d => d.Equation == reader.Equation && d.On.Index == read.Column
            && recurrence.RowOf(d.On) + recurrence.Offsets[d.Equation] + reader.EquationRow == read.ColumnRow);
    }

    private static Node Relative(Node[] equations, Node[] sizes) =>
        equations[0].Graph.Sum(Matrix.Vector(equations.Length, i => Sensitivity.Abs(equations[i]) / (sizes[i] + Tiny)));

    /// <summary>An equation times the denominators of its terms. That takes a division out of each iteration, and often makes the equation linear.</summary>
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
            : equation.Graph.Sum([.. equation.Operands.Select(term => term * factor), factor], [.. equation.Coefficients, equation.Value]);
    }
}
