namespace Noether.Frames;

/// <summary>
/// The tie ρ[1] = Kρ when frames move by ρ → exp(ξ)ρ. With a = Ad(K)ξ, B = (∂K/∂κ)K⁻¹ and b = Bδκ, the Baker–Campbell–Hausdorff formula
/// gives ξ[1] = a + b + (δB·δκ + [b, a])/2 to second order.
/// </summary>
internal static class TieDerivatives
{
    /// <summary>The Jacobian, and the Hessian of the tie times its multiplier on and below the diagonal.</summary>
    public static (List<StageEntry> Jacobian, List<StageEntry> Hessian) Of(StageModel stage, FrameDerivation frame)
    {
        (Graph graph, int group, int back) = (frame.Graph, stage.Group, -1 - frame.FramePoints.Last);
        Matrix<Node> adjoint = frame.AdjointOfMaurerCartan.Shift(back), inverse = frame.InverseMaurerCartan.Shift(back);
        Matrix<Node> pairing = Pairing(frame.Algebra, stage.Momentum);
        Func<Node, Node> tidy = Tidier(stage.MaurerCartan);
        Node scale = frame.IsProjective ? tidy(stage.MaurerCartan.Times(inverse)[0, 0]) : graph.One;
        (List<StageEntry> jacobian, List<StageEntry> hessian) = ([], []);
        for (int e = 0; e < adjoint.Entries.Length; e++)
        {
            Add(jacobian, 1 + (e / group), 1 + (e % group), adjoint.Entries[e]);
        }

        var works = new List<StageEntry>();
        List<Symbol> reads = Traversal.Symbols(stage.MaurerCartan.Entries);
        for (int v = 0; v < stage.Variables.Length; v++)
        {
            if (stage.Variables[v] is not { } symbol || !reads.Contains(symbol))
            {
                continue;
            }

            Matrix<Node> rate = stage.MaurerCartan.Map(entry => entry.Differentiate(symbol)).Times(inverse);
            Node[] b = Array.ConvertAll(frame.Algebra.Coordinates(frame.IsProjective ? Traceless(rate) : rate), x => tidy(x / scale));
            Matrix<Node> mixed = Matrix.Row(b).Times(pairing).Times(adjoint);
            for (int r = 0; r < group; r++)
            {
                Add(jacobian, 1 + r, v, b[r]);
                Add(hessian, v, 1 + r, Rational.Half * mixed[0, r]);
            }

            works.Add(new(v, 0, graph.Sum(Matrix.Tabulate(group, r => stage.Momentum[r] * b[r]))));
            foreach (StageEntry other in works)
            {
                Node own = works[works.Count - 1].Value.Differentiate(stage.Variables[other.Row]!);
                Add(hessian, v, other.Row, Rational.Half * (own + other.Value.Differentiate(symbol)));
            }
        }

        return (jacobian, hessian);
    }

    private static void Add(List<StageEntry> entries, int row, int column, Node value)
    {
        if (!value.IsZero)
        {
            entries.Add(new(row, column, value));
        }
    }

    /// <summary>V·[Xᵣ, Xₛ].</summary>
    private static Matrix<Node> Pairing(LieAlgebra algebra, Node[] momentum)
    {
        Graph graph = momentum[0].Graph;
        var upper = new Matrix<Node>(momentum.Length, momentum.Length, (r, s) => r < s ? graph.Sum(momentum, algebra.Bracket(r, s)) : graph.Zero);
        return new(upper.Rows, upper.Rows, (r, s) => r <= s ? upper[r, s] : -upper[s, r]);
    }

    private static Matrix<Node> Traceless(Matrix<Node> x)
    {
        Node mean = Rational.Of(1, x.Rows) * GroupMatrices.Trace(x);
        return new(x.Rows, x.Rows, (i, j) => i == j ? x[i, j] - mean : x[i, j]);
    }

    /// <summary>
    /// Graphs open no brackets, so they miss that cos² + sin² is 1. This finds the entries that are whole numbers by trying them, which is
    /// sound where K has no branches.
    /// </summary>
    private static Func<Node, Node> Tidier(Matrix<Node> k)
    {
        if (Traversal.Order(k.Entries).Exists(x => x.Kind == NodeKind.Call && x.Function is not (Function.Sin or Function.Cos or Function.Tan)))
        {
            return node => node;
        }

        Sample[] samples = Matrix.Tabulate(3, i => new Sample(s =>
            0.3 + ((double)(SeededRandom.Hash((((i * 64L) + s.Index) * 4096) + s.Shift + 2048) >> 11) / (1L << 53))));
        return node => Math.Round(samples[0][node]) is >= -16 and <= 16 and double whole
            && Array.TrueForAll(samples, sample => Math.Abs(sample[node] - whole) <= 1e-14 * sample.Estimate(node).Scale)
            ? node.Graph.Constant((int)whole)
            : node;
    }
}
