namespace Noether.Algebra;

/// <summary>
/// Tests whether a graph is identically zero without expanding it, by exact arithmetic modulo a prime at one seeded point.
/// Functions count as new variables, so it misses sin² + cos² − 1; it is wrong the other way once in about 2³¹/degree times.
/// </summary>
internal sealed class ZeroTest
{
    private const long Prime = 2_147_483_629;
    private readonly Dictionary<Node, Residue> memo = [];

    public bool IsZero(Node node) => !node.IsConstant ? Traversal.Fold(node, memo, Combine).Value == 0 : node.IsZero;

    private static Residue Combine(Node node, Residue[] operands)
    {
        long value = node.Kind == NodeKind.Product ? 1
            : node.Kind is NodeKind.Constant or NodeKind.Sum ? Of(node.Value)
            : Scatter(node.Kind == NodeKind.Leaf ? node.Id + 100 : (int)node.Function);
        for (int i = 0; i < operands.Length; i++)
        {
            value = node.Kind switch
            {
                NodeKind.Sum => (value + (Of(node.Coefficients[i]) * operands[i].Value)) % Prime,
                NodeKind.Product => value * Power(operands[i].Value, node.Exponents[i]) % Prime,
                _ => Scatter((value << 31) + operands[i].Value),
            };
        }

        return new(node.Is(Function.Root) && operands[0].Value == 0 ? 0 : value);
    }

    private static long Scatter(long value) => 1 + (long)(SeededRandom.Hash(value) % (Prime - 1));

    // A multiple of the prime must not pass for zero.
    private static long Of(Rational value) => value.IsZero ? 0
        : ((long)(value.Numerator % Prime) + Prime) % Prime * Power((long)(value.Denominator % Prime), -1) % Prime
            is long residue and not 0 ? residue
        : Scatter(0);

    private static long Power(long basis, long exponent)
    {
        long power = 1;
        for (exponent = exponent < 0 ? exponent + Prime - 1 : exponent; exponent > 0 && basis != 1; exponent >>= 1)
        {
            power = exponent % 2 == 1 ? power * basis % Prime : power;
            basis = basis * basis % Prime;
        }

        return power;
    }

    private sealed record Residue(long Value);
}
