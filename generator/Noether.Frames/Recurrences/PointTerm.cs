namespace Noether.Frames;

/// <summary>A term in the plain points, with the derivatives from which a march assembles the Euler–Lagrange equations.</summary>
internal sealed class PointTerm
{
    /// <summary>
    /// The most logarithms, and the most denominators, that are watched. Any others are left to Newton's method.
    /// </summary>
    private const int MostWatched = 64;

    /// <summary>
    /// A longer derivative is sized by its outermost terms and by what rounding the points does to it. Following every operation
    /// would double its code, and overstate its error by orders of magnitude.
    /// </summary>
    private const int MostNodesForBound = 24;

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
        Node factor = multiplier is null ? value.Graph.One : value.Graph.Leaf(multiplier);
        (Gradient, Sizes) = Differentiate(new LinearForms(value), factor);
        if (multiplier is not null)
        {
            Hessian.AddRange(Gradient.Select((rate, i) => new SecondDerivative(i, Variables.Length, rate)));
            Node size = Sensitivity.Sizes([value], symbol => symbol.Shifts)[0];
            (Variables, Gradient) = ([.. Variables, multiplier], [.. Gradient.Select(rate => factor * rate), value]);
            Sizes = [.. Sizes.Select(terms => Sensitivity.Abs(factor) * terms), size];
        }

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

    /// <summary>The sum of the absolute values of a sum's terms, through any sums among those.</summary>
    private static Node Magnitude(Node node) => node.Kind != NodeKind.Sum ? Sensitivity.Abs(node) : node.Graph.Sum(
        [node.Graph.Constant(node.Value.Abs), .. node.Operands.Select((term, i) => node.Coefficients[i].Abs * Magnitude(term))]);

    /// <summary>
    /// Differentiates by the forms, and carries the results to the coordinates. It fills <see cref="Hessian"/>.
    /// </summary>
    private (Node[] Gradient, Node[] Sizes) Differentiate(LinearForms forms, Node factor)
    {
        Graph graph = factor.Graph;
        int count = forms.Symbols.Length;
        Dictionary<Symbol, Node> rates = Sensitivity.Gradient(forms.Expression, SymbolKind.Local);
        Node[] first = Array.ConvertAll(forms.Symbols, form => rates.TryGetValue(form, out Node? rate) ? rate : graph.Zero);
        HashSet<Symbol>[] reads = Array.ConvertAll(first, rate => new HashSet<Symbol>(rate.Symbols()));
        Node[][] lower = Matrix.Tabulate(count, j => Matrix.Tabulate(j + 1, i =>
            reads[i].Contains(forms.Symbols[j]) && reads[j].Contains(forms.Symbols[i])
                ? forms.InPoints(first[j].Differentiate(forms.Symbols[i]))
                : graph.Zero));
        Node Second(int i, int j) => lower[Math.Max(i, j)][Math.Min(i, j)];

        first = Array.ConvertAll(first, forms.InPoints);
        Node[] sizes = Matrix.Tabulate(count, i => Traversal.Order([first[i]]).Count <= MostNodesForBound
            ? Sensitivity.Sizes([first[i]], symbol => symbol.Shifts)[0]
            : graph.Sum(
                [Magnitude(first[i]), .. forms.Forms.Select((form, j) => Sensitivity.Abs(Second(i, j)) * Magnitude(form))]));

        List<(int Form, Node Coefficient)>[] shares = Array.ConvertAll(Variables, forms.Reading);
        for (int a = 0; a < shares.Length; a++)
        {
            for (int b = a; b < shares.Length; b++)
            {
                Node second = graph.Sum(
                    [.. from i in shares[a] from j in shares[b] select i.Coefficient * j.Coefficient * Second(i.Form, j.Form)]);
                Hessian.AddRange(second.IsZero ? [] : [new SecondDerivative(a, b, factor * second)]);
            }
        }

        return (
            Array.ConvertAll(shares, share => graph.Sum(share.ConvertAll(i => i.Coefficient * first[i.Form]))),
            Array.ConvertAll(shares, share => graph.Sum(share.ConvertAll(i => Sensitivity.Abs(i.Coefficient) * sizes[i.Form]))));
    }
}

/// <summary>A derivative by two variables, given by their places in a list.</summary>
internal sealed record SecondDerivative(int First, int Second, Node Value);
