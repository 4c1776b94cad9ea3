namespace Noether.Frames;

/// <summary>
/// Picks generating invariants where none are declared: normalized coordinates, and an angle where a coordinate would leave a
/// sign open.
/// </summary>
internal sealed class InvariantChooser(
    InvariantReader reader, GroupAction action, Manifold manifold, ShiftRange framePoints, PointCoordinates coordinates,
    SignOracle signs, Func<List<GeneratingInvariant>, int, Generators> solve)
{
    /// <summary>
    /// An angle with more terms than this is slower and less accurate than the coordinate that it would replace.
    /// </summary>
    private const int LargestAngle = 80;

    /// <summary>Among how many polynomials of one span to look for a sine and a cosine.</summary>
    private const int MostLegs = 8;

    /// <summary>The work that looking for a second choice may take.</summary>
    private const long SecondChoiceAllowance = 4_000_000;

    private readonly Field field = signs.Field;

    /// <summary>The choice is released: any declaration that derives must keep its invariants, their names and order.</summary>
    public Generators Choose()
    {
        if (Attempt(() => Coordinates(lastFirst: true)) is not { } first)
        {
            return Attempt(Polynomials) ?? throw Normalization.Whole.Error(
                ErrorCode.NotGenerating,
                "No generating invariants were found for this cross-section; declare one per variable with [Invariant]");
        }

        // Where a sign stays open and no angle closes it, other coordinates may leave fewer smooth curves out.
        bool losesCurves = first.Section.OpenSigns.Count > 0 && !first.Invariants.Exists(i => i.Canonical.Is(Function.Atan2));
        Generators? second = !losesCurves ? null
            : field.Graph.Budget.Attempt(SecondChoiceAllowance, () => Attempt(() => Coordinates(lastFirst: false)));
        return second?.SmoothCurves > first.SmoothCurves ? second : first;
    }

    /// <summary>
    /// Invariants of the frame's points, and then coordinates of K; or null if those do not generate.
    /// </summary>
    public Generators? InCayleyChart(LieAlgebra algebra, MovingFrame frame)
    {
        List<GeneratingInvariant> Shorter() => Ordered(Independent(AllCoordinates(lastFirst: true, framePoints.Last)).Members);
        List<GeneratingInvariant>? Otherwise() => Polynomials()?.FindAll(invariant => invariant.Span < framePoints.Count);
        if ((Attempt(Shorter, framePoints.Last) ?? Attempt(Otherwise, framePoints.Last)) is not (var shorter, var section))
        {
            return null;
        }

        var chart = new CayleyChart(
            algebra, action, section, frame.StepInPoints(),
            (parameter, i) => Named("d" + parameter) with { Index = shorter.Count + i });
        List<GeneratingInvariant> all = [.. shorter, .. chart.Invariants];
        section.Complete(chart, all);
        return AreEnough(all) ? new(all, section) : null;
    }

    private Generators? Attempt(Func<List<GeneratingInvariant>?> pick, int? last = null)
    {
        try
        {
            return pick() is { } invariants ? WithAngles(invariants) : null;
        }
        catch (DeclarationException)
        {
            // The user declared none of these, so what is wrong with them would tell nothing.
            return null;
        }

        Generators WithAngles(List<GeneratingInvariant> invariants)
        {
            Generators tried = solve(invariants, last ?? framePoints.Last + 1);
            SignOracle onBranch = signs.On(tried.Section.Signs.Samples);
            List<GeneratingInvariant>? better = tried.Section.OpenSigns
                .Select(open => WithAngle(invariants, open, onBranch)).FirstOrDefault(found => found is not null);
            return better is null ? tried : WithAngles(better);
        }
    }

    /// <summary>Generators among the normalized coordinates and their factors, or null if these hold none.</summary>
    /// <param name="lastFirst">
    /// Whether to prefer the last variables. They are usually those across the curve, which see its bending to first order.
    /// </param>
    private List<GeneratingInvariant>? Coordinates(bool lastFirst)
    {
        List<GeneratingInvariant> candidates = AllCoordinates(lastFirst, framePoints.Last + 1);

        // A cross-section that skips points has only far-reaching coordinates, but their factors may be shorter invariants.
        List<GeneratingInvariant>? chosen = Pick(candidates);
        if (chosen is null)
        {
            var flow = new SampleFlow(action, signs.Samples);
            List<Node> factors = [.. candidates.SelectMany(c => Traversal.Order([c.Canonical])).Distinct().Where(
                n => n.Has(SymbolKind.Point) && flow.SeemsStill(n))];
            GeneratingInvariant Define(Node factor, int i) =>
                reader.Define(Named("J", i), factor.Shift(-ShiftRange.Of(factor.Symbols()).First), []);
            chosen = Pick([.. candidates, .. factors.Select(Define)]);
        }

        return chosen;
    }

    /// <summary>
    /// Generators among polynomials in the points and the angles between them, and then the normalized coordinates; or null.
    /// </summary>
    private List<GeneratingInvariant>? Polynomials()
    {
        var polynomials = new PolynomialInvariants(action, coordinates, signs);
        var candidates = new List<GeneratingInvariant>();
        for (int span = 0; span <= framePoints.Count && Pick(candidates) is null; span++)
        {
            Independence shorter = Independent(candidates);
            List<Node> found = polynomials.OfSpan(span).FindAll(reader.IsSameInFrame);
            candidates.AddRange([.. Angles(found, shorter).Concat(found).Select(node => reader.Define(Named("Q", 0), node, []))]);
        }

        return Pick([.. candidates, .. AllCoordinates(lastFirst: true, framePoints.Last + 1)]) is { } chosen
            ? [.. chosen.Select((c, a) => candidates.Exists(other => other.Canonical == c.Canonical)
                ? c with { Symbol = Named(c.Canonical.Is(Function.Atan2) ? "turn" : "Q", a) with { Index = a } }
                : c)]
            : null;
    }

    /// <summary>
    /// Where a coordinate is mid ± √(A − B·κ²), replaces κ by the angle whose sine is √B·κ/√A, which tells the two apart. Null if
    /// there is no such κ.
    /// </summary>
    private List<GeneratingInvariant>? WithAngle(List<GeneratingInvariant> invariants, OpenSign open, SignOracle onBranch)
    {
        Fraction half = open.Half, mid = open.Middle, square = half * half;
        foreach (Symbol kappa in Enumerable.Reverse(square.Symbols()).Where(symbol => symbol.Kind == SymbolKind.Invariant))
        {
            GeneratingInvariant old = invariants[kappa.Index];
            Fraction leg = field.Of(kappa);
            if (old.Points.Last + kappa.Shift != open.Coordinate.Shift || old.Canonical.Is(Function.Atan2)
                || mid.Symbols().Contains(kappa)
                || square.Atoms().Any(atom => atom.Symbol is null && atom.Symbols.Contains(kappa))
                || square.ExponentOf(leg.Factors[0]) != 0)
            {
                continue;
            }

            Fraction b =
                (new Replacement(onBranch, atom => atom.Symbol == kappa ? field.Zero : null).In(square) - square) / (leg * leg);
            if (!b.Symbols().Contains(kappa) && onBranch.Sign(b).IsOne && onBranch.Sign(half) is { IsConstant: true } side)
            {
                Node angle = field.Graph.Call(
                    Function.Atan2, (onBranch.Root(b, 2) * leg).ToNode(),
                    side.Coefficient * (field.Graph.Leaf(open.Coordinate) - mid.ToNode()));
                Symbol symbol = Named("angle", open.Coordinate.Shift - kappa.Shift) with { Index = kappa.Index };
                GeneratingInvariant replacement = reader.Define(symbol, angle, invariants, onBranch);
                replacement = reader.Define(
                    symbol, replacement.Canonical.Shift(old.Points.First - replacement.Points.First), invariants, onBranch);
                bool isLong = reader.Fractions[replacement.Canonical].Atoms().SelectMany(atom => atom.Arguments)
                    .Any(argument => argument.Size > LargestAngle);
                return replacement.Span != old.Span || isLong || invariants.Exists(i => i.Symbol.Name == symbol.Name) ? null
                    : [.. invariants.Select(invariant => ReferenceEquals(invariant, old) ? replacement : invariant)];
            }
        }

        return null;
    }

    private Symbol Named(string stem, int? shift = null)
    {
        string name = stem + (shift < 0 ? "m" : "") + (shift is { } j ? Math.Abs(j).Text() : "");
        return Array.Exists(action.Variables, variable => variable.Name == name)
            ? Named(stem + "I", shift)
            : new(SymbolKind.Invariant, name);
    }

    private List<GeneratingInvariant> AllCoordinates(bool lastFirst, int last)
    {
        var candidates = new List<GeneratingInvariant>();
        for (int j = framePoints.First; j <= last; j++)
        {
            foreach (Symbol variable in lastFirst ? Enumerable.Reverse(action.Variables) : action.Variables)
            {
                candidates.Add(
                    reader.Define(Named($"I{variable.Name}", j) with { Index = variable.Index }, Coordinate(variable, j), []));
            }
        }

        return candidates;
    }

    /// <summary>
    /// A normalized coordinate. One whose sign means nothing is divided by the largest at point 0 of those that share it.
    /// </summary>
    private Node Coordinate(Symbol variable, int shift)
    {
        Node Normalized(Symbol v, int j) => field.Graph.Leaf(v with { Kind = SymbolKind.Normalized, Shift = j });
        return Array.Find(manifold.UpToSign, set => set.Contains(variable)) is not { } shared ? Normalized(variable, shift)
            : Normalized(variable, shift) / Normalized(
                shared.OrderByDescending(v => signs.Samples.Sum(curve => Math.Abs(curve[Normalized(v, 0)]))).First(), shift);
    }

    /// <summary>
    /// Where shorter invariants fix a² + b², either one alone leaves the other's sign open, and their angle does not.
    /// </summary>
    private IEnumerable<Node> Angles(List<Node> found, Independence shorter)
    {
        List<Node> legs = [.. found.Where(node => IsNew(node)).Take(MostLegs)];
        return legs.SelectMany((a, i) => legs.Skip(i + 1)
            .Where(b => shorter.Members.Count > 0 && !IsNew(a.Pow(2) + b.Pow(2)))
            .Select(b => field.Graph.Call(Function.Atan2, Straightness(a) >= Straightness(b) ? [b, a] : [a, b])));

        bool IsNew(Node node) => shorter.IsNew(new(Named("Q", 0), node, node, ShiftRange.Of(node.Symbols())));

        // The cosine is the leg that keeps its sign on more curves.
        int Straightness(Node node) => signs.Samples.Count(sample => sample[node] > 0);
    }

    private Independence Independent(List<GeneratingInvariant> candidates)
    {
        var chosen = new Independence(action, manifold, framePoints.Count + 1, signs.Samples);
        for (int span = 0; span <= framePoints.Count; span++)
        {
            foreach (GeneratingInvariant candidate in candidates.Where(
                c => c.Span == span && chosen.Members.Count < reader.Freedoms))
            {
                chosen.TryAdd(candidate);
            }
        }

        return chosen;
    }

    private List<GeneratingInvariant>? Pick(List<GeneratingInvariant> candidates) =>
        Ordered(Independent(candidates).Members) is var chosen && AreEnough(chosen) ? chosen : null;

    private static List<GeneratingInvariant> Ordered(List<GeneratingInvariant> chosen) =>
    [
        .. chosen.OrderBy(c => c.Span).ThenBy(c => c.Symbol, Comparer<Symbol>.Create(Symbol.Compare))
            .Select((c, a) => c with { Symbol = c.Symbol with { Index = a } }),
    ];

    /// <summary>Then the invariants within a run of points, with one frame, are as many as the run's freedoms.</summary>
    private bool AreEnough(List<GeneratingInvariant> chosen) =>
        chosen.Count == reader.Freedoms && chosen.Sum(c => c.Span) == action.Infinitesimals.Columns;
}
