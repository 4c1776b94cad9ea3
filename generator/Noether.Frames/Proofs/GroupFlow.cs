namespace Noether.Frames;

/// <summary>
/// How the group's generators change expressions in the points. Every other symbol is held still. The generators reach only the
/// identity's component, and see neither a jump nor an angle that wraps around: <see cref="FrameInvariance"/> decides those.
/// </summary>
internal sealed class GroupFlow(FrameDerivation frame)
{
    /// <summary>One sample may be ill-conditioned, so it takes this many to refute.</summary>
    private const int Votes = 3;

    private readonly Dictionary<Sample, Rates> flows = [];
    private readonly GroupAction action = frame.Action;
    private readonly ZeroProof proof = ManifoldProofs.For(frame);
    private readonly Dictionary<Node, Node>[] variations =
        Matrix.Tabulate(frame.Algebra.Dimension, _ => new Dictionary<Node, Node>());

    /// <summary>Whether the samples show that the flow changes an expression.</summary>
    public bool Moves(Node node, IReadOnlyList<Sample> samples)
    {
        int still = 0, moving = 0;
        for (int i = 0; i < samples.Count && still < Votes && moving < Votes; i++)
        {
            if (!flows.TryGetValue(samples[i], out Rates? flow))
            {
                var random = new SeededRandom(i);
                flows[samples[i]] = flow = action.Flow(samples[i], Numeric.Values(variations, _ => random.Uniform(0.5, 1.5)));
            }

            still += flow[node] == 0 ? 1 : 0;
            moving += Math.Abs(flow[node]) > 0 ? 1 : 0;
        }

        return moving > 0 && moving >= still;
    }

    /// <summary>The rate of an expression under one generator. It is the constant zero only if that is proved.</summary>
    public Node Variation(Node expression, int generator) => Traversal.Fold(expression, variations[generator], (node, rates) =>
    {
        Node rate = node.Symbol is { Kind: SymbolKind.Point } point
            ? action.Infinitesimals[point.Index, generator].Shift(point.Shift)
            : Calculus.ChainRule(node, rates);

        // Rates can cancel only where two of them meet.
        return rates.Count(operand => !operand.IsZero) > 1 && proof.IsZero(rate) ? action.Graph.Zero : rate;
    });
}
