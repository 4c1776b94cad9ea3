namespace Noether.Algebra;

/// <summary>
/// Removes the singularities that an expression has only by its formula. Where it is even in a square root, as atan2(√s, d)² is,
/// the root is pulled out through sums, products and odd functions until it meets another, or an even function, and leaves its
/// square. Whatever holds no such root is left as it was written.
/// </summary>
internal sealed class RegularForm(Graph graph)
{
    /// <summary>Radicands are compared in pairs, so only this many are.</summary>
    private const int MostComparedRoots = 12;

    /// <summary>From this x² on, tanh x is ±1 in doubles, while sinh x and cosh x go on to overflow.</summary>
    private const int SaturatedSquare = 400;

    private readonly Dictionary<Node, Form> forms = [];
    private readonly List<Radical> radicals = [];
    private readonly ZeroProof proof = new(graph);

    public static Node Of(Node expression)
    {
        // Smaller nodes come first, so that a radicand is compared with the simpler ones.
        var regular = new RegularForm(expression.Graph);
        Traversal.Order([expression]).Where(node => node.Kind == NodeKind.Call).OrderBy(node => node.TreeSize).ToList()
            .ForEach(node => regular.FormOf(node));
        return regular.FormOf(expression).Plain;
    }

    private static Dictionary<Radical, int> Merge(IEnumerable<(Form Form, int Exponent)> factors)
    {
        var powers = new Dictionary<Radical, int>();
        foreach ((Form form, int exponent) in factors)
        {
            foreach (KeyValuePair<Radical, int> power in form.Powers)
            {
                powers[power.Key] = (powers.TryGetValue(power.Key, out int before) ? before : 0) + (power.Value * exponent);
            }
        }

        return powers;
    }

    /// <summary>Whether a cofactor has a factor that may pass through zero as the curve moves.</summary>
    private static bool MayChangeSign(Node node) => node switch
    {
        { IsMultiple: true } => MayChangeSign(node.Operands[0]),
        { Kind: NodeKind.Product } => node.Operands.Where((_, i) => node.Exponents[i] > 0).Any(MayChangeSign),
        _ => node.Kind is NodeKind.Sum or NodeKind.Leaf && node.Has(SymbolKind.Point),
    };

    private Form FormOf(Node node) => Traversal.Fold(node, forms, (own, operands) =>
    {
        Node plain = graph.Rebuild(own, Array.ConvertAll(operands, operand => operand.Plain));
        return own.Kind switch
        {
            NodeKind.Sum => OfSum(own, operands, plain),
            NodeKind.Product => OfProduct(own, operands),
            NodeKind.Call when operands.Length > 0 => OfCall(own, operands, plain),
            _ => null,
        } ?? new(plain);
    });

    private Form? OfSum(Node sum, Form[] terms, Node plain)
    {
        if (terms is [{ IsOdd: false }] && sum.Operands[0].Is(Function.Cos) && (sum.Value + sum.Coefficients[0]).IsZero
            && forms[sum.Operands[0].Operands[0]] is { MayVanish: true } angle)
        {
            // 1 − cos x = 2 sin²(x/2)
            Node half = angle.Cofactor * Sinc(Rational.Of(1, 4) * Square(angle));
            return new(plain, Merge([(angle, 2)]), Rational.Half * sum.Value * half.Pow(2));
        }

        var common = new Dictionary<Radical, int>();
        foreach (Radical radical in terms[0].Powers.Keys.Where(_ => sum.Value.IsZero))
        {
            int first = terms[0].Powers[radical];
            if (Array.TrueForAll(terms, term => term.Powers.TryGetValue(radical, out int power) && (power - first) % 2 == 0))
            {
                common[radical] = terms.Min(term => term.Powers[radical]);
            }
        }

        var factor = new Form(graph.One, common, graph.One);
        return common.Count == 0 ? null
            : new(plain, common,
                graph.Sum([.. terms.Select(term => Join(Merge([(term, 1), (factor, -1)]), term.Cofactor))], sum.Coefficients));
    }

    private Form OfProduct(Node product, Form[] factors)
    {
        (Form Form, int Exponent)[] all = [.. factors.Select((factor, i) => (factor, product.Exponents[i]))];
        Dictionary<Radical, int> powers = Merge(all);
        Radical[] paired = [.. powers.Keys.Where(radical => powers[radical] % 2 == 0 && powers[radical] >= 0
            && Array.Exists(
                all, f => f.Form.Powers.TryGetValue(radical, out int power) && (power % 2 != 0 || power * f.Exponent < 0)))];
        bool IsOpened(Form form) => Array.Exists(paired, form.Powers.ContainsKey);

        Node[] operands =
            [.. product.Operands.Select((operand, i) => IsOpened(factors[i]) ? factors[i].Cofactor : factors[i].Plain)];
        Node plain = Join(Merge(all.Where(f => IsOpened(f.Form))), graph.Product(operands, product.Exponents));
        return new(plain, powers, graph.Product(Array.ConvertAll(factors, factor => factor.Cofactor), product.Exponents));
    }

    private Form? OfCall(Node call, Form[] arguments, Node plain)
    {
        Form x = arguments[0];
        return call.Function switch
        {
            Function.Root when call.Degree == 2 =>
                AsKnownRoots(x.Plain, plain) ?? new(plain, new() { [Adjoin(plain, x.Plain)] = 1 }, graph.One),
            Function.Abs => new(plain, new() { [Adjoin(plain, Square(x))] = 1 }, graph.One),
            Function.Acos => OfInverseCosine(x.Plain, plain, 1),
            Function.Acosh => OfInverseCosine(x.Plain, plain, -1),
            Function.Atan2 => x.MayVanish && !MayChangeSign(x.Cofactor) ? OfAngle(x, arguments[1], plain) : null,
            Function.Cos or Function.Sin when call.Operands[0].Is(Function.Atan2) => OfCircularOfAngle(call, x),
            Function.Cos or Function.Cosh when x is { MayVanish: true, IsOdd: true } =>
                new(CosRoot(call.Is(Function.Cos) ? Square(x) : -Square(x))),
            _ => x.MayVanish && OverArgument(call.Function, x) is { } ratio ? new(plain, x.Powers, x.Cofactor * ratio) : null,
        };
    }

    /// <summary>f(x)/x in terms of x², if f is odd.</summary>
    private Node? OverArgument(Function function, Form x)
    {
        Node q = Square(x), limit = graph.Constant(SaturatedSquare);
        return function switch
        {
            Function.Sin => Sinc(q),
            Function.Sinh => Sinc(-q),
            Function.Tan => Sinc(q) / CosRoot(q),
            Function.Tanh when -graph.Call(Function.Min, q, limit) is var held =>
                Sinc(held) / CosRoot(held) * (limit / graph.Call(Function.Max, q, limit)).Root(2),
            Function.Atan => AtanRoot(q),
            Function.Atanh => AtanRoot(-q),
            Function.Asin => AtanRoot(q / (1 - q)) / (1 - q).Root(2),

            // asinh x = 2 atanh(x/(1 + √(1 + x²))), which stays clear of the pole longer than atanh(x/√(1 + x²)).
            Function.Asinh when (q + 1).Root(2) + 1 is var side => 2 * AtanRoot(-q / side.Pow(2)) / side,
            _ => null,
        };
    }

    /// <summary>atan2(y, x) = 2 atan(y/(√(x² + y²) + x)), which fails only on the cut, where the angle has a corner.</summary>
    private Form OfAngle(Form y, Form x, Node plain)
    {
        Node side = (Square(y) + Square(x)).Root(2) + x.Plain;
        return new(plain, y.Powers, 2 * y.Cofactor * AtanRoot(Square(y) / side.Pow(2)) / side);
    }

    /// <summary>The cosine or sine of atan2(y, x) is x or y over √(x² + y²), on the cut too.</summary>
    private Form? OfCircularOfAngle(Node call, Form angle)
    {
        (Form y, Form x) = (forms[call.Operands[0].Operands[0]], forms[call.Operands[0].Operands[1]]);
        Node square = Square(y) + Square(x), radius = square.Root(2);
        Form? known = AsKnownRoots(square, radius);
        if (known is null && !angle.MayVanish)
        {
            return null;
        }

        (Form leg, Form hypotenuse) = (call.Is(Function.Cos) ? x : y, known ?? new(radius));
        return new(leg.Plain / radius, Merge([(leg, 1), (hypotenuse, -1)]), leg.Cofactor / hypotenuse.Cofactor);
    }

    /// <summary>acos c = 2 atan √((1 − c)/(1 + c)), and with the opposite sign acosh c = 2 atanh √((c − 1)/(c + 1)).</summary>
    private Form OfInverseCosine(Node c, Node plain, int sign)
    {
        Node vanishing = sign * (1 - c), other = c + 1;
        var powers = new Dictionary<Radical, int>
        {
            [Adjoin(vanishing.Root(2), vanishing)] = 1,
            [Adjoin(other.Root(2), other)] = -1,
        };
        return new(plain, powers, 2 * AtanRoot((1 - c) / other));
    }

    /// <summary>
    /// A square root as one that is known already, or as a product of two, where its radicand is proved to be that.
    /// </summary>
    private Form? AsKnownRoots(Node radicand, Node plain)
    {
        for (int i = 0; i < radicals.Count && radicals.Count <= MostComparedRoots; i++)
        {
            for (int j = -1; j < i; j++)
            {
                if (proof.IsZero(radicand - (j < 0 ? radicals[i].Square : radicals[i].Square * radicals[j].Square)))
                {
                    return new(
                        plain, j < 0 ? new() { [radicals[i]] = 1 } : new() { [radicals[i]] = 1, [radicals[j]] = 1 }, graph.One);
                }
            }
        }

        return null;
    }

    private Radical Adjoin(Node root, Node square)
    {
        var radical = new Radical(root, square);
        if (radicals.Count <= MostComparedRoots && !radicals.Contains(radical))
        {
            radicals.Add(radical);
        }

        return radical;
    }

    private Node Square(Form x) => x.IsOdd ? Join(Merge([(x, 2)]), x.Cofactor.Pow(2)) : x.Plain.Pow(2);

    /// <summary>Multiplies a cofactor by powers of roots, with the square in place of each even power.</summary>
    private Node Join(Dictionary<Radical, int> powers, Node cofactor) => powers.Count == 0 ? cofactor : graph.Product(
        [.. powers.OrderBy(p => p.Key.Root.Id)
            .Select(p => p.Value % 2 == 0 ? p.Key.Square.Pow(p.Value / 2) : p.Key.Root.Pow(p.Value)), cofactor]);

    private Node CosRoot(Node s) => graph.Call(Function.CosRoot, s, graph.Zero);

    /// <summary>sin(√s)/√s.</summary>
    private Node Sinc(Node s) => -2 * graph.Call(Function.CosRoot, s, graph.One);

    private Node AtanRoot(Node s) => graph.Call(Function.AtanRoot, s, graph.Zero);

    /// <summary>A square root or an absolute value, and the regular form of its square.</summary>
    private sealed record Radical(Node Root, Node Square);

    /// <summary>An expression in two equal ways.</summary>
    /// <param name="Plain">As it was written, but for the even parts within it.</param>
    /// <param name="Powers">The powers of roots that divide it.</param>
    /// <param name="Cofactor">What is left.</param>
    private sealed record Form(Node Plain, Dictionary<Radical, int> Powers, Node Cofactor)
    {
        public Form(Node plain)
            : this(plain, [], plain)
        {
        }

        public bool IsOdd => Powers.Values.Any(power => power % 2 != 0);

        public bool MayVanish => Powers.Values.Any(power => power > 0);
    }
}
