namespace Noether.Frames;

/// <summary>The names that one attribute argument may use.</summary>
/// <param name="graph">The graph to build in.</param>
/// <param name="location">The argument.</param>
/// <param name="symbols">The names, at shift 0. The first with a name wins.</param>
internal sealed class Scope(Graph graph, ArgumentLocation location, IEnumerable<Symbol> symbols) : Binder(graph)
{
    private readonly Dictionary<string, Symbol> symbols =
        symbols.GroupBy(symbol => symbol.Name).ToDictionary(same => same.Key, same => same.First());
    private readonly ZeroTest zeroTest = new();
    private bool withinIota;

    /// <summary>Makes a symbol of a new name, where names are declared by use.</summary>
    public Func<NameSyntax, Symbol>? Declare { get; init; }

    public bool AllowsShifts { get; init; } = true;

    public bool AllowsIota { get; init; }

    /// <summary>Says what may be named here, when a name is unknown.</summary>
    public string Advice { get; init; } = "";

    public IReadOnlyList<Member> Members { get; init; } = [];

    public static void CheckName(string name, ArgumentLocation location, IEnumerable<string> taken)
    {
        string? problem = !Lexer.IsName(name)
            ? $"{Lexer.Quoted(name)} is no name; use up to {Limits.NameLength.Text()} letters, digits and '_', "
                + "beginning with a letter"
            : taken.Contains(name) ? $"The name '{name}' is already in use; choose another" : null;
        if (problem is not null)
        {
            throw location.Error(ErrorCode.BadName, problem);
        }
    }

    public static bool IsSum(Syntax syntax) =>
        syntax is CallSyntax call && call.Function.Name.Equals("sum", StringComparison.OrdinalIgnoreCase);

    public Node Read(Syntax syntax) => location.Read(() =>
    {
        Node node = Bind(syntax);
        foreach (Node part in Traversal.Order([node]))
        {
            if (Array.Exists([part.Value, .. part.Coefficients], number => double.IsInfinity(number.ToDouble())))
            {
                throw location.Error(ErrorCode.Undefined, "A number here is too large for a double; rescale it");
            }
        }

        return node;
    });

    protected override Node BindName(NameSyntax name)
    {
        if (Find(name.Name) is null && Declare is null && SplitSuffix(name) is { } split && Find(split.Name) is { Shifts: true })
        {
            name = Math.Abs(split.Shift!.Value) <= Limits.Shift
                ? split
                : throw new SyntaxException(name.Span, $"A shift may be at most {Limits.Shift.Text()} in size", isLimit: true);
        }

        Symbol? symbol = Find(name.Name);
        if (symbol is null && IsPi(name.Name))
        {
            return name.Shift is null
                ? Graph.Call(Function.Pi)
                : throw location.At(name).Error(ErrorCode.Syntax, $"'{name.Name}' takes no shift; remove it");
        }

        if (symbol is null && Declare is not null)
        {
            CheckName(name.Name, location.At(name), []);
            symbols[name.Name] = symbol = Declare(name);
        }

        if (symbol is null)
        {
            throw Members.FirstOrDefault(member => member.Name == name.Name) is { Unusable: { } reason }
                ? location.At(name).Error(ErrorCode.UnusableMember, $"The member '{name.Name}' {reason}")
                : FunctionNames.Contains(name.Name)
                    ? location.At(name).Error(ErrorCode.Syntax, $"'{name.Name}' is a function; write {name.Name}(...)")
                : Unknown(name, "name", Advice, symbols.Keys);
        }

        if (symbol.Kind == SymbolKind.Site && Members.Any(member => member.Name == symbol.Name && member.Unusable is null))
        {
            throw location.At(name).Error(
                ErrorCode.BadName, $"'{name.Name}' is the site's number, and also a member of the type; rename the member");
        }

        if (name.Shift is not null && !(symbol.Shifts && AllowsShifts))
        {
            throw location.At(name).Error(ErrorCode.Syntax, $"'{name.Name}' takes no shift here; remove it");
        }

        symbol = symbol.Shifted(name.Shift ?? 0);
        return CheckValue(name,
            Graph.Leaf(withinIota && symbol.Kind == SymbolKind.Point ? symbol with { Kind = SymbolKind.Normalized } : symbol));
    }

    protected override Node BindUnknownCall(CallSyntax call)
    {
        string name = call.Function.Name;
        if (IsSum(call) && Find(name) is not { Shifts: true })
        {
            throw location.At(call).Error(
                ErrorCode.Syntax, $"'{name}(...)' may stand only as one whole side of a constraint, as in \"sum(len) = Length\"");
        }

        if (!name.Equals("iota", StringComparison.OrdinalIgnoreCase) && name != "ι")
        {
            throw Find(name) is not null
                ? location.At(call).Error(
                    ErrorCode.Syntax, $"'{name}' is no function; write {name}[1] for a shift, or {name}*(...) for a product")
                : Unknown(call.Function, "function", "use one of " + CommonFunctions, FunctionNames.Append("iota"));
        }

        if (!AllowsIota || call.Arguments.Count != 1)
        {
            throw location.At(call).Error(
                ErrorCode.Syntax, AllowsIota
                    ? "'iota' takes one argument"
                    : "'iota' may stand only in invariants, Lagrangians, external terms and constraints");
        }

        (bool outer, withinIota) = (withinIota, true);
        Node result = Bind(call.Arguments[0]);
        withinIota = outer;
        return result;
    }

    protected override void CheckDivisor(Syntax syntax, Node divisor)
    {
        if (zeroTest.IsZero(divisor) && new ZeroProof(Graph).IsZero(divisor))
        {
            throw location.At(syntax).Error(ErrorCode.Undefined, "This divisor is always zero; correct it");
        }
    }

    protected override Node CheckValue(Syntax syntax, Node value)
    {
        if (value.Kind == NodeKind.Call && value.TreeSize < 20 && value.Symbols().Count == 0
            && !new Sample(_ => 0).Estimate(value).IsFinite)
        {
            throw location.At(syntax).Error(ErrorCode.Undefined, "This has no finite real value; correct its argument");
        }

        return value;
    }

    private Symbol? Find(string name) => symbols.TryGetValue(name, out Symbol? symbol) ? symbol : null;

    private DeclarationException Unknown(NameSyntax name, string what, string advice, IEnumerable<string> known)
    {
        string finding = $"The {what} {Lexer.Quoted(name.Name)} is unknown";
        return new(new DeclarationError(
            ErrorCode.UnknownName,
            location with { Span = new(name.Span.Start, Math.Min(name.Name.Length, name.Span.Length)) },
            $"{finding}; {advice}",
            new(SplitSuffix(name)?.Name ?? name.Name, new(known), finding)));
    }
}
