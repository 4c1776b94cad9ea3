using System.Numerics;

namespace Noether.Algebra;

/// <summary>Rational functions over Q, extended by roots, signs, cos/sin pairs and other functions as they are met.</summary>
internal sealed class Field
{
    private readonly List<Atom> atoms = [];
    private readonly Dictionary<Symbol, Atom> symbols = [];
    private readonly List<Atom> calls = [];

    public Field(Graph graph)
    {
        Graph = graph;
        Ring = new PolynomialRing(graph.Budget);
        Base = new FactorBase(Ring);
        Zero = Constant(Rational.Zero);
        One = Constant(Rational.One);
        Writer = new FractionWriter(this);
        Values = new SampleValues(this);
        Signs = new SignOracle(this, []);
    }

    public Graph Graph { get; }

    public PolynomialRing Ring { get; }

    public FactorBase Base { get; }

    public FractionWriter Writer { get; }

    public SampleValues Values { get; }

    /// <summary>The oracle with no samples. It assumes nothing, so what is derived with it holds for every sign.</summary>
    public SignOracle Signs { get; }

    public Fraction Zero { get; }

    public Fraction One { get; }

    public IReadOnlyList<Atom> Atoms => atoms;

    public Fraction Constant(Rational value) => new(this, value, [], []);

    public Atom AtomOf(Symbol symbol)
    {
        if (!symbols.TryGetValue(symbol, out Atom? atom))
        {
            atoms.Add(symbols[symbol] = atom = new Atom(atoms.Count) { Symbol = symbol, Symbols = { symbol } });
        }

        return atom;
    }

    /// <summary>The atom for a call, with no simplification. If a degree is given, atom^degree = power.</summary>
    public Atom AtomOf(Function function, Fraction[] arguments, int degree = 0, Fraction? power = null)
    {
        Graph.Budget.Spend(calls.Count);
        Atom? atom = calls.Find(a => a.Function == function && a.Degree == degree && a.Arguments.SequenceEqual(arguments));
        if (atom is null)
        {
            Polynomial? expanded = power is null ? null : Expand(power);
            atom = new Atom(atoms.Count)
            {
                Function = function,
                Arguments = arguments,
                Degree = degree,
                Power = power,
                ExpandedPower = expanded,
            };
            atom.Symbols.UnionWith(arguments.SelectMany(argument => argument.Symbols()));
            atoms.Add(atom);
            calls.Add(atom);
        }

        return atom;
    }

    public Atom[] AtomsOf(Factor factor) =>
        Matrix.Tabulate(factor.Polynomial.Variables.Length, i => atoms[factor.Polynomial.Variables[i]]);

    /// <summary>The atom, if the fraction is a rational multiple of one.</summary>
    public Atom? SoleAtom(Fraction a) =>
        a.Factors is [{ Variable: >= 0 } only] && a.Exponents[0] == 1 ? atoms[only.Variable] : null;

    /// <summary>The sign that a factor's form proves, wherever it is not zero; or 0.</summary>
    public int EvidentSign(Factor factor)
    {
        Polynomial p = factor.Polynomial;
        if (p is { Count: 2, Variables: [int only], Monomials: [[int power], []] } && Monomial.Exponent(power) == 1
            && (atoms[only].Is(Function.Cos) || atoms[only].Is(Function.Sin))
            && BigInteger.Abs(p.Coefficients[1]) >= p.Coefficients[0])
        {
            return p.Coefficients[1].Sign;
        }

        for (int i = 0; i < p.Count; i++)
        {
            if (p.Coefficients[i].Sign < 0
                || Array.Exists(p.Monomials[i], e => Monomial.Exponent(e) % 2 == 1 && !atoms[Monomial.Variable(e)].IsNonNegative))
            {
                return 0;
            }
        }

        return 1;
    }

    /// <summary>A symbol. The site's number is one atom at every shift, since n[1] is n + 1.</summary>
    public Fraction Of(Symbol symbol) =>
        symbol is { Kind: SymbolKind.Site, Shift: not 0 } ? Of(symbol with { Shift = 0 }) + symbol.Shift : Of(AtomOf(symbol));

    public Fraction Of(Atom atom) => Of(Base.OfVariable(atom.Id));

    public Fraction Of(Factor factor) => new(this, Rational.One, [factor], [1]);

    public Fraction Of(Polynomial polynomial)
    {
        polynomial = Reduce(polynomial);
        if (polynomial.IsConstant)
        {
            return polynomial.IsZero ? Zero : Constant(polynomial.Coefficients[0]);
        }

        // With s² = r, the sum r·a + s·b is s·(s·a + b), which no factorization of polynomials would see.
        foreach (int variable in polynomial.Variables)
        {
            if (atoms[variable] is { ExpandedPower.IsConstant: false } atom
                && polynomial.Coefficient(variable, 0) is { IsZero: false } free
                && Ring.Divide(free, atom.ExpandedPower) is { } quotient)
            {
                Polynomial rest = (polynomial - free).Over(Monomial.Power(variable, 1), 1);
                return Of(atom) * Of(rest + quotient.Times(Monomial.Power(variable, atom.Degree - 1), 1));
            }
        }

        var factors = new List<Factor>();
        var product = new Accumulator(Base.Split(polynomial, factors));
        factors.ForEach(factor => product.Include(factor, 1));
        return Normalize(product);
    }

    /// <summary>a·b^exponent.</summary>
    /// <exception cref="DivideByZeroException">b is zero and the exponent negative.</exception>
    public Fraction Multiply(Fraction a, Fraction b, int exponent)
    {
        Rational coefficient = a.Coefficient * b.Coefficient.Pow(exponent);
        if (coefficient.IsZero)
        {
            return Zero;
        }

        var product = new Accumulator(coefficient);
        product.Include(a, 1);
        product.Include(b, exponent);
        return Normalize(product);
    }

    /// <summary>Σ multiplier·term, over one common denominator. The multipliers default to 1.</summary>
    public Fraction Sum(IReadOnlyList<Fraction> terms, IReadOnlyList<Polynomial>? multipliers = null)
    {
        List<Fraction> present = [.. terms.Where(term => !term.IsZero)];
        if (present.Count == 0 || (present.Count == 1 && multipliers is null))
        {
            return present.Count == 0 ? Zero : present[0];
        }

        Fraction common = CommonFactor(present);
        var expanded = new List<Polynomial>();
        for (int i = 0; i < terms.Count; i++)
        {
            if (!terms[i].IsZero)
            {
                Polynomial rest = Expand(terms[i] / common);
                expanded.Add(multipliers is null ? rest : Ring.Multiply(rest, multipliers[i]));
            }
        }

        return common * Of(Ring.Sum(expanded));
    }

    /// <summary>
    /// The greatest fraction that leaves each of the values, none of them zero, a polynomial over the integers.
    /// </summary>
    public Fraction CommonFactor(IReadOnlyList<Fraction> values)
    {
        List<Fraction> current =
            [.. values.Select(value => Array.Exists(value.Factors, f => f.Parts is not null) ? One * value : value)];
        var common = new Accumulator(current.Aggregate(Rational.Zero, (gcd, value) => Rational.Gcd(gcd, value.Coefficient)));
        foreach (Factor factor in current.SelectMany(value => value.Factors).Distinct())
        {
            int least = int.MaxValue;
            foreach (Fraction value in current)
            {
                least = Math.Min(least, value.ExponentOf(factor));
            }

            Graph.Budget.Spend(current.Count * (1L + (current[0].Factors.Length / 16)));
            common.Include(factor, least);
        }

        return Normalize(common);
    }

    /// <summary>Multiplies out a fraction with no denominator and an integer coefficient.</summary>
    public Polynomial Expand(Fraction a)
    {
        var product = Polynomial.Constant(a.Coefficient.Numerator);
        for (int i = 0; i < a.Factors.Length; i++)
        {
            for (int e = 0; e < a.Exponents[i]; e++)
            {
                product = Reduce(Ring.Multiply(product, a.Factors[i].Polynomial));
            }
        }

        return product;
    }

    /// <summary>
    /// Lowers every algebraic atom below its degree, the latest first, since its power holds only earlier ones.
    /// </summary>
    private Polynomial Reduce(Polynomial polynomial)
    {
        for (int i = polynomial.Variables.Length - 1; i >= 0; i--)
        {
            Atom atom = atoms[polynomial.Variables[i]];
            if (atom.Degree > 0 && polynomial.Degree(atom.Id) >= atom.Degree)
            {
                Polynomial whole = polynomial;
                Polynomial high = whole.Where(t => Monomial.Degree(whole.Monomials[t], atom.Id) >= atom.Degree);
                Polynomial lowered = high.Over(Monomial.Power(atom.Id, atom.Degree), BigInteger.One);
                polynomial += Ring.Multiply(lowered, atom.ExpandedPower!) - high;
                i = polynomial.Variables.Length;
            }
        }

        return polynomial;
    }

    /// <summary>Brings each algebraic atom's exponent into [0, degree).</summary>
    private Fraction Normalize(Accumulator product)
    {
        Graph.Budget.Spend(
            2 + product.Factors.Count + (product.Factors.Count * product.Factors.Count / 64) + product.Coefficient.Cost);
        for (int i = 0; i < product.Factors.Count; i++)
        {
            int exponent = product.Exponents[i];
            if (product.Factors[i].Variable is int variable and >= 0 && atoms[variable] is { Degree: > 0 } atom
                && (exponent < 0 || exponent >= atom.Degree))
            {
                int wholes = (int)Math.Floor((double)exponent / atom.Degree);
                product.Include(product.Factors[i], -wholes * atom.Degree);
                product.Include(atom.Power!, wholes);
                product.Coefficient *= atom.Power!.Coefficient.Pow(wholes);
                i = -1;
            }
        }

        return new Fraction(this, product.Coefficient, [.. product.Factors], [.. product.Exponents]);
    }

    private sealed class Accumulator(Rational coefficient)
    {
        public Rational Coefficient { get; set; } = coefficient;

        public List<Factor> Factors { get; } = [];

        public List<int> Exponents { get; } = [];

        public void Include(Fraction a, int exponent)
        {
            for (int i = 0; i < a.Factors.Length; i++)
            {
                Include(a.Factors[i], a.Exponents[i] * exponent);
            }
        }

        public void Include(Factor factor, int exponent)
        {
            if (factor.Parts is { } parts)
            {
                parts.ForEach(part => Include(part, exponent));
                return;
            }

            // Factors mostly arrive in order.
            int place = Factors.Count;
            while (place > 0 && Factors[place - 1].Id >= factor.Id)
            {
                place--;
            }

            if (place == Factors.Count || Factors[place] != factor)
            {
                Factors.Insert(place, factor);
                Exponents.Insert(place, 0);
            }

            Exponents[place] += exponent;
            if (Math.Abs(Exponents[place]) > 16 * Limits.Exponent)
            {
                throw new LimitException(Limit.Exponent);
            }

            if (Exponents[place] == 0)
            {
                Factors.RemoveAt(place);
                Exponents.RemoveAt(place);
            }
        }
    }
}
