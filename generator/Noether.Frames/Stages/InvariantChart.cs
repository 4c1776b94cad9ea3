namespace Noether.Frames;

/// <summary>
/// The chart of the declared moving frame, in which the terms that the group leaves alone do not read the frame.
/// </summary>
internal sealed class InvariantChart : Chart
{
    /// <summary>An entry of B that takes more work than this to simplify stays as it is.</summary>
    private const long SimplifyingAllowance = 50_000;

    private readonly Matrix<Node> pairing;

    public InvariantChart(FrameDerivation frame)
        : base(frame, frame.Algebra.Dimension)
    {
        // Entries that are multiples of each other in every element, as the cosines of a rotation are, share a value.
        int size = frame.Algebra.MatrixSize;
        Entries = new SharedValues(
            [.. frame.Element.Entries.Select((entry, e) => frame.Generic.Entries[e] is { IsConstant: true } c ? c : entry)]);
        Frame = [.. Entries.FirstUses.Select((e, slot) =>
            Graph.Leaf(new Symbol(SymbolKind.Entry, "g" + ((e / size) + 1).Text() + ((e % size) + 1).Text(), slot)))];
        Spans = Array.ConvertAll(frame.Invariants, invariant => invariant.Span);
        Conditions =
            Array.ConvertAll(frame.InvariantDomain, condition => condition with { Points = PointsOf(condition.Expression) });
        MaurerCartan = frame.MaurerCartan.Shift(Back);
        var upper = new Matrix<Node>(
            Xi.Length, Xi.Length, (r, s) => r < s ? Graph.Sum(Momentum, frame.Algebra.Bracket(r, s)) : Graph.Zero);
        pairing = new(Xi.Length, Xi.Length, (r, s) => r <= s ? upper[r, s] : -upper[s, r]);
    }

    /// <summary>How the entries of a matrix of the group are held.</summary>
    public SharedValues Entries { get; }

    /// <summary>K from the frame before the stage to the stage's own.</summary>
    public Matrix<Node> MaurerCartan { get; }

    public override Node[] Frame { get; }

    public override int FramePoints => Declared.FramePoints.Count;

    public override int[] Spans { get; }

    public override Condition[] Conditions { get; }

    public override Node[] Placed => Declared.Action.Act(Unpack(Frame), Normalized(0, Back + 1));

    public override Node[] Displaced => Moved(Normalized(0, Back + 1));

    /// <summary>The site of the frame before the stage.</summary>
    private int Back => -1 - Declared.FramePoints.Last;

    /// <summary>The matrix that some values hold.</summary>
    public Matrix<Node> Unpack(Node[] values)
    {
        (Node[] entries, int size) = (Entries.Expand(values), Declared.Algebra.MatrixSize);
        return new(size, size, (i, j) => entries[(i * size) + j]);
    }

    /// <summary>The values that hold a matrix of the group.</summary>
    public Node[] Pack(Matrix<Node> element) =>
        Array.ConvertAll(Entries.FirstUses, e => element.Entries[e] / Graph.Constant(Entries.Factors[e]));

    public override Symbol Invariant(int column, int lag) =>
        Declared.Invariants[column].Symbol.Shifted(-lag - Declared.Invariants[column].Points.Last);

    public override Node[] Point(int age) => Moved(Normalized(-age, Back));

    /// <summary>
    /// The tie is ρ[1] = Kρ, the paper's definition of K. With a = Ad(K)ξ, B = (∂K/∂κ)K⁻¹ and b = Bδκ, the
    /// Baker–Campbell–Hausdorff formula gives ξ[1] = a + b + (δB·δκ + [b, a])/2 to second order.
    /// </summary>
    public override List<StageEntry> TieJacobian(Symbol[] variables)
    {
        (FrameDerivation frame, int group) = (Declared, Xi.Length);
        Matrix<Node> adjoint = frame.AdjointOfMaurerCartan.Shift(Back), inverse = frame.InverseMaurerCartan.Shift(Back);
        var exact = new Evaluation(new Field(Graph));
        Node scale = frame.IsProjective ? Simplified(MaurerCartan.Times(inverse)[0, 0], exact) : Graph.One;
        List<StageEntry> jacobian = [];
        for (int e = 0; e < adjoint.Entries.Length; e++)
        {
            Add(jacobian, e / group, e % group, adjoint.Entries[e]);
        }

        List<Symbol> reads = Traversal.Symbols(MaurerCartan.Entries);
        foreach (int v in Enumerable.Range(0, variables.Length).Where(v => reads.Contains(variables[v])))
        {
            Matrix<Node> rate = MaurerCartan.Map(entry => entry.Differentiate(variables[v])).Times(inverse);
            Node[] b = frame.Algebra.Coordinates(frame.IsProjective ? Traceless(rate) : rate);
            for (int r = 0; r < group; r++)
            {
                Add(jacobian, r, v, Simplified(b[r] / scale, exact));
            }
        }

        return jacobian;
    }

    public override List<StageEntry> TieHessian(Symbol[] variables, List<StageEntry> jacobian, Func<Node, Node> keep)
    {
        int group = Xi.Length;
        var whole = new Matrix<Node>(group, variables.Length, (_, _) => Graph.Zero);
        jacobian.ForEach(entry => whole.Entries[(entry.Row * variables.Length) + entry.Column] = entry.Value);
        Matrix<Node> kept = whole.Map(keep), turned = pairing.Map(entry => keep(Rational.Half * entry));
        int[] read = [.. jacobian.Select(entry => entry.Column).Where(v => v >= group).Distinct()];
        List<StageEntry> hessian = [];
        foreach (int v in read)
        {
            Matrix<Node> mixed = new Matrix<Node>(1, group, (_, r) => kept[r, v]).Times(turned).Map(keep).Times(kept);
            for (int r = 0; r < group; r++)
            {
                Add(hessian, v, r, mixed[0, r]);
            }

            // By the Maurer–Cartan equation, ∂b/∂w for v and ∂b/∂v for w differ by a bracket. So the simpler one serves for both.
            foreach (int w in read.Where(w => w <= v))
            {
                Node byOther = Rate(v, w), byOwn = Rate(w, v);
                Add(hessian, v, w,
                    byOther == byOwn ? byOwn : byOther.TreeSize < byOwn.TreeSize ? byOther + mixed[0, w] : byOwn - mixed[0, w]);
            }
        }

        return hessian;

        Node Rate(int column, int by) =>
            Graph.Sum(Matrix.Tabulate(group, r => Momentum[r] * keep(whole[r, column].Differentiate(variables[by]))));
    }

    public override Node[] Coadjoint(Node[] momentum, Node[] eta) =>
        pairing.Map(new Substitution(Graph, symbol => momentum[symbol.Index]).Apply).Times(Matrix.Row(eta).Transpose()).Entries;

    private static void Add(List<StageEntry> entries, int row, int column, Node value)
    {
        if (!value.IsZero)
        {
            entries.Add(new(row, column, value));
        }
    }

    /// <summary>
    /// Graphs open no brackets, so they miss that cos² + sin² is 1. The exact algebra does not, and assumes no sign.
    /// </summary>
    private static Node Simplified(Node x, Evaluation exact) =>
        !x.IsConstant && x.Graph.Budget.Attempt(SimplifyingAllowance, () => exact.Of(x).CancelRoots().ToNode()) is { } simple
            && simple.TreeSize < x.TreeSize ? simple : x;

    private static Matrix<Node> Traceless(Matrix<Node> x)
    {
        Node mean = Rational.Of(1, x.Rows) * GroupMatrices.Trace(x);
        return new(x.Rows, x.Rows, (i, j) => i == j ? x[i, j] - mean : x[i, j]);
    }

    /// <summary>u = ρ⁻¹·exp(−ξ)·I, where exp(−ξ) flows for a unit of time along the field −Φξ.</summary>
    private Node[] Moved(Node[] normalized)
    {
        GroupAction action = Declared.Action;
        Node[] field = action.Infinitesimals.Times(Matrix.Row(Xi).Transpose()).Entries, point = action.Point(0);
        var atNormalized = new Substitution(Graph, symbol => symbol.Kind == SymbolKind.Point ? normalized[symbol.Index] : null);
        Node[] moved = Matrix.Tabulate(point.Length, c => atNormalized.Apply(point[c] - field[c]
            + (Rational.Half * Graph.Sum(
                Matrix.Tabulate(point.Length, d => field[c].Differentiate(action.Variables[d]) * field[d])))));
        return action.Act(Unpack(Frame), moved);
    }

    /// <summary>A point as the frame at a site sees it.</summary>
    private Node[] Normalized(int shift, int site) =>
        Array.ConvertAll(Declared.NormalizedPoint(shift - site), x => x.Shift(site));

    private ShiftRange PointsOf(Node expression)
    {
        ShiftRange points = expression.Symbols().Where(symbol => symbol.Kind == SymbolKind.Invariant)
            .Aggregate(
                ShiftRange.Empty, (read, symbol) => read.Join(Declared.Invariants[symbol.Index].Points.Shift(symbol.Shift)));
        return points.Count > 0 ? points : new(0, 0);
    }
}
