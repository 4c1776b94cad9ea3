namespace Noether.Frames;

/// <summary>Which variables the group can translate, alone or together with others, as it does the bodies of a system.</summary>
internal sealed class Translations
{
    /// <summary>For each variable, the first of those that are translated with it and by as much; or −1.</summary>
    private readonly int[] leaders;

    public Translations(Matrix<Node> infinitesimals, WorkBudget budget)
    {
        int count = infinitesimals.Rows;
        var constantFields = new RowReduction(count, budget);
        for (int r = 0; r < infinitesimals.Columns; r++)
        {
            Node[] column = Matrix.Tabulate(count, a => infinitesimals[a, r]);
            constantFields.Add(
                Array.ConvertAll(column, entry => Array.TrueForAll(column, e => e.IsConstant) ? entry.Value : Rational.Zero));
        }

        // Row a is the translation that moves variable a, and no other variable that has a row.
        Rational[][] rows =
            Matrix.Tabulate(count, a => Unit(a).Zip(constantFields.Remainder(Unit(a)), (x, y) => x - y).ToArray());
        bool IsEven(Rational[] row) =>
            !row.Where((x, b) => !x.IsZero && (!x.IsOne || rows.Count(other => !other[b].IsZero) > 1)).Any();
        leaders = [.. Enumerable.Range(0, count).Select(b => Array.FindIndex(rows, row => !row[b].IsZero && IsEven(row)))];

        Rational[] Unit(int a) => Matrix.Tabulate(count, b => b == a ? Rational.One : Rational.Zero);
    }

    /// <summary>In how many directions several variables are translated only together.</summary>
    public int JointDirections => leaders.Where((leader, a) => leader >= 0 && leader != a).Distinct().Count();

    public bool AreJoint => JointDirections > 0;

    public bool IsAlone(int variable) => leaders.Count(leader => leader == variable) == 1;

    public int LeaderOf(int variable) => leaders[variable];

    /// <summary>A coordinate of a point, a step or an offset, given the points.</summary>
    public double ValueOf(Symbol symbol, Func<int, double[]> pointAt) => symbol.Kind switch
    {
        SymbolKind.Step => pointAt(symbol.Shift + 1)[symbol.Index] - pointAt(symbol.Shift)[symbol.Index],
        SymbolKind.Offset => pointAt(symbol.Shift)[symbol.Index] - pointAt(symbol.Shift)[leaders[symbol.Index]],
        _ => pointAt(symbol.Shift)[symbol.Index],
    };
}
