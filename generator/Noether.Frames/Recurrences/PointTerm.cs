namespace Noether.Frames;

/// <summary>A term in the plain points, with the derivatives from which a march assembles the Euler–Lagrange equations.</summary>
internal sealed class PointTerm
{
    /// <summary>
    /// The most logarithms, and the most denominators, that are watched. Any others are left to Newton's method.
    /// </summary>
    private const int MostWatched = 64;

    /// <param name="term">The declared term.</param>
    /// <param name="multiplier">For an equality, the symbol by which it is multiplied.</param>
    public PointTerm(ProblemTerm term, Symbol? multiplier)
    {
        (Term, Node value) = (term, term.InPoints);
        List<Symbol> reads = value.Symbols();
        Data = reads.FindAll(symbol => symbol.Kind == SymbolKind.Data);
        Divergences = Array.ConvertAll(term.Divergences, b => b ?? value.Graph.Zero);
        Rows = term.Points.Join(ShiftRange.Of(Traversal.Symbols([value, .. Divergences]))).Join(new(0, 0));
        if (term.Kind == TermKind.Inequality)
        {
            Conditions = [value, .. Sensitivity.Sizes([value], symbol => symbol.Shifts)];
            return;
        }

        Variables = [.. reads.Where(s => s.Kind == SymbolKind.Point).OrderBy(s => s.Shift).ThenBy(s => s.Index)];
        Dictionary<Symbol, Node> gradient = Sensitivity.Gradient(value, SymbolKind.Point);
        Gradient = Array.ConvertAll(Variables, variable => gradient[variable]);
        Node factor = multiplier is null ? value.Graph.One : value.Graph.Leaf(multiplier);
        HashSet<Symbol>[] needs = Array.ConvertAll(Gradient, rate => new HashSet<Symbol>(rate.Symbols()));
        for (int i = 0; i < Variables.Length; i++)
        {
            for (int j = i; j < Variables.Length; j++)
            {
                if (needs[i].Contains(Variables[j]) && needs[j].Contains(Variables[i])
                    && Gradient[j].Differentiate(Variables[i]) is { IsZero: false } second)
                {
                    Hessian.Add(new(i, j, factor * second));
                }
            }
        }

        if (multiplier is not null)
        {
            Hessian.AddRange(Gradient.Select((rate, i) => new SecondDerivative(i, Variables.Length, rate)));
            (Variables, Gradient) = ([.. Variables, multiplier], [.. Gradient.Select(rate => factor * rate), value]);
        }

        Sizes = Sensitivity.Sizes(Gradient, symbol => symbol.Shifts);
        Node[] logarithms = [.. Poles.Logarithms(value).Where(ReadsPoints).Take(MostWatched)];
        Logarithms = logarithms.Length;
        Conditions = [.. logarithms, .. Poles.Signed(value).Where(ReadsPoints).Take(MostWatched)];
    }

    public ProblemTerm Term { get; }

    /// <summary>The shifts of all that it reads, and 0.</summary>
    public ShiftRange Rows { get; }

    /// <summary>The values of array members that it reads.</summary>
    public List<Symbol> Data { get; }

    /// <summary>For each generator that changes it by B[1] − B, that B, and otherwise zero.</summary>
    public Node[] Divergences { get; }

    /// <summary>Whether any of those is not zero.</summary>
    public bool HasDivergence => !Array.TrueForAll(Divergences, b => b.IsZero);

    /// <summary>The coordinates that it reads, point by point, and then an equality's multiplier. A bound has none.</summary>
    public Symbol[] Variables { get; } = [];

    /// <summary>The derivative by each variable. That of an equality is of its multiplier times its value.</summary>
    public Node[] Gradient { get; } = [];

    /// <summary>The size of each derivative's terms.</summary>
    public Node[] Sizes { get; } = [];

    /// <summary>The upper triangle, less what is zero as written.</summary>
    public List<SecondDerivative> Hessian { get; } = [];

    /// <summary>A bound's value and size. For another term, its logarithms' arguments and then its denominators.</summary>
    public Node[] Conditions { get; }

    /// <summary>How many of <see cref="Conditions"/> are logarithms' arguments.</summary>
    public int Logarithms { get; }

    private static bool ReadsPoints(Node node) => node.Has(SymbolKind.Point);
}

/// <summary>A derivative by two variables, given by their places in a list.</summary>
internal sealed record SecondDerivative(int First, int Second, Node Value);
