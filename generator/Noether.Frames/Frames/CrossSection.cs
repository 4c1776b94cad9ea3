namespace Noether.Frames;

/// <summary>A normalized coordinate that the invariants determine only up to a choice.</summary>
internal sealed record OpenSign(Symbol Coordinate, Fraction Chosen, Fraction Other)
{
    /// <summary>The coordinate is midway between its two values plus this.</summary>
    public Fraction Half => Rational.Half * (Chosen - Other);

    public Fraction Middle => Chosen - Half;
}

/// <summary>
/// The normalized points I₀,ⱼ = ρ·u[j] in the invariants, for the frame's points and the next (the paper's section 1). They are
/// solved for point by point.
/// </summary>
internal sealed class CrossSection
{
    private readonly Dictionary<Symbol, Fraction> values = [];
    private readonly GroupAction action;
    private readonly Field field;

    public CrossSection(
        Normalization normalization, Manifold manifold, List<GeneratingInvariant> invariants, GroupAction action,
        SignOracle signs, int last, CayleyStep? step = null)
    {
        (this.action, Manifold, Signs, field) = (action, manifold, signs, signs.Field);
        Points = normalization.Points with { Last = last };
        List<SectionEquation> equations = [];
        List<Symbol> unknowns = [];
        int redundant = 0;
        for (int j = Points.First; j <= Points.Last; j++)
        {
            unknowns.AddRange(action.Variables.Select(variable => variable with { Kind = SymbolKind.Normalized, Shift = j }));
            equations.AddRange(normalization.Equations.Select(e => e.Expression).Where(e => ShiftRange.Of(e.Symbols()).Last == j)
                .Concat(manifold.AllEquations.Select(e => e.Shift(j))).Select(e => new SectionEquation(e, null)));
            redundant += manifold.FurtherEquations.Length;
            foreach (GeneratingInvariant invariant in invariants.Where(invariant => j - invariant.Span >= Points.First))
            {
                int shift = j - invariant.Points.Last;
                equations.Add(new(invariant.Canonical.Shift(shift), invariant.Symbol.Shifted(shift)));
            }

            // With fewer equations than unknowns, a later point has the missing ones.
            if (equations.Count - redundant >= unknowns.Count)
            {
                Solve(equations, unknowns, j == Points.Last ? step : null);
                (equations, unknowns, redundant) = ([], [], 0);
            }
        }

        if (unknowns.Count > 0)
        {
            throw Unsolved(last, ErrorCode.NotGenerating, "is not determined by the invariants, so they do not generate");
        }
    }

    /// <summary>A cross-section that is known already, with its K.</summary>
    public CrossSection(
        ShiftRange points, Func<int, Fraction[]> pointAt, Matrix<Fraction> k, Manifold manifold, GroupAction action,
        SignOracle signs)
    {
        (Points, MaurerCartan, Manifold, this.action, Signs, field) = (points, k, manifold, action, signs, signs.Field);
        for (int j = points.First; j <= points.Last; j++)
        {
            Set(j, pointAt(j));
        }
    }

    /// <summary>K, if it came with the points.</summary>
    public Matrix<Fraction>? MaurerCartan { get; private set; }

    public ShiftRange Points { get; private set; }

    /// <summary>What gave the last point, if that was not solved for.</summary>
    public CayleyChart? Chart { get; private set; }

    public Manifold Manifold { get; }

    /// <summary>Asks the sample curves that take the chosen branches, and holds what the solution assumes.</summary>
    public SignOracle Signs { get; private set; }

    public List<OpenSign> OpenSigns { get; } = [];

    /// <summary>
    /// The systems that were solved, in order. Samples chose among their solutions, so each still owes a proof.
    /// </summary>
    public List<SectionStep> Steps { get; } = [];

    public Fraction[] this[int shift] => Array.ConvertAll(
        action.Variables, variable => values[variable with { Kind = SymbolKind.Normalized, Shift = shift }]);

    /// <summary>Adds the point after those of the frame.</summary>
    /// <param name="chart">What gives it.</param>
    /// <param name="invariants">All the invariants, with those of the chart.</param>
    public void Complete(CayleyChart chart, List<GeneratingInvariant> invariants)
    {
        (Chart, Points) = (chart, Points with { Last = Points.Last + 1 });
        Signs = Signs.On(Signs.Samples.WithInvariants(invariants));
        MaurerCartan = chart.MaurerCartan;
        Set(Points.Last, chart.LastPoint);
    }

    private static DeclarationException Unsolved(int shift, ErrorCode code, string why) =>
        new ArgumentLocation(ArgumentKind.InvariantDefinition).Error(
            code,
            $"The normalized point {shift.Text()} {why}; "
            + "take normalized coordinates, iota(...), lengths or atan2 angles as invariants");

    /// <summary>
    /// Smooth curves, whose K is near the identity, decide. If they take both alike, the larger coordinate does.
    /// </summary>
    private static bool Prefers(Solution a, Solution b)
    {
        int forA = a.Samples.Count(SampleCurve.IsSmooth), forB = b.Samples.Count(SampleCurve.IsSmooth);
        Sample sample = a.Samples[0];
        return forA > 3 * forB || forB > 3 * forA ? forA > forB
            : FirstDifference(a, b) is int i and >= 0 && a.Point[i].At(sample) > b.Point[i].At(sample);
    }

    private static int FirstDifference(Solution a, Solution b) => Enumerable.Range(0, a.Point.Length)
        .Where(i => !Numeric.Agree([a.Point[i].At(a.Samples[0])], [b.Point[i].At(a.Samples[0])])).DefaultIfEmpty(-1).First();

    private void Set(int shift, Fraction[] point) =>
        Array.ForEach(action.Variables, v => values[v with { Kind = SymbolKind.Normalized, Shift = shift }] = point[v.Index]);

    private void Solve(List<SectionEquation> equations, List<Symbol> unknowns, CayleyStep? step)
    {
        int shift = unknowns[unknowns.Count - 1].Shift;
        var evaluation = new Evaluation(Signs, s => s.Kind != SymbolKind.Point ? null
            : values.TryGetValue(s with { Kind = SymbolKind.Normalized }, out Fraction? value) ? value
            : field.Of(s with { Kind = SymbolKind.Normalized }));
        Fraction[]? placed = step?.After(this[shift - 1]);
        List<Branch> branches;
        try
        {
            // The normalization goes first: its constants may be all that keeps a definition's denominators simple.
            foreach (Node equation in equations.Where(e => e.Invariant is null).Select(e => e.Expression))
            {
                if (equation.Symbols() is [Symbol point] && equation.Differentiate(point) is { IsConstant: true } slope)
                {
                    Node value = field.Graph.Leaf(point) - (equation / slope);
                    values[point with { Kind = SymbolKind.Normalized }] = new Evaluation(field).Of(value);
                }
            }

            unknowns = unknowns.FindAll(unknown => !values.ContainsKey(unknown));
            if (unknowns.Count == 0)
            {
                return;
            }

            // A point that the group has placed is on the manifold already.
            var inStep = new Evaluation(
                Signs, s => s.Kind != SymbolKind.Point ? null : (s.Shift == shift ? placed! : this[s.Shift])[s.Index]);
            branches = step is null
                ? Elimination.Solve(Signs, [.. equations.Select(equation => evaluation.Of(equation.Residual))], unknowns)
                : Elimination.Solve(
                    Signs, [.. equations.Where(e => e.Invariant is not null).Select(e => inStep.Of(e.Residual))], step.Unknowns);
        }
        catch (NoRadicalsException)
        {
            throw Unsolved(shift, ErrorCode.NoRadicals, "has no expression in radicals of the invariants that could be found");
        }
        catch (DivideByZeroException)
        {
            throw Unsolved(shift, ErrorCode.NotGenerating, "makes an invariant infinite, so these do not generate");
        }

        Solution chosen = Choose(branches, unknowns, [.. unknowns.Select(u => placed?[u.Index] ?? field.Of(u))])
            ?? throw Unsolved(shift, ErrorCode.NotGenerating, "is not determined by the invariants, so they do not generate");
        Signs = Signs.On(chosen.Samples);
        chosen.Branch.Conditions.ForEach(Signs.Assume);
        MaurerCartan = step?.Transform(Rational.MinusOne).Map(chosen.Branch.Of);
        Steps.Add(new(
            unknowns,
            chosen.Point,
            equations.Where(e => e.Invariant is not null).ToDictionary(e => e.Invariant!, e => evaluation.Of(e.Expression)),
            [.. equations.Where(e => e.Invariant is null).Select(e => evaluation.Of(e.Expression)).Where(e => !e.IsZero)]));
        for (int i = 0; i < unknowns.Count; i++)
        {
            values[unknowns[i]] = chosen.Point[i];
        }
    }

    private Solution? Choose(List<Branch> branches, List<Symbol> unknowns, Fraction[] sought)
    {
        HashSet<Symbol> free = [.. sought.SelectMany(x => x.Symbols())];
        List<Solution> solutions = [.. branches
            .Select(branch => new Solution(branch, Array.ConvertAll(sought, branch.Of), []))
            .Where(solution => !solution.Point.Any(x => x.Symbols().Exists(free.Contains)))
            .Select(solution => solution with { Samples = solution.Branch.Samples.FindAll(sample => Matches(solution, sample)) })
            .Where(solution => solution.Samples.Count > 0)];
        if (solutions.Count == 0)
        {
            return null;
        }

        Solution chosen = solutions.Aggregate((a, b) => Prefers(b, a) ? b : a);
        foreach (Solution other in solutions.Where(other => other.Samples.Except(chosen.Samples).Any()))
        {
            if (FirstDifference(chosen, other) is int i and >= 0
                && !unknowns.Select(u => u.Shift).Distinct().All(j => Manifold.AreSame(Whole(chosen, j), Whole(other, j))))
            {
                OpenSigns.Add(new(unknowns[i], chosen.Point[i], other.Point[i]));
            }
        }

        return chosen;

        bool Matches(Solution solution, Sample sample) => Numeric.Agree(
            Numeric.Values(unknowns, unknown => sample[field.Graph.Leaf(unknown)]),
            Numeric.Values(solution.Point, x => x.At(sample)));

        Fraction[] Whole(Solution solution, int shift) => [.. action.Variables
            .Select(variable => variable with { Kind = SymbolKind.Normalized, Shift = shift })
            .Select(symbol => unknowns.IndexOf(symbol) is int i and >= 0 ? solution.Point[i] : values[symbol])];
    }

    /// <summary>An expression in the points, which equals an invariant or else zero.</summary>
    private sealed record SectionEquation(Node Expression, Symbol? Invariant)
    {
        public Node Residual => Invariant is null ? Expression : Expression - Expression.Graph.Leaf(Invariant);
    }

    /// <summary>A branch's values of the unknowns, and the sample curves whose normalized points those are.</summary>
    private sealed record Solution(Branch Branch, Fraction[] Point, List<Sample> Samples);
}

/// <summary>One system of the cross-section, and the solution that was chosen.</summary>
/// <param name="Unknowns">Normalized coordinates.</param>
/// <param name="Solution">Their values, in the invariants.</param>
/// <param name="Definitions">The invariants that end at these points, in the unknowns and earlier invariants.</param>
/// <param name="Equations">What else the unknowns obey.</param>
internal sealed record SectionStep(
    List<Symbol> Unknowns, Fraction[] Solution, Dictionary<Symbol, Fraction> Definitions, List<Fraction> Equations);
