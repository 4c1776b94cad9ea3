namespace Noether.Frames;

/// <summary>
/// Some expressions as constants and as few values as they have up to sign, so that a table need hold only those.
/// </summary>
internal sealed class SharedValues
{
    private readonly Graph? graph;

    public SharedValues(IReadOnlyList<Node> expressions)
    {
        (Slots, Factors, graph) =
            (new int[expressions.Count], new Rational[expressions.Count], expressions.Count > 0 ? expressions[0].Graph : null);
        for (int i = 0; i < expressions.Count; i++)
        {
            Node x = expressions[i], value = x.IsMultiple && x.Coefficients[0].Sign < 0 ? -x : x;
            Factors[i] = x.IsConstant ? x.Value : value == x ? Rational.One : Rational.MinusOne;
            if (!x.IsConstant && !Values.Contains(value))
            {
                Values.Add(value);
            }

            Slots[i] = Values.IndexOf(value);
        }
    }

    public List<Node> Values { get; } = [];

    /// <summary>For each expression, the value that it is a multiple of, or −1 if it is constant.</summary>
    public int[] Slots { get; }

    /// <summary>For each expression, its sign or that constant.</summary>
    public Rational[] Factors { get; }

    /// <summary>For each value, the first expression that is a multiple of it.</summary>
    public int[] FirstUses => [.. Values.Select((_, slot) => Array.IndexOf(Slots, slot))];

    /// <summary>The expressions, with others in place of the values.</summary>
    public Node[] Expand(IReadOnlyList<Node> values) =>
        Matrix.Tabulate(Slots.Length, i => Slots[i] < 0 ? graph!.Constant(Factors[i]) : Factors[i] * values[Slots[i]]);
}
