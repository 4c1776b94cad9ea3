namespace Noether.Algebra;

/// <summary>A real point at which expressions are evaluated in doubles, to settle signs, branches and ranks.</summary>
/// <param name="valueOf">Each symbol's value.</param>
internal class Sample(Func<Symbol, double> valueOf)
{
    private readonly Dictionary<Node, Estimate> memo = [];

    public double this[Node node] => Estimate(node).Value;

    public double this[Symbol symbol] => valueOf(symbol);

    public Estimate Estimate(Node node) => Traversal.Fold(node, memo, Combine);

    private Estimate Combine(Node node, Estimate[] operands)
    {
        switch (node.Kind)
        {
            case NodeKind.Constant:
                return new(node.Value.ToDouble());
            case NodeKind.Leaf:
                return new(valueOf(node.Symbol!));
            case NodeKind.Sum:
                double sum = node.Value.ToDouble(), scale = Math.Abs(sum);
                for (int i = 0; i < operands.Length; i++)
                {
                    sum += node.Coefficients[i].ToDouble() * operands[i].Value;
                    scale += Math.Abs(node.Coefficients[i].ToDouble()) * operands[i].Scale;
                }

                return new(sum, scale);
            case NodeKind.Product:
                double product = 1, spread = 0;
                for (int i = 0; i < operands.Length; i++)
                {
                    int exponent = node.Exponents[i];
                    double lower = exponent == 1 ? 1 : PortableMath.Pow(operands[i].Value, exponent - 1);
                    double power = exponent > 0 ? lower * operands[i].Value : PortableMath.Pow(operands[i].Value, exponent);
                    spread = (spread * Math.Abs(power)) + (Math.Abs(product * exponent * lower) * operands[i].Scale);
                    product *= power;
                }

                return new(product, spread);
            default:
                return new(node.Function.Apply(
                    operands.Length > 0 ? operands[0].Value : 0, operands.Length > 1 ? operands[1].Value : 0));
        }
    }
}

/// <summary>
/// A value, with the size of the terms that were added to get it: its rounding error is a few epsilons of that.
/// </summary>
internal sealed class Estimate(double value, double scale)
{
    public Estimate(double value)
        : this(value, Math.Abs(value))
    {
    }

    public double Value { get; } = value;

    public double Scale { get; } = scale;

    public bool IsFinite => !double.IsNaN(Value) && !double.IsInfinity(Value);

    /// <summary>Whether the terms cancel, to far better than chance.</summary>
    public bool Vanishes => IsFinite && Math.Abs(Value) <= 1e-10 * Scale;
}
