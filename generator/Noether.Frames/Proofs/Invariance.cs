namespace Noether.Frames;

/// <summary>
/// How the group's generators change expressions in the points. Every other symbol is held still. The generators reach only the
/// identity's component, and do not see an angle wrap around: <see cref="FrameInvariance"/> decides those.
/// </summary>
/// <param name="action">The action.</param>
/// <param name="samples">Curves that may refute invariance before a proof is tried.</param>
internal sealed class Invariance(GroupAction action, IReadOnlyList<Sample> samples)
{
    /// <summary>One sample may be ill-conditioned, so it takes this many to refute.</summary>
    private const int Votes = 3;

    private readonly Dictionary<Sample, Rates> flows = [];
    private readonly ZeroProof proof = new(action.Graph);
    private readonly Dictionary<Node, Node>[] variations = Matrix.Tabulate(action.Infinitesimals.Columns, _ => new Dictionary<Node, Node>());

    /// <summary>Whether the flow is proved to leave an expression unchanged.</summary>
    public bool Holds(Node node) => !IsRefuted(node)
        && Enumerable.Range(0, variations.Length).All(r => Variation(node, r).IsZero)
        && (!Traversal.Order([node]).Exists(HasMovingCorner) || proof.Holds(field => HasNoMovingJump(node, field)));

    /// <summary>Whether the samples show that the flow changes an expression.</summary>
    public bool IsRefuted(Node node)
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

    private bool HasMovingCorner(Node node) =>
        node is { Kind: NodeKind.Call, Function: Function.Root or Function.Abs or Function.Sign or Function.Min or Function.Max }
        && Array.Exists(node.Operands, operand => Array.Exists(variations, rates => !rates[operand].IsZero));

    /// <summary>A rate cannot see the jump of sign(f). The flow never crosses it if each rate of f is a multiple of f.</summary>
    private bool HasNoMovingJump(Node node, Field field)
    {
        var exact = new ExactEvaluation(field, []);
        bool StaysZero(Fraction f) => Enumerable.Range(0, variations.Length).All(r => exact.Of(Variation(f.ToNode(), r)) is var rate
            && (rate.IsZero || Array.TrueForAll((field.One * f).Factors, factor => (field.One * rate).ExponentOf(factor) > 0)));
        bool IsSafe(Fraction value) =>
            value.Atoms().All(atom => Array.TrueForAll(atom.Arguments, IsSafe) && (!atom.Is(Function.Sign) || StaysZero(atom.Arguments[0])));
        return IsSafe(exact.Of(node));
    }
}
