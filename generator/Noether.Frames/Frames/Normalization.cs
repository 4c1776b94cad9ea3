namespace Noether.Frames;

/// <summary>The declared cross-section: equations and inequalities on the points near site 0.</summary>
internal sealed class Normalization
{
    public const int MostPoints = 12;
    public static readonly ArgumentLocation Whole = new(ArgumentKind.Normalization);

    public Normalization(IEnumerable<string> conditions, GroupAction action)
    {
        Conditions = [.. conditions.Select((text, i) => Read(text, new ArgumentLocation(ArgumentKind.Normalization, i), action))];
        Equations = Conditions.FindAll(condition => condition.IsEquation);
        int dimension = action.Infinitesimals.Columns;
        if (Equations.Count != dimension)
        {
            throw Whole.Error(
                ErrorCode.BadNormalization,
                $"The group has dimension {dimension.Text()}, so the normalization needs {dimension.Text()} equations, "
                + $"but it has {Equations.Count.Text()}");
        }

        Points = ShiftRange.Of(Traversal.Symbols(Conditions.Select(condition => condition.Expression)));
        if (!Points.Contains(0) || Points.Count > MostPoints)
        {
            throw Points.Contains(0)
                ? Whole.Error(ErrorCode.Limit, $"The normalization's shifts may span at most {MostPoints.Text()} points")
                : Whole.Error(
                    ErrorCode.BadNormalization,
                    "The normalization's shifts must begin at 0 or lie around it; renumber the points");
        }
    }

    public List<Relation> Conditions { get; }

    public List<Relation> Equations { get; }

    /// <summary>The points that fix the frame at site 0.</summary>
    public ShiftRange Points { get; }

    /// <summary>Checks that at a generic curve the group can change each equation independently of the others.</summary>
    public void CheckTransversal(GroupAction action, IReadOnlyList<Sample> samples)
    {
        Node[] coordinates = [.. Matrix.Tabulate(Points.Count, j => action.Point(Points.First + j)).SelectMany(point => point)];
        int dimension = Equations.Count, free = 0, independent = 0;
        foreach (Sample sample in samples.Take(12).TakeWhile(_ => independent < dimension))
        {
            Rates[] flows = Matrix.Tabulate(dimension, r =>
                action.Flow(sample, Numeric.Values(Equations, e => ReferenceEquals(e, Equations[r]) ? 1 : 0)));
            NumericRank orbit = new(), equations = new();
            Array.ForEach(coordinates, x => orbit.Add(Numeric.Values(flows, flow => flow[x])));
            free = Math.Max(free, orbit.Rank);
            independent = Math.Max(
                independent, Equations.TakeWhile(e => equations.Add(Numeric.Values(flows, flow => flow[e.Expression]))).Count());
        }

        if (independent < dimension)
        {
            throw free < dimension
                ? Whole.Error(
                    ErrorCode.NoFrame,
                    $"The action is not free on these {Points.Count.Text()} points: its orbits there have dimension "
                    + $"{free.Text()}, and the group has {dimension.Text()}; "
                    + "normalize more points, or drop the part of the group that moves none")
                : Equations[independent].Location.Error(
                    ErrorCode.NoFrame,
                    "This is no cross-section: once the equations before it hold, the group cannot change this one; "
                    + "normalize another coordinate");
        }
    }

    /// <summary>
    /// A normalization on fewer of the same points, which sets the first coordinates that it can to zero; or null. Elimination
    /// goes point by point on it, where on a chord it must take several points at once.
    /// </summary>
    public Normalization? Staircase(GroupAction action, IReadOnlyList<Sample> samples)
    {
        // The variables that the equations name most lie across the curve, and those of the inequalities along it.
        List<Symbol> named = [.. Equations.SelectMany(equation => equation.Expression.Symbols())], zeros = [];
        Symbol[] order =
            [.. action.Variables.OrderByDescending(variable => named.Count(symbol => symbol.Index == variable.Index))];
        List<Symbol> coordinates =
            [.. Enumerable.Range(Points.First, Points.Count - 1).SelectMany(j => order.Select(v => v.Shifted(j)))];
        foreach (Symbol coordinate in coordinates)
        {
            var at = new Sample(symbol => zeros.Contains(symbol) || symbol == coordinate ? 0 : samples[0][symbol]);
            var orbit = new NumericRank();
            bool isFree = zeros.Append(coordinate).All(x =>
                orbit.Add(at.At(Matrix.Tabulate(Equations.Count, r => action.Infinitesimals[x.Index, r].Shift(x.Shift)))));
            zeros.AddRange(isFree ? [coordinate] : []);
        }

        IEnumerable<string> positives = Conditions.Except(Equations).SelectMany(c => c.Expression.Symbols())
            .Select(along => coordinates.Except(zeros).FirstOrDefault(x => x.Index == along.Index))
            .OfType<Symbol>().Distinct().Select(x => $"{x.Name}[{x.Shift.Text()}] > 0");
        return zeros.Count == Equations.Count && ShiftRange.Of(zeros).Contains(0)
            ? new([.. zeros.Select(x => $"{x.Name}[{x.Shift.Text()}] = 0"), .. positives], action)
            : null;
    }

    private static Relation Read(string text, ArgumentLocation location, GroupAction action)
    {
        const string Advice = "a normalization may use only the action's variables and numbers";
        var scope = new Scope(action.Graph, location, action.Variables) { Advice = Advice };
        var relation = Relation.Read(text, location, scope);
        return relation.Expression.Has(SymbolKind.Point)
            ? relation
            : throw location.Error(ErrorCode.BadNormalization, "This condition involves no point");
    }
}
