namespace Noether.Algebra;

/// <summary>
/// Derivatives along one direction at a sample, in doubles. A rate that cancels to rounding becomes exactly zero, so that a tiny
/// term beside a large constant one is still seen to move.
/// </summary>
/// <param name="sample">The point.</param>
/// <param name="velocity">Each symbol's rate.</param>
internal sealed class Rates(Sample sample, Func<Symbol, double> velocity)
{
    private static readonly Estimate Still = new(0);
    private readonly Dictionary<Node, Estimate> memo = [];

    public double this[Node node] => Traversal.Fold(node, memo, Combine).Value;

    private Estimate Combine(Node node, Estimate[] rates)
    {
        if (node.Symbol is { } symbol)
        {
            return new(velocity(symbol));
        }

        double sum = 0, scale = 0;
        for (int i = 0; i < rates.Length; i++)
        {
            double partial = rates[i].Scale == 0 ? 0 : Partial(node, i);
            sum += partial * rates[i].Value;
            scale += Math.Abs(partial) * rates[i].Scale;
        }

        return Math.Abs(sum) <= 1e-11 * scale ? Still : new(sum, scale);
    }

    private double Partial(Node node, int operand)
    {
        if (node.Kind != NodeKind.Product)
        {
            return node.Kind == NodeKind.Sum ? node.Coefficients[operand].ToDouble() : sample[Calculus.Partial(node, operand)];
        }

        double partial = node.Exponents[operand];
        for (int i = 0; i < node.Operands.Length; i++)
        {
            partial *= PortableMath.Pow(sample[node.Operands[i]], node.Exponents[i] - (i == operand ? 1 : 0));
        }

        return partial;
    }
}
