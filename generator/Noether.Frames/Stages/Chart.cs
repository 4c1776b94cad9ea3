namespace Noether.Frames;

/// <summary>
/// Coordinates for a curve in which Solve works: a frame at each point, and invariants that lead from one frame to the next.
/// Shifts are counted from the point that a stage adds.
/// </summary>
internal abstract class Chart
{
    protected Chart(FrameDerivation declared, int group)
    {
        Declared = declared;
        Xi = Matrix.Tabulate(group, r => Graph.Leaf(new Symbol(SymbolKind.Parameter, "xi" + (r + 1).Text(), r)));
        Momentum = Matrix.Tabulate(group, r => Graph.Leaf(new Symbol(SymbolKind.Local, "V" + (r + 1).Text(), r)));
    }

    /// <summary>The frame that the user declared, which this chart need not use.</summary>
    public FrameDerivation Declared { get; }

    public Graph Graph => Declared.Graph;

    /// <summary>The motion ρ → exp(ξ)ρ of the frame before the stage.</summary>
    public Node[] Xi { get; }

    /// <summary>The multiplier of the tie into the stage.</summary>
    public Node[] Momentum { get; }

    /// <summary>The values that hold ρ⁻¹. Each is a leaf of the kind Entry, whose index is its place here.</summary>
    public abstract Node[] Frame { get; }

    /// <summary>The number of points that fix a frame.</summary>
    public abstract int FramePoints { get; }

    /// <summary>For each invariant, its last point less its first.</summary>
    public abstract int[] Spans { get; }

    /// <summary>What the invariants must obey, each with the points that it reads.</summary>
    public virtual Condition[] Conditions => [];

    /// <summary>The stage's point, if <see cref="Frame"/> is the stage's own.</summary>
    public abstract Node[] Placed { get; }

    /// <summary>The same to second order in ξ, if ξ too is the stage's own.</summary>
    public abstract Node[] Displaced { get; }

    /// <summary>An invariant that was new some stages ago.</summary>
    public abstract Symbol Invariant(int column, int lag);

    /// <summary>How many stages ago an invariant was new.</summary>
    public int Lag(Symbol invariant) => Invariant(invariant.Index, 0).Shift - invariant.Shift;

    /// <summary>
    /// The point some sites before the stage's, to second order in ξ, if <see cref="Frame"/> is the one before.
    /// </summary>
    public abstract Node[] Point(int age);

    /// <summary>A term that ends some points before the stage's, in the invariants, <see cref="Frame"/> and ξ.</summary>
    public virtual Node Express(ProblemTerm term, int age)
    {
        var points = new Dictionary<int, Node[]>();
        return term.Value.Shift(-term.Points.Last - age).Substitute(symbol => symbol.Kind != SymbolKind.Point ? null
            : (points.TryGetValue(symbol.Shift, out Node[]? point) ? point
                : points[symbol.Shift] = Point(-symbol.Shift))[symbol.Index]);
    }

    /// <summary>The Jacobian of the tie.</summary>
    public abstract List<StageEntry> TieJacobian(Symbol[] variables);

    /// <summary>The Hessian of the tie times its multiplier, on and below the diagonal.</summary>
    /// <param name="variables">The stage's variables.</param>
    /// <param name="jacobian">The Jacobian of the tie.</param>
    /// <param name="keep">Gives what is to stand for a value that several entries use, such as a local that holds it.</param>
    public virtual List<StageEntry> TieHessian(Symbol[] variables, List<StageEntry> jacobian, Func<Node, Node> keep) => [];

    /// <summary>V·[X, η] for each basis element X.</summary>
    public virtual Node[] Coadjoint(Node[] momentum, Node[] eta) => Array.ConvertAll(eta, _ => Graph.Zero);
}
