namespace Noether.Frames;

/// <summary>A matrix group as declared: a general element in some parameters, and conditions on those.</summary>
internal sealed class LieGroup
{
    public const int LargestMatrix = 8;
    public const int LargestDimension = 16;

    private static readonly ArgumentLocation MatrixLocation = new(ArgumentKind.Matrix, 0);
    private readonly Field field;
    private readonly Variety variety;

    public LieGroup(FrameDeclaration declaration, Field field)
    {
        this.field = field;
        Element = ReadMatrix(declaration.Matrix);
        Constraints = [.. declaration.Constraints.Select(ReadConstraint)];
        Entries = MatrixLocation.Read(() => new Evaluation(field).Of(Element));
        Branch identity = MatrixLocation.Read(SolveForIdentity);
        var atIdentity = new Evaluation(field, symbol => identity.Of(field.Of(symbol)));
        Algebra = MatrixLocation.Read(() => TangentSpace(atIdentity, declaration.Parameters));
        Samples = GroupSamples.Near(this, [.. Parameters.Select(p => identity.Of(field.Of(p)).ToNode())]);
        Identities = [.. Equations, .. ImpliedEquations(atIdentity)];
        variety = new(field, Identities);
        if (Samples.Count == 0 || !GroupLaws.AreClosed(this, node => Slopes(node, atIdentity)))
        {
            throw new ArgumentLocation(ArgumentKind.Matrix).Error(
                ErrorCode.NotAGroup,
                "These matrices are no group: a product of two has another form; check the entries and the constraints");
        }
    }

    public List<Symbol> Parameters { get; } = [];

    public Matrix<Node> Element { get; }

    public Matrix<Fraction> Entries { get; }

    public List<Relation> Constraints { get; }

    public LieAlgebra Algebra { get; }

    /// <summary>Elements near the identity, which give values to the parameters and to the entries' symbols.</summary>
    public List<Sample> Samples { get; }

    public int Size => Element.Rows;

    /// <summary>The general element with a symbol for each entry that is not constant.</summary>
    public Matrix<Node> Generic =>
        new(Size, Size, (i, j) => Entries[i, j].Symbols().Count == 0 ? Element[i, j] : this.field.Graph.Leaf(Entry(i, j)));

    public IEnumerable<Fraction> Equations => Constraints.Where(c => c.IsEquation).Select(
        c => c.Location.Read(() => new Evaluation(this.field).Of(c.Expression)));

    /// <summary>What is zero on the group: its equations, and those that its inequalities imply.</summary>
    public Fraction[] Identities { get; }

    /// <summary>Whether the declaration itself says that the determinant is 1.</summary>
    public bool IsUnimodular => Entries.Determinant() + -1 is var excess
        && (excess.IsZero || Equations.Any(e => !e.IsZero && (excess / e).IsConstant));

    public Symbol Entry(int row, int column) =>
        new(SymbolKind.Entry, $"g{(row + 1).Text()}{(column + 1).Text()}", (row * Size) + column);

    /// <summary>A function of the parameters in the entries, if each atom that it needs is a multiple of an entry.</summary>
    public Fraction? InEntries(Fraction value)
    {
        bool HoldsParameter(Atom atom) => atom.Symbols.Any(symbol => symbol.Kind == SymbolKind.Parameter);
        Fraction result = new Replacement(field.Signs, atom => HoldsParameter(atom) ? AsEntry(field.Of(atom)) : null).In(value);
        return result.Symbols().Exists(symbol => symbol.Kind == SymbolKind.Parameter) ? null : result;
    }

    /// <summary>The value as a multiple of one entry's symbol, if it is one.</summary>
    public Fraction? AsEntry(Fraction value)
    {
        int e = Array.FindIndex(Entries.Entries, entry => entry.Equals(value));
        e = e >= 0 ? e : Array.FindIndex(Entries.Entries, entry => !entry.IsConstant && (value / entry).IsConstant);
        return e < 0 || value.IsConstant ? null : value / Entries.Entries[e] * field.Of(Entry(e / Size, e % Size));
    }

    /// <summary>
    /// Whether a function of the entries, the parameters and any other symbols is proved to vanish on the group.
    /// </summary>
    public bool Annuls(Fraction value) => value.IsZero || variety.Annuls(
        new Replacement(field.Signs, atom => atom.Symbol is { Kind: SymbolKind.Entry } e ? Entries.Entries[e.Index] : null)
            .In(value));

    /// <summary>Evaluates with the identity matrix for the entries' symbols.</summary>
    public Evaluation AtIdentity() =>
        new(field, s => s.Kind != SymbolKind.Entry ? null : s.Index % (Size + 1) == 0 ? field.One : field.Zero);

    /// <summary>Ad(g) in the entries' symbols. With anyScale, it holds for every multiple of g too.</summary>
    public Matrix<Node> Adjoint(bool anyScale)
    {
        // In the parameters cos² + sin² is 1, and entries that are tied stay tied.
        Matrix<Fraction> g = Entries.Entries.All(entry => InEntries(entry) is not null)
            ? Entries
            : new Evaluation(field).Of(Generic);
        Matrix<Fraction> inverse = IsUnimodular && !anyScale ? g.Adjugate() : g.Inverse();
        return Algebra.Adjoint(g, inverse).Map(entry => InEntries(entry)!.ToNode());
    }

    private Relation ReadConstraint(string text, int index)
    {
        const string Advice = "a constraint may use only the matrix's symbols";
        var location = new ArgumentLocation(ArgumentKind.GroupConstraint, index);
        return Relation.Read(text, location, new Scope(field.Graph, location, Parameters) { Advice = Advice });
    }

    private Matrix<Node> ReadMatrix(string text)
    {
        List<List<Syntax>> rows = MatrixLocation.Read(() => Parser.Rows(text));
        if (rows.Find(row => row.Count != rows.Count) is { } ragged)
        {
            throw (MatrixLocation with { Span = ragged[0].Span.To(ragged[ragged.Count - 1].Span) }).Error(
                ErrorCode.NotAGroup,
                $"The matrix must be square, but it has {rows.Count.Text()} rows and this one has {ragged.Count.Text()} entries");
        }

        var scope = new Scope(field.Graph, MatrixLocation, [])
        {
            Declare = name =>
            {
                Parameters.Add(new(SymbolKind.Parameter, name.Name, Parameters.Count));
                return Parameters[Parameters.Count - 1];
            },
        };
        Matrix<Node>? element = rows.Count > LargestMatrix ? null : new(rows.Count, rows.Count, (i, j) => scope.Read(rows[i][j]));
        return element is null || Parameters.Count > LargestMatrix * LargestMatrix
            ? throw MatrixLocation.Error(
                ErrorCode.Limit,
                $"The matrix may have at most {LargestMatrix.Text()} rows and {(LargestMatrix * LargestMatrix).Text()} symbols")
            : element;
    }

    private Branch SolveForIdentity()
    {
        Sample anywhere = SampleValues.Anywhere;
        Fraction[] equations = [.. Entries.Entries.Select((entry, e) => entry + (e % (Size + 1) == 0 ? -1 : 0)), .. Equations];
        List<Branch> branches = Solve([]);

        // Elimination misses an isolated real point, such as that of j² + k² = 0 for a quaternion. Such points are nearly always
        // 0 or a unit vector.
        for (int one = -1; one < Parameters.Count && branches.Count == 0; one++)
        {
            branches = Solve([.. Parameters.Select(p => field.Of(p) + (p.Index == one ? -1 : 0))]);
        }

        Branch? best = null;
        double bestScore = double.NegativeInfinity;
        foreach (Branch branch in branches.Where(branch => Constraints.TrueForAll(c => c.IsEquation || Holds(c, branch))))
        {
            // Of λ = ±1 take +1, and of the angles 0 and π take 0.
            double score = 0;
            foreach (Symbol parameter in Parameters)
            {
                double value = branch.Of(field.Of(parameter)).At(anywhere);
                score += double.IsNaN(value) ? -100 : value > 1.5 ? -value : value;
            }

            (best, bestScore) = score > bestScore ? (branch, score) : (best, bestScore);
        }

        return best is null
            ? throw new ArgumentLocation(ArgumentKind.Matrix).Error(
                ErrorCode.NotAGroup,
                "No values of the symbols meet the constraints and give the identity matrix; check the constants")
            : Parameters.Find(p => best.Of(field.Of(p)).Symbols().Count > 0) is { } loose
            ? throw MatrixLocation.Error(
                ErrorCode.NotAGroup,
                $"The identity matrix does not determine '{loose.Name}'; remove the symbol or add a constraint")
            : best;

        List<Branch> Solve(Fraction[] guess)
        {
            try
            {
                return Elimination.Solve(new(field, [anywhere]), [.. guess, .. equations], Parameters);
            }
            catch (NoRadicalsException)
            {
                return [];
            }
        }

        bool Holds(Relation inequality, Branch branch) =>
            branch.Of(new Evaluation(field).Of(inequality.Expression)).At(anywhere) is var value
            && (inequality.Requirement == Requirement.Positive ? value > 0 : value != 0);
    }

    /// <summary>
    /// An inequality such as det > 0 is an equation on a group where its square is constant, and picks components.
    /// </summary>
    private Fraction[] ImpliedEquations(Evaluation atIdentity)
    {
        var declared = new Variety(field, [.. Equations]);
        var exact = new Evaluation(field);
        return [.. Constraints.Where(c => c.Requirement == Requirement.Positive).Select(c => c.Expression)
            .Where(h => Samples.TrueForAll(g => Numeric.Agree([g[h]], [Samples[0][h]]))
                && declared.Annuls(exact.Of(h).Pow(2) - atIdentity.Of(h).Pow(2)))
            .Select(h => exact.Of(h) - atIdentity.Of(h))];
    }

    private Rational[] Slopes(Node node, Evaluation atIdentity) => [.. Parameters.Select(p =>
        atIdentity.Of(node.Differentiate(p)) is { IsConstant: true } slope ? slope.Coefficient : throw MatrixLocation.Error(
            ErrorCode.NotAGroup, $"The derivative by '{p.Name}' at the identity is not rational; rescale that parameter"))];

    private LieAlgebra TangentSpace(Evaluation atIdentity, string? chosen)
    {
        Rational[] Gradient(Node node) => Slopes(node, atIdentity);
        Rational[] Unit(Symbol p) => [.. Parameters.Select(other => other == p ? Rational.One : Rational.Zero)];

        List<Rational[]> normals = [.. Constraints.Where(c => c.IsEquation).Select(c => Gradient(c.Expression))];
        var span = new RowReduction(Parameters.Count, field.Graph.Budget);
        normals.ForEach(normal => span.Add(normal));
        int dimension = Parameters.Count - span.Rank;
        if (dimension is 0 or > LargestDimension)
        {
            throw dimension == 0
                ? MatrixLocation.Error(
                    ErrorCode.NotAGroup, "The group has no free parameter; a moving frame needs a continuous group")
                : MatrixLocation.Error(ErrorCode.Limit, $"The group may have at most {LargestDimension.Text()} dimensions");
        }

        List<Symbol> free = chosen is null
            ? Parameters.FindAll(p => span.Add(Unit(p)))
            : ReadParameters(chosen, dimension, p => span.Add(Unit(p)));
        Rational[][] gradients = Array.ConvertAll(Element.Entries, Gradient);
        Matrix<Rational>[] basis = [.. free.Select(p =>
        {
            var others = new RowReduction(Parameters.Count, field.Graph.Budget);
            normals.Concat(free.Where(other => other != p).Select(Unit)).ToList().ForEach(row => others.Add(row));
            Rational[] tangent = others.NullSpace()[0];
            return new Matrix<Rational>(Size, Size, (i, j) =>
                gradients[(i * Size) + j].Zip(tangent, (a, b) => a * b).Aggregate((a, b) => a + b) / tangent[p.Index]);
        })];
        return LieAlgebra.Spanned([.. free.Select(p => p.Name)], basis, field.Graph.Budget) ?? throw MatrixLocation.Error(
            ErrorCode.NotAGroup,
            "The matrix's derivatives by its parameters are dependent at the identity; "
            + "choose parameters that move it to first order");
    }

    private List<Symbol> ReadParameters(string text, int dimension, Func<Symbol, bool> isIndependent)
    {
        var location = new ArgumentLocation(ArgumentKind.Parameters, 0);
        var scope = new Scope(field.Graph, location, Parameters) { Advice = "Parameters lists symbols of the matrix" };
        List<NameSyntax> names = location.Read(() => Parser.Names(text));
        List<Symbol> free = [.. names.Select(name => scope.Read(name).Symbol is { } symbol && isIndependent(symbol)
            ? symbol
            : throw location.At(name).Error(
                ErrorCode.NotAGroup,
                $"At the identity '{name.Name}' is fixed by the constraints and the parameters before it; list another"))];
        return free.Count == dimension
            ? free
            : throw location.Error(
                ErrorCode.NotAGroup,
                $"The group has dimension {dimension.Text()}, so list {dimension.Text()} parameters, not {free.Count.Text()}");
    }
}
