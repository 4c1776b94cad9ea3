namespace Noether.CodeGen;

/// <summary>
/// Writes graphs as straight-line C#. What is used twice gets a local; powers and reciprocals are shared too. One body serves one C# block.
/// </summary>
/// <param name="writer">Where statements go.</param>
/// <param name="dialect">The number type.</param>
/// <param name="names">The scope's identifiers.</param>
/// <param name="read">The C# for a symbol's value. Unless that is a plain identifier, it is read once into a local.</param>
internal sealed class Body(SourceWriter writer, Dialect dialect, Identifiers names, Func<Symbol, string> read)
{
    private const int LongestInline = 90;

    /// <summary>A method may have 65,534 locals, and all of them lie on the stack. Past this many scalars, values go into arrays.</summary>
    private const int MostLocals = 12_000, ArrayLength = 8192;

    private readonly Dictionary<Node, Value> values = [];
    private readonly Dictionary<Node, Usage> usage = [];
    private readonly Dictionary<string, Value> powers = [];
    private int spareLocals = dialect is VectorDialect ? MostLocals / 8 : MostLocals;
    private string array = "";

    /// <summary>Whether a product in a sum becomes a fused multiply-add. That is faster and harder to read, so it is for hot loops.</summary>
    public bool Fuses { get; init; }

    /// <summary>Locals' names for expressions that mean something to a reader.</summary>
    public Dictionary<Node, string> Labels { get; init; } = [];

    public OperationCount Count { get; } = new();

    /// <summary>Announces outputs that later calls will ask for, so that what they share is kept in locals.</summary>
    public void Plan(IEnumerable<Node> outputs)
    {
        List<Node> fresh = [.. outputs];
        foreach (Node node in Traversal.Order(fresh, usage.ContainsKey))
        {
            node.Graph.Budget.Spend(20 + node.Operands.Length);
            usage[node] = new Usage();
            for (int i = 0; i < node.Operands.Length; i++)
            {
                Usage operand = usage[node.Operands[i]];
                operand.Uses += node.Kind == NodeKind.Product && Math.Abs(node.Exponents[i]) > 1 ? 2 : 1;
                operand.Divisions += node.Kind == NodeKind.Product && node.Exponents[i] < 0 ? 1 : 0;
                operand.Sin = node.Is(Function.Sin) ? node : operand.Sin;
                operand.Cos = node.Is(Function.Cos) ? node : operand.Cos;
            }
        }

        fresh.ForEach(output => usage[output].Uses++);
    }

    /// <summary>Writes what the outputs need, and returns an expression for each.</summary>
    public string[] Compute(IReadOnlyList<Node> outputs)
    {
        Plan(outputs.Where(output => !usage.ContainsKey(output)));
        List<Node> order = Traversal.Order(outputs, values.ContainsKey), leaves = order.FindAll(node => node.Symbol is not null);
        leaves.Sort((a, b) => Symbol.Compare(a.Symbol!, b.Symbol!));
        foreach (Node node in leaves.Concat(order).Where(node => !values.ContainsKey(node)))
        {
            Value value = Evaluate(node);
            bool wantsLocal = node.Symbol is not null || usage[node].Uses > 1 || value.Text.Length > LongestInline || Labels.ContainsKey(node);
            values[node] = wantsLocal && !node.IsConstant && !value.IsLocal ? Declare(NameFor(node), value) : value;
        }

        return [.. outputs.Select(output => values[output].Text)];
    }

    /// <summary>Writes what one output needs, and returns an expression for it.</summary>
    public string Compute(Node output) => Compute([output])[0];

    /// <summary>As <see cref="Compute(Node)"/>, but the result is a local or a constant, so that it may be used twice and outlives later stores.</summary>
    public string Local(Node output, string name)
    {
        Compute(output);
        return (values[output] = values[output].IsLocal || output.IsConstant ? values[output] : Declare(name, values[output])).Text;
    }

    private string NameFor(Node node) =>
        Labels.TryGetValue(node, out string? label) ? label
        : node.Symbol is { } symbol ? Identifiers.Of(symbol)
        : LocalNames.Suggest(node, operand => values[operand].IsLocal ? values[operand].Text : null);

    private Value Declare(string name, Value value)
    {
        int place = -spareLocals--;
        if (place >= 0 && place % ArrayLength == 0)
        {
            writer.Line($"{dialect.Type}[] {array = names.Take("values")} = new {dialect.Type}[{ArrayLength.Text()}];");
        }

        name = place < 0 ? names.Take(name) : $"{array}[{(place % ArrayLength).Text()}]";
        writer.Line($"{(place < 0 ? dialect.Type + " " : "")}{name} = {value.Text};");
        return new(name, Binding.Local);
    }

    private Value Constant(Rational value) => new(dialect.Constant(value), value.Sign < 0 ? Binding.Sum : Binding.Call);

    private Value Evaluate(Node node)
    {
        switch (node.Kind)
        {
            case NodeKind.Constant:
                return Constant(node.Value);
            case NodeKind.Leaf:
                string text = read(node.Symbol!);
                return new(text, text.TrimStart('@').All(Identifiers.IsPart) ? Binding.Local : Binding.Sum);
            case NodeKind.Sum:
                return Sum(node);
            case NodeKind.Product:
                return Product(node);
        }

        Count.Calls += node.Is(Function.Pi) ? 0 : 1;
        string[] arguments = [.. node.Operands.Select((operand, i) => i == 1 && node.Is(Function.Root) ? node.Degree.Text() : values[operand].Text)];
        if (node.Function is Function.Sin or Function.Cos && usage[node.Operands[0]] is { Sin: { } sin, Cos: { } cos }
            && spareLocals > 1 && !values.ContainsKey(sin) && !values.ContainsKey(cos) && dialect.SinCos(arguments[0]) is { } both)
        {
            (values[sin], values[cos]) = (new(names.Take(NameFor(sin)), Binding.Local), new(names.Take(NameFor(cos)), Binding.Local));
            spareLocals -= 2;
            writer.Line($"({dialect.Type} {values[sin].Text}, {dialect.Type} {values[cos].Text}) = {both};");
            return values[node];
        }

        return new(dialect.Call(node.Function, arguments), Binding.Call);
    }

    private Value Sum(Node node)
    {
        List<Term> terms = [.. node.Operands.Select((operand, i) => new Term(node.Coefficients[i].Sign < 0, node.Coefficients[i].Abs.IsOne
            ? values[operand]
            : Multiply(Constant(node.Coefficients[i].Abs), values[operand])))];
        terms.AddRange(node.Value.IsZero ? [] : [new(node.Value.Sign < 0, Constant(node.Value.Abs))]);

        // Swapping the first two terms changes no rounding. It saves a negation, or lets a product fuse.
        if (terms.Count > 1 && (Fuses && terms[0].Value.Left is not null != terms[1].Value.Left is not null ? terms[0].Value.Left is not null : terms[0].Negative))
        {
            (terms[0], terms[1]) = (terms[1], terms[0]);
        }

        Value sum = terms[0].Negative ? new("-" + terms[0].Value.Within(Binding.Product), Binding.Sum) : terms[0].Value;
        for (int i = 1; i < terms.Count; i++)
        {
            Count.Additions++;
            (bool negative, Value term) = terms[i];
            if (Fuses && i == 1 && terms[0].Negative && !negative && term.Left is not null)
            {
                sum = new(dialect.MultiplySubtract(term.Left.Text, term.Right!.Text, Short(terms[0].Value).Within(Binding.Call)), Binding.Call);
                continue;
            }

            sum = sum.Text.Length > LongestInline ? Declare("partialSum", sum) : sum;
            sum = !Fuses || term.Left is null ? new($"{sum.Text} {(negative ? '-' : '+')} {term.Within(Binding.Product)}", Binding.Sum)
                : negative ? new(dialect.SubtractProduct(term.Left.Within(Binding.Call), term.Right!.Text, sum.Text), Binding.Call)
                : new(dialect.MultiplyAdd(term.Left.Text, term.Right!.Text, sum.Text), Binding.Call);
        }

        return sum;
    }

    private Value Product(Node node)
    {
        Value? above = null, below = null;
        for (int i = 0; i < node.Operands.Length; i++)
        {
            Node operand = node.Operands[i];
            int exponent = node.Exponents[i];
            bool divides = exponent < 0 && usage[operand].Divisions == 1;
            Value factor = Power(operand, divides ? -exponent : exponent);
            (above, below) = divides ? (above, below is null ? factor : Multiply(below, factor)) : (above is null ? factor : Multiply(above, factor), below);
        }

        // A product that is too long for its line would get a local, and then no longer fuse with the sum that reads it.
        return below is not null ? Divide(above ?? Constant(Rational.One), below)
            : Fuses && above is { Left: { } left, Right: { } right, Text.Length: > LongestInline } ? Times(Short(left), Short(right))
            : above!;
    }

    private static Value Times(Value a, Value b) => new($"{a.Within(Binding.Product)} * {b.Within(Binding.Call)}", Binding.Product, a, b);

    private Value Short(Value value) => value.Text.Length > (LongestInline / 2) - 5 && !value.IsLocal ? Declare("factor", value) : value;

    private Value Power(Node basis, int exponent)
    {
        string key = $"{basis.Id.Text()}^{exponent.Text()}";
        if (exponent == 1 || powers.ContainsKey(key))
        {
            return exponent == 1 ? values[basis] : powers[key];
        }

        string stem = values[basis].IsLocal || basis.IsConstant ? values[basis].Text.TrimStart('@') : Local(basis, NameFor(basis)).TrimStart('@');
        stem = exponent < 0 ? "inverse" + Identifiers.Capitalize(stem) : stem;
        return powers[key] = exponent == -1
            ? Declare(stem, Divide(Constant(Rational.One), values[basis]))
            : Declare(
                stem + (Math.Abs(exponent) == 2 ? "Squared" : Math.Abs(exponent) == 3 ? "Cubed" : "Pow" + Math.Abs(exponent).Text()),
                Multiply(Power(basis, exponent - (exponent / 2)), Power(basis, exponent / 2)));
    }

    private Value Multiply(Value a, Value b)
    {
        Count.Multiplications++;
        return Times(a, b);
    }

    private Value Divide(Value a, Value b)
    {
        Count.Divisions++;
        return new($"{a.Within(Binding.Product)} / {b.Within(Binding.Call)}", Binding.Product);
    }

    private enum Binding
    {
        Sum,
        Product,
        Call,
        Local,
    }

    /// <summary>C# text and how tightly it binds. A product that is not yet in a local keeps its two factors.</summary>
    private sealed class Value(string text, Binding binding, Value? left = null, Value? right = null)
    {
        public string Text => text;

        public Value? Left => left;

        public Value? Right => right;

        public bool IsLocal => binding == Binding.Local;

        public string Within(Binding needed) => binding < needed ? $"({text})" : text;
    }

    private sealed record Term(bool Negative, Value Value);

    private sealed class Usage
    {
        public int Uses { get; set; }

        public int Divisions { get; set; }

        public Node? Sin { get; set; }

        public Node? Cos { get; set; }
    }
}
