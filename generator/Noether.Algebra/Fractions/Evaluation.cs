namespace Noether.Algebra;

/// <summary>Evaluates graphs exactly, in a field, and remembers its results.</summary>
/// <param name="signs">The field of the results, and what decides signs in it.</param>
/// <param name="valueOf">A symbol's value, or null for the symbol itself.</param>
internal sealed class Evaluation(SignOracle signs, Func<Symbol, Fraction?>? valueOf = null)
{
    private readonly Field field = signs.Field;
    private readonly Dictionary<Node, Fraction> memo = [];

    /// <summary>An evaluation that assumes no sign.</summary>
    public Evaluation(Field field, Func<Symbol, Fraction?>? valueOf = null)
        : this(field.Signs, valueOf)
    {
    }

    /// <exception cref="DivideByZeroException">A denominator is identically zero.</exception>
    public Fraction Of(Node root) => Traversal.Fold(root, memo, Combine);

    public Matrix<Fraction> Of(Matrix<Node> matrix) => matrix.Map(Of);

    private Fraction Combine(Node node, Fraction[] operands)
    {
        switch (node.Kind)
        {
            case NodeKind.Constant:
                return field.Constant(node.Value);
            case NodeKind.Leaf:
                return valueOf?.Invoke(node.Symbol!) ?? field.Of(node.Symbol!);
            case NodeKind.Sum:
                return field.Sum(
                    [.. operands.Select((operand, i) => node.Coefficients[i] * operand), field.Constant(node.Value)]);
            case NodeKind.Product:
                Fraction product = field.One;
                for (int i = 0; i < operands.Length; i++)
                {
                    product = field.Multiply(product, operands[i], node.Exponents[i]);
                }

                return product;
            default:
                return signs.Apply(node.Function, operands);
        }
    }
}
