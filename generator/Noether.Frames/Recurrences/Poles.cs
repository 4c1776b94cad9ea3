namespace Noether.Frames;

/// <summary>Where an expression, or its derivative, is infinite.</summary>
internal static class Poles
{
    /// <summary>
    /// What must be positive. Differentiating hides a logarithm, so the equations would go on where L does not.
    /// </summary>
    public static IEnumerable<Node> Logarithms(Node root) =>
        Traversal.Order([root]).Where(node => node.Is(Function.Ln)).Select(node => node.Operands[0]);

    /// <summary>What vanishes at a pole: each denominator, without the roots and absolute values about it.</summary>
    public static IEnumerable<Node> Denominators(IEnumerable<Node> roots) => Bases(roots).Select(Innermost).Distinct();

    /// <summary>The denominators and logarithms' arguments that can change sign, so that a root can lie on either side.</summary>
    public static IEnumerable<Node> Signed(Node root) => Bases([root])
        .Concat(Logarithms(root).Where(argument => argument.Is(Function.Abs) || argument.Kind == NodeKind.Product))
        .Select(node => node.Is(Function.Abs) ? node.Operands[0] : node)
        .SelectMany(node => node.Kind == NodeKind.Product ? node.Operands : [node])
        .Where(node => !IsNeverNegative(node))
        .Distinct();

    private static IEnumerable<Node> Bases(IEnumerable<Node> roots) => Traversal.Order([.. roots])
        .Where(node => node.Kind == NodeKind.Product)
        .SelectMany(product => product.Operands.Where((_, i) => product.Exponents[i] < 0));

    private static Node Innermost(Node node) =>
        node.Is(Function.Abs) || node.Is(Function.Root) || node.IsMultiple ? Innermost(node.Operands[0]) : node;

    private static bool IsNeverNegative(Node node) => node.Kind switch
    {
        NodeKind.Sum => node.Value.Sign >= 0 && Array.TrueForAll(node.Coefficients, weight => weight.Sign > 0)
            && Array.TrueForAll(node.Operands, IsSquareOrRoot),
        _ => IsSquareOrRoot(node),
    };

    private static bool IsSquareOrRoot(Node node) => node.Kind == NodeKind.Product
        ? Array.TrueForAll(node.Exponents, exponent => exponent % 2 == 0)
        : node.Is(Function.Abs) || node.Is(Function.Exp) || (node.Is(Function.Root) && node.Degree % 2 == 0);
}
