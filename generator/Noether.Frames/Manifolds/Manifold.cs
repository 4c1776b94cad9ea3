namespace Noether.Frames;

/// <summary>
/// The set that each point lies on, in the coordinates of point 0. The action, the frame and the invariants are derived in the
/// whole space of coordinates; the manifold enters where the cross-section is solved, and in the directions that σ may take.
/// </summary>
/// <param name="Equations">Independent expressions that vanish on it.</param>
/// <param name="FurtherEquations">Those that follow from the others nearby, such as det = 1 for an orthogonal matrix.</param>
/// <param name="Inequalities">What is positive on it.</param>
/// <param name="UpToSign">Sets of coordinates. Negating all of one set gives the same point.</param>
internal sealed record Manifold(Node[] Equations, Node[] FurtherEquations, Node[] Inequalities, Symbol[][] UpToSign)
{
    public static Manifold WholeSpace { get; } = new([], [], [], []);

    public Node[] AllEquations => [.. Equations, .. FurtherEquations];

    /// <summary>Negates one set of coordinates of one point.</summary>
    public static Replacement Negation(Field field, Symbol[] set, int shift, SymbolKind kind = SymbolKind.Point) => new(
        field.Signs,
        atom => atom.Symbol is { } s && s.Kind == kind && s.Shift == shift && Holds(set, s.Index) ? -field.Of(atom) : null);

    public static bool Holds(Symbol[] set, int coordinate) => Array.Exists(set, variable => variable.Index == coordinate);

    /// <summary>Its conditions, as plain text.</summary>
    public IEnumerable<string> Statements() => AllEquations.Select(e => $"{e} = 0").Concat(Inequalities.Select(h => $"{h} > 0"));

    public Manifold Map(Func<Node, Node> map) =>
        new([.. Equations.Select(map)], [.. FurtherEquations.Select(map)], [.. Inequalities.Select(map)], UpToSign);

    /// <summary>The equations of a run of points, as a variety.</summary>
    public Variety Over(ShiftRange points, Evaluation evaluation, Field field) => new(
        field,
        [.. Enumerable.Range(points.First, points.Count).SelectMany(j => AllEquations.Select(e => evaluation.Of(e.Shift(j))))]);

    /// <summary>A point of the manifold near a given one, or null if none is found.</summary>
    public double[]? Project(Symbol[] variables, double[] start) =>
        Equations.Length + Inequalities.Length == 0 ? start : LevelSet.Project(AllEquations, variables, start) is { } point
        && Array.TrueForAll(new Sample(s => point[s.Index]).At(Inequalities), value => value > 0) ? point : null;

    /// <summary>Whether two points are exactly the same, but for the signs that mean nothing.</summary>
    public bool AreSame(Fraction[] a, Fraction[] b)
    {
        Symbol[][] negated = Array.FindAll(UpToSign, set => Array.Exists(set, v => !a[v.Index].Equals(b[v.Index])));
        return !a.Where((x, i) => !(Array.Exists(negated, set => Holds(set, i)) ? x + b[i] : x - b[i]).IsZero).Any();
    }

    /// <summary>The same point, with the signs that bring it nearest to a reference.</summary>
    public double[] Aligned(double[] point, double[] reference)
    {
        Symbol[][] opposed = Array.FindAll(UpToSign, set => set.Sum(v => point[v.Index] * reference[v.Index]) < 0);
        return [.. point.Select((x, i) => Array.Exists(opposed, set => Holds(set, i)) ? -x : x)];
    }
}
