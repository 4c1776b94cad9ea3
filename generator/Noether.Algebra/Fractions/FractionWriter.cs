using System.Numerics;

namespace Noether.Algebra;

/// <summary>
/// Turns a fraction into a compact graph. Within a factor it restores the squares and products that expansion dissolved, as in |a
/// × b|², because the expanded sum would lose twice as many digits where it cancels.
/// </summary>
internal sealed class FractionWriter(Field field)
{
    private const int LongestSearch = 400;
    private const int Deepest = 200;
    private readonly Graph graph = field.Graph;
    private readonly Dictionary<Polynomial, Node> written = [];
    private int depth;

    public Node Write(Fraction a)
    {
        a = field.One * a;
        List<Factor> factors = [.. a.Factors];
        List<int> exponents = [.. a.Exponents];
        Rational coefficient = a.Coefficient;

        // s/r is 1/s for s² = r, and (1 − cos)(1 + cos) is sin².
        for (int id = field.Atoms.Count - 1; id >= 0; id--)
        {
            if (field.Atoms[id] is not { Power.IsConstant: false } atom)
            {
                continue;
            }

            Factor own = field.Base.OfVariable(id);
            Fraction power = field.One * atom.Power;
            int wholes = Exponent(power.Factors[0]) / power.Exponents[0];
            for (int i = 1; i < power.Factors.Length; i++)
            {
                int next = Exponent(power.Factors[i]) / power.Exponents[i];
                wholes = next * wholes <= 0 ? 0 : Math.Abs(next) < Math.Abs(wholes) ? next : wholes;
            }

            if (wholes != 0 && (Exponent(own) != 0 || !atom.Is(Function.Root)))
            {
                Add(own, wholes * atom.Degree);
                coefficient /= power.Coefficient.Pow(wholes);
                for (int i = 0; i < power.Factors.Length; i++)
                {
                    Add(power.Factors[i], -wholes * power.Exponents[i]);
                }
            }
        }

        List<Factor> order = [.. factors.Where(factor => Exponent(factor) != 0)];
        order.Sort(ReadingOrder);
        int[] powers = new int[order.Count];
        for (int i = 0; i < powers.Length; i++)
        {
            powers[i] = Exponent(order[i]);
        }

        // √(a − b)·√(a + b) costs one root less as √((a − b)(a + b)).
        Node[] nodes = [.. order.Select(factor => Write(factor.Polynomial))];
        for (int i = 0; i < nodes.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (powers[i] == powers[j] && nodes[i].Is(Function.Root) && nodes[j].Is(Function.Root)
                    && nodes[i].Degree == nodes[j].Degree
                    && (nodes[i].Degree % 2 == 1 || nodes[i].Symbols().SequenceEqual(nodes[j].Symbols())))
                {
                    (nodes[j], nodes[i]) = ((nodes[j].Operands[0] * nodes[i].Operands[0]).Root(nodes[i].Degree), graph.One);
                }
            }
        }

        // −(a − b) reads better as b − a.
        if (coefficient.Sign < 0 && powers is [1] && nodes[0].Kind == NodeKind.Sum
            && (nodes[0].Value.Sign < 0 || nodes[0].Coefficients.Any(c => c.Sign < 0)))
        {
            nodes[0] = graph.Sum([.. nodes[0].Operands, graph.One], [.. nodes[0].Coefficients.Select(c => -c), -nodes[0].Value]);
            coefficient = -coefficient;
        }

        return coefficient * graph.Product(nodes, powers);

        int Exponent(Factor factor) => factors.IndexOf(factor) is int i and >= 0 ? exponents[i] : 0;

        void Add(Factor factor, int exponent)
        {
            if (!factors.Contains(factor))
            {
                factors.Add(factor);
                exponents.Add(0);
            }

            exponents[factors.IndexOf(factor)] += exponent;
        }
    }

    private int ReadingOrder(Factor a, Factor b) =>
        a.Polynomial.Count != b.Polynomial.Count ? a.Polynomial.Count - b.Polynomial.Count
        : a.Variable >= 0 ? ReadingOrder(field.Atoms[a.Variable], field.Atoms[b.Variable])
        : a.Id - b.Id;

    private static int ReadingOrder(Atom a, Atom b) =>
        a.Symbol is not null && b.Symbol is not null ? Symbol.Compare(a.Symbol, b.Symbol)
        : a.Symbol is not null ? -1 : b.Symbol is not null ? 1 : a.Id - b.Id;

    private Node Write(Atom atom) =>
        atom.Symbol is { } symbol ? graph.Leaf(symbol)
        : atom.Is(Function.Root) ? Write(atom.Arguments[0]).Root(atom.Degree)
        : graph.Call(atom.Function, Array.ConvertAll(atom.Arguments, Write));

    private Node Write(Polynomial p)
    {
        // Horner's form nests twice for each degree.
        graph.Budget.Spend(p.Count * (1L + (p.Words * p.Words)));
        try
        {
            return ++depth > Deepest ? throw new LimitException(Limit.Work) : Arrange(p);
        }
        finally
        {
            depth--;
        }
    }

    private Node Arrange(Polynomial p)
    {
        if (p.Count == 1)
        {
            List<Atom> atoms = [.. Matrix.Tabulate(p.Variables.Length, i => field.Atoms[p.Variables[i]])];
            atoms.Sort(ReadingOrder);
            return (Rational)p.Coefficients[0] * graph.Product([.. atoms.Select(atom => Write(atom).Pow(p.Degree(atom.Id)))]);
        }

        if (written.TryGetValue(p, out Node? node))
        {
            return node;
        }

        int[] monomial = p.CommonMonomial();
        BigInteger content = p.Content();
        if (monomial.Length > 0 || !content.IsOne)
        {
            return Write(Polynomial.Term(monomial, content)) * Write(p.Over(monomial, content));
        }

        var terms = new List<Node>();
        List<Polynomial> known = p.Count is < 3 or > LongestSearch ? [] :
            [.. field.Base.Sums.Select(f => f.Polynomial).Where(g => g.Count < p.Count && Array.TrueForAll(g.Variables, p.Has))];
        for (Polynomial rest = p; !rest.IsZero;)
        {
            graph.Budget.Spend(rest.Count * (1 + (known.Count / 4)));
            rest = TakeSquare(rest, terms) ?? TakeProduct(rest, known, terms) ?? TakeMultiplesOfOneVariable(rest, terms);
        }

        // Polynomials lead with their latest variable, and readers expect the earliest.
        terms.Reverse();
        return written[p] = graph.Sum(terms);
    }

    /// <summary>Finds c·A², c·B² and ±2c·AB among the terms.</summary>
    private Polynomial? TakeSquare(Polynomial p, List<Node> terms)
    {
        for (int i = 0; i < p.Count && p.Count <= LongestSearch; i++)
        {
            int[]? a = Half(p.Monomials[i]);
            for (int j = i + 1; a is not null && j < p.Count; j++)
            {
                if (p.Coefficients[j] == p.Coefficients[i] && Half(p.Monomials[j]) is { } b
                    && p.IndexOf(Monomial.Multiply(a, b)) is int k and >= 0
                    && BigInteger.Abs(p.Coefficients[k]) == 2 * BigInteger.Abs(p.Coefficients[i]))
                {
                    Polynomial binomial =
                        Polynomial.Term(a, 1) + Polynomial.Term(b, p.Coefficients[k].Sign * p.Coefficients[i].Sign);
                    terms.Add((Rational)p.Coefficients[i] * Write(binomial).Pow(2));
                    (int first, int second) = (i, j);
                    return p.Where(t => t != first && t != second && t != k);
                }
            }
        }

        return null;

        static int[]? Half(int[] monomial) =>
            Array.TrueForAll(monomial, e => Monomial.Exponent(e) % 2 == 0)
                ? Array.ConvertAll(monomial, e => e - (Monomial.Exponent(e) / 2))
                : null;
    }

    /// <summary>Finds the known factor g and the q for which g·q accounts for the most terms, with no cancellation.</summary>
    private Polynomial? TakeProduct(Polynomial p, List<Polynomial> known, List<Node> terms)
    {
        Polynomial? divisor = null, quotient = null;
        int best = 1;
        foreach (Polynomial g in known)
        {
            Polynomial q = Polynomial.Zero;
            bool[] taken = new bool[p.Count];
            for (int i = 0; i < p.Count && g.Count <= p.Count; i++)
            {
                if (Monomial.Divide(p.Monomials[i], g.Monomials[0]) is { } monomial
                    && (p.Coefficients[i] % g.Coefficients[0]).IsZero
                    && Take(g.Times(monomial, p.Coefficients[i] / g.Coefficients[0]), taken))
                {
                    q += Polynomial.Term(monomial, p.Coefficients[i] / g.Coefficients[0]);
                }
            }

            int saving = q.IsConstant ? 0 : (g.Count - 1) * q.Count;
            (divisor, quotient, best) = saving > best ? (g, q, saving) : (divisor, quotient, best);
        }

        if (divisor is null)
        {
            return null;
        }

        terms.Add(Write(quotient!) * Write(divisor));
        return p - field.Ring.Multiply(divisor, quotient!);

        bool Take(Polynomial part, bool[] taken)
        {
            int[] places = new int[part.Count];
            for (int t = 0; t < part.Count; t++)
            {
                if ((places[t] = p.IndexOf(part.Monomials[t])) < 0 || taken[places[t]]
                    || p.Coefficients[places[t]] != part.Coefficients[t])
                {
                    return false;
                }
            }

            Array.ForEach(places, place => taken[place] = true);
            return true;
        }
    }

    private Polynomial TakeMultiplesOfOneVariable(Polynomial p, List<Node> terms)
    {
        Polynomial most = p.Where(i => i == 0);
        foreach (int variable in p.Variables)
        {
            Polynomial holding = p.Where(i => Monomial.Degree(p.Monomials[i], variable) > 0);
            most = holding.Count > most.Count ? holding : most;
        }

        terms.Add(Write(most));
        return p - most;
    }
}
