namespace Noether.Algebra;

/// <summary>
/// An element of a <see cref="Field"/>, kept factored: a rational times powers of coprime polynomials. The form is unique for
/// rational functions. Denominators that hold roots are not rationalized, since that would add poles; the test for zero is exact
/// all the same.
/// </summary>
internal sealed class Fraction(Field field, Rational coefficient, Factor[] factors, int[] exponents) : IEquatable<Fraction>
{
    public Field Field { get; } = field;

    public Rational Coefficient { get; } = coefficient;

    /// <summary>In order of id.</summary>
    public Factor[] Factors { get; } = factors;

    public int[] Exponents { get; } = exponents;

    public bool IsZero => Coefficient.IsZero;

    public bool IsConstant => Factors.Length == 0;

    public bool IsOne => IsConstant && Coefficient.IsOne;

    public bool HasDenominator => Array.Exists(Exponents, exponent => exponent < 0);

    /// <summary>The number of terms in its factors.</summary>
    public int Size
    {
        get
        {
            int size = 0;
            foreach (Factor factor in Factors)
            {
                size += factor.Polynomial.Count;
            }

            return size;
        }
    }

    public static Fraction operator +(Fraction a, Fraction b) => a.Field.Sum([a, b]);

    public static Fraction operator +(Fraction a, Rational b) => a + a.Field.Constant(b);

    public static Fraction operator -(Fraction a, Fraction b) => a + -b;

    public static Fraction operator -(Rational a, Fraction b) => -b + a;

    public static Fraction operator -(Fraction a) => Rational.MinusOne * a;

    public static Fraction operator *(Rational a, Fraction b) =>
        a.IsZero ? b.Field.Zero : new(b.Field, a * b.Coefficient, b.Factors, b.Exponents);

    public static Fraction operator *(Fraction a, Fraction b) => a.Field.Multiply(a, b, 1);

    public static Fraction operator /(Fraction a, Fraction b) => a.Field.Multiply(a, b, -1);

    public Fraction Pow(int exponent) => Field.Multiply(Field.One, this, exponent);

    public int ExponentOf(Factor factor) => Array.IndexOf(Factors, factor) is int i and >= 0 ? Exponents[i] : 0;

    /// <summary>The atoms that its factors hold directly.</summary>
    public IEnumerable<Atom> Atoms() => Factors.SelectMany(Field.AtomsOf).Distinct();

    /// <summary>Whether it holds a sign at any depth, and so may be made of pieces that say nothing of each other.</summary>
    public bool HasSigns() => Atoms().Any(atom => atom.Is(Function.Sign) || atom.Is(Function.Min) || atom.Is(Function.Max)
        || Array.Exists(atom.Arguments, argument => argument.HasSigns()));

    /// <summary>The arguments of its even roots at any depth, the inner ones first.</summary>
    public IEnumerable<Fraction> Radicands() => Atoms().SelectMany(atom => atom.Arguments.SelectMany(x => x.Radicands())
        .Concat(atom.Is(Function.Root) && atom.Degree % 2 == 0 ? atom.Arguments : []));

    public List<Symbol> Symbols()
    {
        List<Symbol> symbols = [.. Atoms().SelectMany(atom => atom.Symbols).Distinct()];
        symbols.Sort(Symbol.Compare);
        return symbols;
    }

    public double At(Sample sample) => Field.Values.Value(this, sample);

    public bool VanishesAt(Sample sample) => Field.Values.Vanishes(this, sample);

    public Node ToNode() => Field.Writer.Write(this);

    public bool Equals(Fraction? other)
    {
        if (other is null)
        {
            return false;
        }

        Fraction ratio = IsZero || other.IsZero ? this : this / other;
        return other.IsZero ? IsZero : ratio.IsOne;
    }

    public override bool Equals(object? obj) => Equals(obj as Fraction);

    // The factors are left out because one of them may split later.
    public override int GetHashCode() => Coefficient.GetHashCode();

    public override string ToString() => ToNode().ToString();
}
