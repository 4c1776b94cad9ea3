using System.Numerics;

namespace Noether.Algebra;

/// <summary>
/// A sparse polynomial over the integers in numbered variables, with its terms in descending lexicographic order.
/// </summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    public static readonly Polynomial Zero = new([], []);
    public static readonly Polynomial One = Constant(1);

    private int[]? variables;
    private BigInteger? fingerprint;
    private int? words;

    public Polynomial(int[][] monomials, BigInteger[] coefficients) => (Monomials, Coefficients) = (monomials, coefficients);

    public int[][] Monomials { get; }

    public BigInteger[] Coefficients { get; }

    public int Count => Monomials.Length;

    public bool IsZero => Count == 0;

    public bool IsConstant => IsZero || Monomials[0].Length == 0;

    /// <summary>The variables that occur, in ascending order.</summary>
    public int[] Variables => variables ??= FindVariables();

    /// <summary>
    /// The value at a fixed integer point. A divisor's fingerprint divides it, which rules out most trial divisions at once.
    /// </summary>
    public BigInteger Fingerprint => fingerprint ??= Evaluate(variable => 1009 + (int)(SeededRandom.Hash(variable) % 4000));

    /// <summary>How many words of 64 bits the longest coefficient takes beyond the first.</summary>
    public int Words => words ??= CountWords();

    public static Polynomial Constant(BigInteger value) => Term([], value);

    public static Polynomial Variable(int variable) => Term(Monomial.Power(variable, 1), 1);

    public static Polynomial Term(int[] monomial, BigInteger coefficient) =>
        coefficient.IsZero ? Zero : new([monomial], [coefficient]);

    public static Polynomial operator -(Polynomial a) => a.Times([], BigInteger.MinusOne);

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    public static Polynomial operator +(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        int[][] monomials = new int[a.Count + b.Count][];
        var coefficients = new BigInteger[monomials.Length];
        int i = 0, j = 0, count = 0;
        while (i < a.Count || j < b.Count)
        {
            int order = i == a.Count ? -1 : j == b.Count ? 1 : Monomial.Compare(a.Monomials[i], b.Monomials[j]);
            monomials[count] = order >= 0 ? a.Monomials[i] : b.Monomials[j];
            coefficients[count] =
                order > 0 ? a.Coefficients[i++] : order < 0 ? b.Coefficients[j++] : a.Coefficients[i++] + b.Coefficients[j++];
            count += coefficients[count].IsZero ? 0 : 1;
        }

        return Truncated(monomials, coefficients, count);
    }

    public Polynomial Times(int[] monomial, BigInteger coefficient)
    {
        int[][] monomials = new int[coefficient.IsZero ? 0 : Count][];
        var coefficients = new BigInteger[monomials.Length];
        for (int i = 0; i < monomials.Length; i++)
        {
            monomials[i] = Monomial.Multiply(Monomials[i], monomial);
            coefficients[i] = Coefficients[i] * coefficient;
        }

        return new(monomials, coefficients);
    }

    /// <summary>Divides by a term that is known to divide every term.</summary>
    public Polynomial Over(int[] monomial, BigInteger coefficient)
    {
        if (monomial.Length == 0 && coefficient.IsOne)
        {
            return this;
        }

        var quotient = new Polynomial(new int[Count][], new BigInteger[Count]);
        for (int i = 0; i < Count; i++)
        {
            quotient.Monomials[i] = Monomial.Divide(Monomials[i], monomial)!;
            quotient.Coefficients[i] = Coefficients[i] / coefficient;
        }

        return quotient;
    }

    /// <summary>The gcd of the coefficients, with the sign of the leading one.</summary>
    public BigInteger Content()
    {
        BigInteger content = BigInteger.Zero;
        for (int i = 0; i < Count && !content.IsOne; i++)
        {
            content = BigInteger.GreatestCommonDivisor(content, Coefficients[i]);
        }

        return IsZero ? BigInteger.One : content * Coefficients[0].Sign;
    }

    public Polynomial Primitive() => Over([], Content());

    /// <summary>The largest monomial that divides every term.</summary>
    public int[] CommonMonomial()
    {
        int[] common = IsZero ? [] : Monomials[Count - 1];
        for (int i = 0; i < Count - 1 && common.Length > 0; i++)
        {
            common = Monomial.Gcd(common, Monomials[i]);
        }

        return common;
    }

    public bool Has(int variable) => Array.IndexOf(Variables, variable) >= 0;

    public int Degree(int variable)
    {
        int degree = 0;
        foreach (int[] monomial in Monomials)
        {
            degree = Math.Max(degree, Monomial.Degree(monomial, variable));
        }

        return degree;
    }

    /// <summary>The coefficient of variable^exponent, a polynomial in the other variables.</summary>
    public Polynomial Coefficient(int variable, int exponent) =>
        Where(i => Monomial.Degree(Monomials[i], variable) == exponent).Over(Monomial.Power(variable, exponent), BigInteger.One);

    public Polynomial Derivative(int variable)
    {
        Polynomial holding = Where(i => Monomial.Degree(Monomials[i], variable) > 0);
        for (int i = 0; i < holding.Count; i++)
        {
            holding.Coefficients[i] *= Monomial.Degree(holding.Monomials[i], variable);
        }

        return holding.Over(Monomial.Power(variable, 1), BigInteger.One);
    }

    /// <summary>The terms whose index passes a test.</summary>
    public Polynomial Where(Func<int, bool> keep)
    {
        int[][] monomials = new int[Count][];
        var coefficients = new BigInteger[Count];
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            if (keep(i))
            {
                monomials[count] = Monomials[i];
                coefficients[count++] = Coefficients[i];
            }
        }

        return Truncated(monomials, coefficients, count);
    }

    /// <summary>The index of the term with this monomial, or −1.</summary>
    public int IndexOf(int[] monomial)
    {
        for (int low = 0, high = Count - 1; low <= high;)
        {
            int middle = (low + high) / 2, order = Monomial.Compare(Monomials[middle], monomial);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order > 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }

    public BigInteger Evaluate(Func<int, int> valueOf)
    {
        BigInteger sum = BigInteger.Zero;
        for (int i = 0; i < Count; i++)
        {
            BigInteger term = Coefficients[i];
            foreach (int power in Monomials[i])
            {
                BigInteger value = valueOf(Monomial.Variable(power));
                term *= Monomial.Exponent(power) == 1 ? value : BigInteger.Pow(value, Monomial.Exponent(power));
            }

            sum += term;
        }

        return sum;
    }

    public bool Equals(Polynomial? other)
    {
        if (other is null || other.Count != Count)
        {
            return false;
        }

        for (int i = 0; i < Count; i++)
        {
            if (Coefficients[i] != other.Coefficients[i] || Monomial.Compare(Monomials[i], other.Monomials[i]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => Fingerprint.GetHashCode();

    private static Polynomial Truncated(int[][] monomials, BigInteger[] coefficients, int count)
    {
        if (count == monomials.Length)
        {
            return new(monomials, coefficients);
        }

        var result = new Polynomial(new int[count][], new BigInteger[count]);
        Array.Copy(monomials, result.Monomials, count);
        Array.Copy(coefficients, result.Coefficients, count);
        return result;
    }

    private int CountWords()
    {
        BigInteger largest = BigInteger.One;
        foreach (BigInteger coefficient in Coefficients)
        {
            largest = BigInteger.Max(largest, BigInteger.Abs(coefficient));
        }

        return largest <= long.MaxValue ? 0 : largest.ToByteArray().Length / 8;
    }

    private int[] FindVariables()
    {
        var found = new List<int>();
        foreach (int[] monomial in Monomials)
        {
            foreach (int power in monomial)
            {
                if (!found.Contains(Monomial.Variable(power)))
                {
                    found.Add(Monomial.Variable(power));
                }
            }
        }

        found.Sort();
        return [.. found];
    }
}
