namespace Noether.Algebra;

/// <summary>Builds the graph of a syntax tree. A subclass says what the names mean.</summary>
internal abstract class Binder(Graph graph)
{
    private static readonly Dictionary<string, Function> FunctionsByName = NameFunctions();

    protected Graph Graph { get; } = graph;

    protected const string CommonFunctions =
        "sqrt, abs, min, max, exp, ln, sin, cos, tan, their inverses, atan2, sinh, cosh and tanh";

    protected static IEnumerable<string> FunctionNames => FunctionsByName.Keys;

    public static bool IsPi(string name) => name is "pi" or "Pi" or "PI" or "π";

    /// <summary>Reads kappa_1 and κ₁ as a name and a shift. Null if the name has no such suffix.</summary>
    public static NameSyntax? SplitSuffix(NameSyntax name)
    {
        string text = name.Name;
        int cut = text.Length, shift = 0, scale = 1;
        bool lowered = text[cut - 1] >= '₀';
        for (char zero = lowered ? '₀' : '0'; cut > 1 && text[cut - 1] >= zero && text[cut - 1] <= zero + 9; cut--)
        {
            (shift, scale) = (Math.Min(shift + (scale * (text[cut - 1] - zero)), 1000), Math.Min(scale * 10, 1000));
        }

        bool marked = cut > 1 && text[cut - 1] == (lowered ? '₋' : '_');
        return cut == text.Length || name.Shift is not null || !(lowered || marked) ? null
            : new(name.Span, text.Substring(0, marked ? cut - 1 : cut), lowered && marked ? -shift : shift);
    }

    public Node Bind(Syntax syntax)
    {
        try
        {
            return syntax switch
            {
                NumberSyntax number => Graph.Constant(number.Value),
                NameSyntax name => BindName(name),
                CallSyntax call => BindCall(call),
                PowerSyntax power => BindPower(power, Bind(power.Base), Bind(power.Exponent)),
                ChainSyntax chain => BindChain(chain),
                RelationSyntax relation => Bind(relation.Left) is var left && relation.Operator[0] == '<'
                    ? Bind(relation.Right) - left
                    : left - Bind(relation.Right),
                _ => throw new ArgumentException("A map is no expression.", nameof(syntax)),
            };
        }
        catch (LimitException e) when (e.Limit != Limit.Work)
        {
            throw new SyntaxException(
                syntax.Span,
                e.Limit == Limit.Digits
                    ? $"The number has more than {Limits.Digits.Text()} digits"
                    : $"An exponent may be at most {Limits.Exponent.Text()} in size",
                isLimit: true);
        }
    }

    protected abstract Node BindName(NameSyntax name);

    protected abstract Node BindUnknownCall(CallSyntax call);

    /// <summary>Sees each denominator before it divides.</summary>
    protected virtual void CheckDivisor(Syntax syntax, Node divisor)
    {
    }

    /// <summary>Sees each call and power once it is built.</summary>
    protected virtual Node CheckValue(Syntax syntax, Node value) => value;

    private static Dictionary<string, Function> NameFunctions()
    {
        var names = new Dictionary<string, Function>(StringComparer.OrdinalIgnoreCase)
        {
            ["sqrt"] = Function.Root,
            ["cbrt"] = Function.Root,
            ["log"] = Function.Ln,
            ["sgn"] = Function.Sign,
        };
        for (Function function = Function.Root; function <= Function.Max; function++)
        {
            if (function != Function.Pi)
            {
                names[function.Name()] = function;
            }

            if (function is (>= Function.Asin and <= Function.Atan2) or (>= Function.Asinh and <= Function.Atanh))
            {
                names["arc" + function.Name().Substring(1)] = function;
            }
        }

        names.Remove("root");
        return names;
    }

    private Node BindChain(ChainSyntax chain)
    {
        Node[] operands = [.. chain.Operands.Select(Bind)];
        if (!chain.IsProduct)
        {
            return Graph.Sum(
                operands, Matrix.Tabulate(operands.Length, i => chain.Inverted[i] ? Rational.MinusOne : Rational.One));
        }

        int[] exponents = new int[operands.Length];
        for (int i = 0; i < operands.Length; i++)
        {
            exponents[i] = chain.Inverted[i] ? -1 : 1;
            if (chain.Inverted[i])
            {
                CheckDivisor(chain.Operands[i], operands[i]);
            }
        }

        return Graph.Product(operands, exponents);
    }

    private Node BindPower(Syntax syntax, Node basis, Node exponent)
    {
        if (exponent.IsConstant && exponent.Value.Sign < 0)
        {
            CheckDivisor(syntax, basis);
        }

        return CheckValue(syntax, Graph.Power(basis, exponent));
    }

    private Node BindCall(CallSyntax call)
    {
        string name = call.Function.Name;
        if (!FunctionsByName.TryGetValue(name, out Function function))
        {
            return BindUnknownCall(call);
        }

        if (function is Function.Min or Function.Max)
        {
            return call.Arguments.Count < 2
                ? throw new SyntaxException(call.Span, $"'{name}' takes two or more arguments")
                : CheckValue(call, call.Arguments.Select(Bind).Aggregate((a, b) => Graph.Call(function, a, b)));
        }

        int wanted = function is Function.Atan2 or Function.Pow ? 2 : 1;
        if (call.Arguments.Count != wanted)
        {
            string hint = function switch
            {
                Function.Atan => "; for the angle of a point write atan2(y, x)",
                Function.Ln => "; for another base write ln(x)/ln(base)",
                _ => "",
            };
            throw new SyntaxException(call.Span, $"'{name}' takes {(wanted == 1 ? "one argument" : "two arguments")}{hint}");
        }

        Node[] arguments = [.. call.Arguments.Select(Bind)];
        return function == Function.Pow ? BindPower(call, arguments[0], arguments[1])
            : CheckValue(call,
                function == Function.Root ? arguments[0].Root(name[0] is 'c' or 'C' ? 3 : 2) : Graph.Call(function, arguments));
    }
}
