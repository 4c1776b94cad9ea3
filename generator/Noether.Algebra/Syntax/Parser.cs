namespace Noether.Algebra;

/// <summary>
/// Parses the expression language by recursive descent, to a bounded depth. Every node and error keeps its place in the text.
/// </summary>
internal sealed class Parser
{
    private readonly Lexer lexer;
    private Token token;
    private Token last = new(TokenKind.End, "", new(0, 0));
    private int depth;

    private Parser(string text)
    {
        if (text.Length > Limits.TextLength)
        {
            throw new SyntaxException(
                new(0, text.Length), $"The text is longer than {Limits.TextLength.Text()} characters", isLimit: true);
        }

        lexer = new Lexer(text);
        token = lexer.Next();
    }

    public static Syntax Expression(string text) => Whole(text, parser => parser.Sum());

    public static RelationSyntax Relation(string text) => Whole(text, parser => parser.Links(most: 1)[0]);

    /// <summary>One relation, or each link of a chain such as a &lt;= b &lt;= c.</summary>
    public static List<RelationSyntax> Relations(string text) => Whole(text, parser => parser.Links(int.MaxValue));

    public static MapSyntax Map(string text) => Whole(text, parser =>
    {
        NameSyntax variable = parser.BareName("a variable's name, as in 'x -> a*x + b'");
        parser.Expect("->");
        Syntax image = parser.Sum();
        return new MapSyntax(variable.Span.To(image.Span), variable, image);
    });

    public static List<NameSyntax> Names(string text) => Whole(text, parser => parser.Separated(() => parser.BareName("a name")));

    public static List<List<Syntax>> Rows(string text) =>
        Whole(text, parser => parser.Bracketed(() => parser.Bracketed(parser.Sum)));

    private static T Whole<T>(string text, Func<Parser, T> parse)
    {
        var parser = new Parser(text);
        T result = parse(parser);
        return parser.token.Kind == TokenKind.End ? result : throw parser.Unexpected("an operator or the end");
    }

    private List<RelationSyntax> Links(int most)
    {
        var links = new List<RelationSyntax>();
        Span start = token.Span;
        Syntax left = Sum();
        while (links.Count < most && token is { Kind: TokenKind.Operator, Text: "=" or "!=" or ">" or ">=" or "<" or "<=" })
        {
            string relation = Advance().Text;
            Span next = token.Span;
            Syntax right = Sum();
            links.Add(new(start.To(last.Span), left, relation, right));
            (start, left) = (next, right);
        }

        return links.Count > 0 ? links : throw Unexpected("'=' and a right side, or an inequality");
    }

    private List<T> Bracketed<T>(Func<T> item)
    {
        if (!Accept("["))
        {
            throw Unexpected("'[', as in the matrix [[a, b], [c, d]]");
        }

        List<T> items = Separated(item);
        Expect("]");
        return items;
    }

    private List<T> Separated<T>(Func<T> item)
    {
        List<T> items = [item()];
        while (Accept(","))
        {
            items.Add(item());
        }

        return items;
    }

    private Syntax Sum() => Chain(false, "+", "-", () => Chain(true, "*", "/", Signed));

    private Syntax Chain(bool isProduct, string direct, string inverse, Func<Syntax> operand)
    {
        Span start = token.Span;
        List<Syntax> operands = [operand()];
        List<bool> inverted = [false];
        while (Is(direct) || Is(inverse))
        {
            inverted.Add(Advance().Text == inverse);
            operands.Add(operand());
        }

        return operands.Count == 1 ? operands[0] : new ChainSyntax(start.To(last.Span), isProduct, operands, inverted);
    }

    /// <summary>Every kind of nesting passes through here.</summary>
    private Syntax Signed()
    {
        Span start = token.Span;
        if (++depth > Limits.Nesting)
        {
            throw new SyntaxException(start, $"The expression is nested more than {Limits.Nesting.Text()} deep", isLimit: true);
        }

        Syntax result = Accept("+") ? Signed()
            : Accept("-") ? (Signed() is var negated ? new ChainSyntax(start.To(last.Span), false, [negated], [true]) : negated)
            : Accept("√") ? (Signed() is var radicand ? new CallSyntax(start.To(last.Span), new(start, "sqrt", null), [radicand])
                : radicand)
            : Power();
        depth--;
        return result;
    }

    private Syntax Power()
    {
        Span start = token.Span;
        Syntax basis = Primary();
        if (token.Kind == TokenKind.Superscript)
        {
            Token raised = Advance();
            basis = new PowerSyntax(start.To(last.Span), basis, new NumberSyntax(raised.Span, raised.Value!));
        }

        if (!Accept("^"))
        {
            return basis;
        }

        Syntax exponent = Signed();
        return new PowerSyntax(start.To(last.Span), basis, exponent);
    }

    private Syntax Primary()
    {
        Token first = token;
        if (Accept("(") || Accept("{"))
        {
            Syntax inner = Sum();
            Close(first, first.Text == "(" ? ")" : "}");
            return inner is NameSyntax ? inner : inner with { Span = first.Span.To(last.Span) };
        }

        if (token.Kind == TokenKind.Number)
        {
            return new NumberSyntax(first.Span, Advance().Value!);
        }

        NameSyntax name = BareName("a number, a name or '('");
        Token open = token;
        if (Accept("("))
        {
            List<Syntax> arguments = Is(")") ? [] : Separated(Sum);
            Close(open, ")");
            return new CallSyntax(first.Span.To(last.Span), name, arguments);
        }

        bool subscript =
            name.Name.Length > 1 && name.Name.EndsWith("_", StringComparison.Ordinal) && open.Span.Start == last.Span.End;
        if (Accept("[") || (subscript && Accept("{")))
        {
            int shift = Shift();
            Close(open, open.Text == "[" ? "]" : "}");
            return new NameSyntax(
                first.Span.To(last.Span), open.Text == "[" ? name.Name : name.Name.Substring(0, name.Name.Length - 1), shift);
        }

        return name;
    }

    /// <summary>An integer, which may be written as an offset from n.</summary>
    private int Shift()
    {
        Span start = token.Span;
        if (token is { Kind: TokenKind.Name, Text: "n" } && Advance() is not null && !Is("+") && !Is("-"))
        {
            return 0;
        }

        int sign = Accept("-") ? -1 : Accept("+") ? 1 : 1;
        if (token is not { Kind: TokenKind.Number, Value: { IsInteger: true } value })
        {
            throw Unexpected("a whole number as the shift");
        }

        Advance();
        return value.Numerator <= Limits.Shift
            ? sign * (int)value.Numerator
            : throw new SyntaxException(
                start.To(last.Span), $"A shift may be at most {Limits.Shift.Text()} in size", isLimit: true);
    }

    private NameSyntax BareName(string expected) =>
        token.Kind == TokenKind.Name ? new(token.Span, Advance().Text, null) : throw Unexpected(expected);

    private bool Is(string text) => token.Kind == TokenKind.Operator && token.Text == text;

    private bool Accept(string text) => Is(text) && Advance() is not null;

    private void Expect(string text)
    {
        if (!Accept(text))
        {
            throw Unexpected($"'{text}'");
        }
    }

    private void Close(Token open, string closer)
    {
        if (token.Kind == TokenKind.End)
        {
            throw new SyntaxException(open.Span, $"This '{open.Text}' is never closed; add '{closer}'");
        }

        Expect(closer);
    }

    private Token Advance()
    {
        (last, token) = (token, lexer.Next());
        return last;
    }

    private SyntaxException Unexpected(string expected)
    {
        if (token.Kind == TokenKind.End)
        {
            return new(last.Span, $"The text {(last.Span.End == 0 ? "is empty" : "ends early")}; expected {expected}");
        }

        bool followsValue =
            last.Kind is TokenKind.Name or TokenKind.Number or TokenKind.Superscript || last.Text is ")" or "]" or "}";
        string hint = !followsValue || expected == "'->'" ? ""
            : token.Kind is TokenKind.Name or TokenKind.Number || Is("(") || Is("√") ? "; a product needs '*'"
            : Is(",") && last.Kind == TokenKind.Number ? "; write decimals with a point"
            : "";
        return new(token.Span, Is(")") && depth == 0 && followsValue
            ? "This ')' has no '(' before it; remove it"
            : $"Expected {expected}, but found {Lexer.Quoted(token.Text)}{hint}");
    }
}
