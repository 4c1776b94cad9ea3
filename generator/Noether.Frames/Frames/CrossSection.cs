namespace Noether.Frames;

/// <summary>A normalized coordinate that the invariants determine only up to a choice.</summary>
internal sealed record OpenSign(Symbol Coordinate, Fraction Chosen, Fraction Other);

/// <summary>The normalized points I₀,ⱼ = ρ·u[j] in the invariants, for the frame's points and the next. They are solved for point by point.</summary>
internal sealed class CrossSection
{
    private readonly Dictionary<Symbol, Fraction> values = [];
    private readonly GroupAction action;
    private readonly Field field;

    public CrossSection(Normalization normalization, List<GeneratingInvariant> invariants, GroupAction action, SignOracle signs)
    {
        (this.action, Signs, field) = (action, signs, signs.Field);
        Points = normalization.Points with { Last = normalization.Points.Last + 1 };
        List<Node> equations = [];
        List<Symbol> unknowns = [];
        for (int j = Points.First; j <= Points.Last; j++)
        {
            unknowns.AddRange(action.Variables.Select(variable => variable with { Kind = SymbolKind.Normalized, Shift = j }));
            equations.AddRange(normalization.Equations.Select(e => e.Expression).Where(e => ShiftRange.Of(e.Symbols()).Last == j));
            foreach (GeneratingInvariant invariant in invariants.Where(invariant => j - invariant.Span >= Points.First))
            {
                equations.Add((invariant.Canonical - field.Graph.Leaf(invariant.Symbol)).Shift(j - invariant.Points.Last));
            }

            // With fewer equations than unknowns, a later point has the missing ones.
            if (equations.Count >= unknowns.Count)
            {
                Solve(equations, unknowns);
                (equations, unknowns) = ([], []);
            }
        }
    }

    public ShiftRange Points { get; }

    /// <summary>Asks the sample curves that take the chosen branches, and holds what the solution assumes.</summary>
    public SignOracle Signs { get; private set; }

    public List<OpenSign> OpenSigns { get; } = [];

    public Fraction[] this[int shift] => Array.ConvertAll(
        action.Variables, variable => values[variable with { Kind = SymbolKind.Normalized, Shift = shift }]);

    private static DeclarationException Unsolved(int shift, ErrorCode code, string why) => new ArgumentLocation(ArgumentKind.InvariantDefinition).Error(
        code, $"The normalized point {shift.Text()} {why}; take normalized coordinates, iota(...), lengths or atan2 angles as invariants");

    private void Solve(List<Node> equations, List<Symbol> unknowns)
    {
        int shift = unknowns[unknowns.Count - 1].Shift;
        var evaluation = new Evaluation(Signs, s => s.Kind != SymbolKind.Point ? null
            : values.TryGetValue(s with { Kind = SymbolKind.Normalized }, out Fraction? value) ? value
                : field.Of(s with { Kind = SymbolKind.Normalized }));
        List<Branch> branches;
        try
        {
            // The normalization goes first: its constants may be all that keeps a definition's denominators simple.
            foreach (Node equation in equations.Where(
                e => !e.Has(SymbolKind.Invariant) && e.Symbols().Count == 1 && e.Differentiate(e.Symbols()[0]).IsConstant))
            {
                Symbol point = equation.Symbols()[0];
                values[point with { Kind = SymbolKind.Normalized }] = new Evaluation(field).Of(
                    field.Graph.Leaf(point) - (equation / equation.Differentiate(point)));
            }

            unknowns = unknowns.FindAll(unknown => !values.ContainsKey(unknown));
            branches = unknowns.Count == 0 ? [] : Elimination.Solve(Signs, [.. equations.Select(evaluation.Of)], unknowns);
        }
        catch (NoRadicalsException)
        {
            throw Unsolved(shift, ErrorCode.NoRadicals, "has no expression in radicals of the invariants that could be found");
        }
        catch (DivideByZeroException)
        {
            throw Unsolved(shift, ErrorCode.NotGenerating, "makes an invariant infinite, so these do not generate");
        }

        if (unknowns.Count == 0)
        {
            return;
        }

        List<Solution> solutions = [.. branches
            .Select(branch => new Solution([.. unknowns.Select(unknown => branch.Of(field.Of(unknown)))], branch.Samples))
            .Where(solution => !solution.Point.Any(x => x.Symbols().Exists(unknowns.Contains)))
            .Select(solution => solution with { Samples = solution.Samples.FindAll(sample => Matches(solution, unknowns, sample)) })
            .Where(solution => solution.Samples.Count > 0)];
        if (solutions.Count == 0)
        {
            throw Unsolved(shift, ErrorCode.NotGenerating, "is not determined by the invariants, so they do not generate");
        }

        Solution chosen = solutions.Aggregate((a, b) => Prefers(b, a) ? b : a);
        foreach (Solution other in solutions.Where(other => other.Samples.Except(chosen.Samples).Any()))
        {
            Sample sample = chosen.Samples[0];
            int i = Array.FindIndex(chosen.Point, x => !Numeric.Agree([x.At(sample)], [other.Point[Array.IndexOf(chosen.Point, x)].At(sample)]));
            OpenSigns.AddRange(i < 0 ? [] : [new(unknowns[i], chosen.Point[i], other.Point[i])]);
        }

        Signs = Signs.On(chosen.Samples);
        for (int i = 0; i < unknowns.Count; i++)
        {
            values[unknowns[i]] = chosen.Point[i];
        }
    }

    private bool Matches(Solution solution, List<Symbol> unknowns, Sample sample) =>
        Numeric.Agree(Numeric.Values(unknowns, unknown => sample[field.Graph.Leaf(unknown)]), Numeric.Values(solution.Point, x => x.At(sample)));

    /// <summary>Smooth curves, whose K is near the identity, decide. If they take both alike, the larger coordinate does.</summary>
    private static bool Prefers(Solution a, Solution b)
    {
        int forA = a.Samples.Count(SampleCurve.IsSmooth), forB = b.Samples.Count(SampleCurve.IsSmooth);
        if (forA > 3 * forB || forB > 3 * forA)
        {
            return forA > forB;
        }

        Sample sample = a.Samples[0];
        for (int i = 0; i < a.Point.Length; i++)
        {
            if (!Numeric.Agree([a.Point[i].At(sample)], [b.Point[i].At(sample)]))
            {
                return a.Point[i].At(sample) > b.Point[i].At(sample);
            }
        }

        return false;
    }

    private sealed record Solution(Fraction[] Point, List<Sample> Samples);
}
