using System.Numerics;

namespace Noether.Algebra;

/// <summary>
/// Evaluates graphs in a field of their own, by identities that hold for all real values of the symbols at which the graph is
/// defined and some given expressions are positive. No sample is asked. The site, members and unknown calls are free atoms.
/// </summary>
internal sealed class ExactEvaluation
{
    /// <summary>The logarithm of a number is split over the primes up to this.</summary>
    private const int LargestPrime = 97;

    /// <summary>So many positive differences are enough for all that lie within nine points.</summary>
    private const int MostRises = 36;

    private readonly Dictionary<Node, Fraction> memo = [];
    private readonly Dictionary<Atom, Fraction> knownSigns = [];
    private readonly Queue<Node> unreadPositives;

    public ExactEvaluation(Field field, IEnumerable<Node> positives) => (Field, unreadPositives) = (field, new(positives));

    public Field Field { get; }

    /// <summary>With these, logarithms, powers and functions of sums are expanded. That proves more, and reads worse.</summary>
    public AdditionTheorems? Theorems { get; init; }

    /// <summary>Whether √(ab) is √|a|·√|b|. That relates more roots to each other, but forgets that ab is positive.</summary>
    public bool SplitsRoots { get; init; }

    /// <summary>
    /// Fractions that are known to be zero. They are used only where they make a factor of a radicand constant.
    /// </summary>
    public IReadOnlyList<Fraction> Equations { get; init; } = [];

    /// <summary>Tells the symbols that lie in (−π, π], for which atan2(sin t, cos t) is t.</summary>
    public Func<Symbol, bool> IsPrincipalAngle { get; init; } = _ => false;

    private bool Expands => Theorems is not null;

    /// <summary>
    /// Whether a symbol ranges over an open set, so that a polynomial in such symbols is zero only on a thin one.
    /// </summary>
    public static bool Varies(Symbol symbol) =>
        symbol.Kind is <= SymbolKind.Invariant or SymbolKind.Parameter or SymbolKind.Entry;

    /// <exception cref="DivideByZeroException">A denominator is identically zero.</exception>
    public Fraction Of(Node root) => Traversal.Fold(root, memo, Combine);

    private Fraction Combine(Node node, Fraction[] operands) => node.Kind switch
    {
        NodeKind.Constant => Field.Constant(node.Value),
        NodeKind.Leaf when node.Symbol is { Kind: SymbolKind.Site } site => Field.Of(site with { Shift = 0 }) + site.Shift,
        NodeKind.Leaf => Field.Of(node.Symbol!),
        NodeKind.Sum => Field.Sum([.. operands.Select((x, i) => node.Coefficients[i] * x), Field.Constant(node.Value)]),
        NodeKind.Product => Enumerable.Range(0, operands.Length)
            .Aggregate(Field.One, (product, i) => Field.Multiply(product, operands[i], node.Exponents[i])),
        _ => Call(node, operands),
    };

    private Fraction Call(Node call, Fraction[] arguments)
    {
        ReadPositives();
        bool hasParity = call.Function is >= Function.Exp and <= Function.Atanh
            and not (Function.Ln or Function.Acos or Function.Acosh);
        if (!Expands || !hasParity)
        {
            return CallOn(call, arguments);
        }

        // A reflection leaves a sign in an argument, which comes out of an odd or even function.
        Fraction x = arguments[0], sign = (x.Coefficient.Sign < 0 ? -1 : 1) * AdditionTheorems.SignsOf(x);
        Fraction value = CallOn(call, [x * sign, .. arguments.Skip(1)]);
        return sign.IsOne || call.Function is Function.Cos or Function.Cosh ? value
            : call.Is(Function.Exp) ? Rational.Half * (((sign + 1) * value) + ((1 - sign) / value))
            : call.Is(Function.Atan2) && !IsSeldomZero(x) ? CallOn(call, arguments)
            : sign * value;
    }

    private Fraction CallOn(Node call, Fraction[] arguments)
    {
        (Fraction x, Fraction y) = arguments.Length == 0
            ? (Field.Zero, Field.Zero)
            : (arguments[0], arguments[arguments.Length - 1]);
        return WithKnownSigns(call.Function switch
        {
            Function.Root when SplitsRoots && call.Degree % 2 == 0 => RootOfMagnitude(Reduced(x), call.Degree),
            Function.Root => Root(Reduced(x), call.Degree),
            Function.Sign => SignOrZero(x),
            Function.Min or Function.Max => Rational.Half * (x + y + ((call.Is(Function.Max) ? 1 : -1) * (x - y) * Sign(x - y))),
            Function.Atan2 => Atan2(x, y),
            Function.Ln when Expands => LogOfMagnitude(x),
            Function.Atanh when Expands => Rational.Half * (LogOfMagnitude(x + 1) - LogOfMagnitude(1 - x)),
            Function.Asinh when Expands => LogOfMagnitude(x + WithKnownSigns(Root(x.Pow(2) + 1, 2))),
            Function.Acos when Expands && HasAsin(x) => (Rational.Half * Apply(Function.Pi)) - Apply(Function.Asin, x),
            Function.Exp when Expands => Theorems!.Exp(x),
            Function.Cos or Function.Cosh when Expands => Theorems!.Pair(x, call.Is(Function.Cosh)).Cos,
            Function.Sin or Function.Sinh when Expands => Theorems!.Pair(x, call.Is(Function.Sinh)).Sin,
            Function.Tan or Function.Tanh when Expands && Theorems!.Pair(x, call.Is(Function.Tanh)) is var (cos, sin) =>
                sin / cos,
            Function.Pow when Expands && !x.IsZero && IsSeldomWhole(y) => Theorems!.Exp(y * LogOfMagnitude(x)),

            // A negative base has a whole exponent, and then the power's sign is cos(πy). The field would take it to be positive.
            Function.Pow when !x.IsZero =>
                Rational.Half * (Sign(x) + 1 + ((1 - Sign(x)) * Apply(Function.Cos, Apply(Function.Pi) * y)))
                * (Theorems?.Exp(y * LogOfMagnitude(x)) ?? Apply(Function.Pow, x * Sign(x), y)),
            _ => Apply(call.Function, arguments),
        });
    }

    private Fraction Apply(Function function, params Fraction[] arguments) => Field.Signs.Apply(function, arguments);

    private bool HasAsin(Fraction x) => Field.Atoms.Any(atom => atom.Is(Function.Asin) && atom.Arguments[0].Equals(x));

    /// <summary>Each positive expression fixes one sign, perhaps in terms of others.</summary>
    private void ReadPositives()
    {
        Node[] positives = [.. unreadPositives];
        unreadPositives.Clear();
        Array.ForEach(positives, positive => Learn(Of(positive)));

        // Rises that telescope make a longer one, as t[1] − t and t[2] − t[1] do.
        List<Fraction> rises = positives.Length == 0 ? [] : [.. knownSigns.Keys.Select(atom => atom.Arguments[0]).Where(IsShort)
            .ToList().Select(difference => difference * Sign(difference)).Where(IsShort)];
        for (int i = 0, given = rises.Count; i < rises.Count && rises.Count < MostRises; i++)
        {
            foreach (Fraction sum in rises.GetRange(0, given).Select(rise => rise + rises[i])
                .Where(sum => IsShort(sum) && !Sign(sum).IsConstant))
            {
                Learn(sum);
                rises.Add(sum);
            }
        }

        static bool IsShort(Fraction x) => x is { Exponents: [1], Size: <= 2 } && x.Atoms().All(atom => atom.Symbol is not null);
    }

    private void Learn(Fraction positive)
    {
        Fraction sign = Sign(positive);
        if (sign.Factors.Length > 0 && Field.SoleAtom(Field.Of(sign.Factors[sign.Factors.Length - 1])) is { Degree: 2 } last)
        {
            knownSigns[last] = sign / Field.Of(last);
            memo.Clear();
        }
    }

    private Fraction WithKnownSigns(Fraction x) => knownSigns.Count == 0 ? x
        : new Replacement(Field.Signs, atom => knownSigns.TryGetValue(atom, out Fraction? known) ? WithKnownSigns(known) : null)
            .In(x);

    /// <summary>The s with s² = 1 and s·x = |x|.</summary>
    private Fraction Sign(Fraction x) => WithKnownSigns(Field.Signs.Sign(x));

    /// <summary>The function sign, whose square is not 1 where its argument may vanish on every curve, as a member may.</summary>
    private Fraction SignOrZero(Fraction x) => x.Factors.Select(Field.Of)
        .Select((f, i) => (IsSeldomZero(f) ? Sign(f) : Field.Of(Field.AtomOf(Function.Sign, [f]))).Pow(Math.Abs(x.Exponents[i])))
        .Aggregate(Field.Constant(x.Coefficient.Sign), (product, sign) => product * sign);

    private bool IsSeldomZero(Fraction x) => x.Factors.Select(Field.Of).All(factor => Field.SoleAtom(factor) switch
    {
        { Symbol: null, Function: Function.Exp or Function.Pi } => true,
        { Symbol: null, Function: Function.Root or Function.Sign, Power: { } power } => IsSeldomZero(power),
        _ => factor.Atoms().All(atom => atom.Symbol is { } symbol && Varies(symbol)),
    });

    /// <summary>Whether a value is a whole number only on a thin set of curves, unless it is zero.</summary>
    private bool IsSeldomWhole(Fraction x) => x.Symbols().Exists(Varies) && x.Factors.Select(Field.Of).All(
        factor => !factor.Symbols().Exists(Varies) || factor.Atoms().All(atom => atom.Symbol is { } symbol && Varies(symbol)));

    private Fraction Reduced(Fraction x) => Equations.Count == 0 ? x : x.Factors.Select(Field.Of)
        .Select((f, i) => (Equations.Select(e => f - ((Rational.One / e.Coefficient) * e)).FirstOrDefault(c => c.IsConstant) ?? f)
            .Pow(x.Exponents[i]))
        .Aggregate(Field.Constant(x.Coefficient), (product, power) => product * power);

    /// <summary>A factor of known sign gets a root of its own.</summary>
    private Fraction Root(Fraction x, int degree)
    {
        Fraction outside = Field.One, inside = x;
        for (int i = 0; i < x.Factors.Length && degree % 2 == 0; i++)
        {
            if (Field.EvidentSign(x.Factors[i]) == 0 && Sign(Field.Of(x.Factors[i])) is { IsConstant: true } sign)
            {
                Fraction magnitude = sign * Field.Of(x.Factors[i]);
                outside *= Field.Signs.Root(magnitude, degree).Pow(x.Exponents[i]);
                inside /= magnitude.Pow(x.Exponents[i]);
            }
        }

        return outside * Field.Signs.Root(inside, degree);
    }

    private Fraction RootOfMagnitude(Fraction x, int degree) => x.Factors.Select(Field.Of)
        .Select((factor, i) => Field.Signs.Root(factor * Sign(factor), degree).Pow(x.Exponents[i]))
        .Aggregate(Field.Signs.Root(Field.Constant(x.Coefficient.Abs), degree), (product, root) => product * root);

    private Fraction Atan2(Fraction y, Fraction x)
    {
        Fraction scale = x.IsZero && y.IsZero ? Field.One : Field.CommonFactor([.. new[] { y, x }.Where(value => !value.IsZero)]);
        foreach (Factor factor in scale.Factors)
        {
            if (Sign(Field.Of(factor)) is { IsConstant: true } sign)
            {
                Fraction positive = (sign * Field.Of(factor)).Pow(scale.ExponentOf(factor));
                (y, x) = (y / positive, x / positive);
            }
        }

        // The field takes atan2(sin t, cos t) for t, wherever t lies.
        Fraction angle = Apply(Function.Atan2, y, x);
        bool isSound = angle.IsZero || (angle.Coefficient.IsOne && Field.SoleAtom(angle) is { } atom
            && (atom.Is(Function.Atan2) || (atom.Symbol is { } symbol && IsPrincipalAngle(symbol))));
        return isSound ? angle : Field.Of(Field.AtomOf(Function.Atan2, [y, x]));
    }

    /// <summary>ln |x| as a sum over the factors of x.</summary>
    private Fraction LogOfMagnitude(Fraction x) => x.IsZero ? throw new DivideByZeroException() : Field.Sum(
    [
        LogOfNumber(BigInteger.Abs(x.Coefficient.Numerator)) - LogOfNumber(x.Coefficient.Denominator),
        .. x.Factors.Select((factor, i) => x.Exponents[i] * (Field.SoleAtom(Field.Of(factor)) switch
        {
            { } root when root.Is(Function.Root) => Rational.Of(1, root.Degree) * LogOfMagnitude(Field.One * root.Power!),
            { } exponential when exponential.Is(Function.Exp) => exponential.Arguments[0],
            { } sign when sign.Is(Function.Sign) => Field.Zero,
            _ => Field.Of(Field.AtomOf(Function.Ln, [Field.Of(factor) * Sign(Field.Of(factor))])),
        })),
    ]);

    private Fraction LogOfNumber(BigInteger value)
    {
        Fraction log = Field.Zero;
        for (int prime = 2; prime <= LargestPrime && !value.IsOne; prime++)
        {
            for (; (value % prime).IsZero; value /= prime)
            {
                log += Apply(Function.Ln, Field.Constant(prime));
            }
        }

        return log + Apply(Function.Ln, Field.Constant(value));
    }
}
