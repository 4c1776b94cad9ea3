using System.Runtime.CompilerServices;

namespace Noether.Algebra;

/// <summary>Differentiation and shift. Each graph remembers its results, so asking again costs nothing.</summary>
internal static class Calculus
{
    private const int MostExpandedFactors = 4;

    private static readonly ConditionalWeakTable<Graph, Memos> Remembered = new();

    /// <summary>The expression at site n + by.</summary>
    public static Node Shift(this Node node, int by)
    {
        if (by == 0 || node.IsConstant)
        {
            return node;
        }

        Graph graph = node.Graph;
        Dictionary<string, Substitution> shifts = Remembered.GetOrCreateValue(graph).Shifts;
        string key = by.Text();
        if (!shifts.TryGetValue(key, out Substitution? shift))
        {
            shifts[key] = shift = new Substitution(graph, symbol => graph.Leaf(symbol.Shifted(by)));
        }

        return shift.Apply(node);
    }

    public static Node Substitute(this Node node, Func<Symbol, Node?> replace) =>
        new Substitution(node.Graph, replace).Apply(node);

    public static Node Differentiate(this Node root, Symbol by)
    {
        Graph graph = root.Graph;
        Dictionary<Symbol, Dictionary<Node, Node>> derivatives = Remembered.GetOrCreateValue(graph).Derivatives;
        if (!derivatives.TryGetValue(by, out Dictionary<Node, Node>? memo))
        {
            derivatives[by] = memo = [];
        }

        return Traversal.Fold(root, memo, (node, rates) => node.Symbol == by ? graph.One : ChainRule(node, rates));
    }

    /// <summary>The partial derivative of a call by one of its arguments.</summary>
    public static Node Partial(Node call, int argument)
    {
        Graph graph = call.Graph;
        Node x = call.Operands[0], y = call.Operands[call.Operands.Length - 1];
        return call.Function switch
        {
            Function.Root => argument == 0 ? Rational.Of(1, call.Degree) * call.Pow(1 - call.Degree) : graph.Zero,
            Function.Pow => argument == 0 ? y * graph.Call(Function.Pow, x, y - 1) : call * x.Apply(Function.Ln),
            Function.Abs => x.Apply(Function.Sign),
            Function.Sign => graph.Zero,
            Function.Exp => call,
            Function.Ln => x.Pow(-1),
            Function.Sin => x.Apply(Function.Cos),
            Function.Cos => -x.Apply(Function.Sin),
            Function.Tan => call.Pow(2) + 1,
            Function.Asin => (1 - x.Pow(2)).Root(2).Pow(-1),
            Function.Acos => -(1 - x.Pow(2)).Root(2).Pow(-1),
            Function.Atan => (x.Pow(2) + 1).Pow(-1),
            Function.Atan2 => (argument == 0 ? y : -x) / (x.Pow(2) + y.Pow(2)),
            Function.Sinh => x.Apply(Function.Cosh),
            Function.Cosh => x.Apply(Function.Sinh),
            Function.Tanh => 1 - call.Pow(2),
            Function.Asinh => (x.Pow(2) + 1).Root(2).Pow(-1),
            Function.Acosh => (x.Pow(2) - 1).Root(2).Pow(-1),
            Function.CosRoot or Function.AtanRoot => argument == 0 ? graph.Call(call.Function, x, y + 1) : graph.Zero,
            Function.Min or Function.Max => Rational.Half
                * (((call.Is(Function.Max) == (argument == 0) ? 1 : -1) * (x - y).Apply(Function.Sign)) + 1),
            _ => (1 - x.Pow(2)).Pow(-1),
        };
    }

    /// <summary>The rate of a node, given the rates of its operands.</summary>
    public static Node ChainRule(Node node, Node[] rates)
    {
        Graph graph = node.Graph;
        graph.Budget.Spend(1 + rates.Length);
        if (Array.TrueForAll(rates, rate => rate.IsZero))
        {
            return graph.Zero;
        }

        if (node.Kind == NodeKind.Sum)
        {
            return graph.Sum(rates, node.Coefficients);
        }

        if (node.Kind == NodeKind.Product && Array.FindAll(rates, rate => !rate.IsZero).Length > MostExpandedFactors)
        {
            return NestedProductRule(node, rates);
        }

        var terms = new List<Node>();
        for (int i = 0; i < rates.Length; i++)
        {
            if (rates[i].IsZero)
            {
                continue;
            }

            if (node.Kind == NodeKind.Call)
            {
                terms.Add(Partial(node, i) * rates[i]);
                continue;
            }

            int[] lowered = [.. node.Exponents, 1];
            lowered[i]--;
            terms.Add(node.Exponents[i] * graph.Product([.. node.Operands, rates[i]], lowered));
        }

        return graph.Sum(terms);
    }

    /// <summary>
    /// (Pf)′ = P′f + Pf′, factor by factor. Higher derivatives then share the prefixes P, where whole terms would multiply.
    /// </summary>
    private static Node NestedProductRule(Node product, Node[] rates)
    {
        Node prefix = product.Graph.One, rate = product.Graph.Zero;
        for (int i = 0; i < rates.Length; i++)
        {
            (Node basis, int exponent) = (product.Operands[i], product.Exponents[i]);
            rate = (rate * basis.Pow(exponent))
                + (exponent * product.Graph.Product([prefix, basis, rates[i]], [1, exponent - 1, 1]));
            prefix *= basis.Pow(exponent);
        }

        return rate;
    }

    private sealed class Memos
    {
        public Dictionary<string, Substitution> Shifts { get; } = [];

        public Dictionary<Symbol, Dictionary<Node, Node>> Derivatives { get; } = [];
    }
}
