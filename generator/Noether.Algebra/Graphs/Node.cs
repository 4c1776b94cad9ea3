namespace Noether.Algebra;

internal enum NodeKind
{
    /// <summary>The number <see cref="Node.Value"/>.</summary>
    Constant,

    /// <summary>The symbol <see cref="Node.Symbol"/>.</summary>
    Leaf,

    /// <summary>Σ coefficient·operand, plus <see cref="Node.Value"/>. A multiple of one node is a sum with one term.</summary>
    Sum,

    /// <summary>Π operand^exponent, with integer exponents.</summary>
    Product,

    /// <summary><see cref="Node.Function"/> of the operands.</summary>
    Call,
}

/// <summary>
/// An expression. Within one graph, equal expressions are one object, and operands have lower ids than their users.
/// </summary>
internal sealed class Node
{
    internal Node(Graph graph, NodeKind kind, Node[] operands)
    {
        (Graph, Kind, Operands) = (graph, kind, operands);
    }

    public Graph Graph { get; }

    public int Id { get; internal set; }

    public NodeKind Kind { get; }

    public Node[] Operands { get; }

    public Rational Value { get; init; } = Rational.Zero;

    public Rational[] Coefficients { get; init; } = [];

    public int[] Exponents { get; init; } = [];

    public Symbol? Symbol { get; init; }

    public Function Function { get; init; }

    /// <summary>The number of leaves and operations when written out without sharing, capped far below overflow.</summary>
    public int TreeSize { get; internal set; }

    public bool IsConstant => Kind == NodeKind.Constant;

    public bool IsZero => IsConstant && Value.IsZero;

    public bool IsOne => IsConstant && Value.IsOne;

    /// <summary>Whether this is just a coefficient times one operand.</summary>
    public bool IsMultiple => Kind == NodeKind.Sum && Operands.Length == 1 && Value.IsZero;

    /// <summary>The degree of a root.</summary>
    public int Degree => (int)Operands[1].Value.Numerator;

    public static Node operator +(Node a, Node b) => a.Graph.Sum([a, b]);

    public static Node operator +(Node a, Rational b) => a + a.Graph.Constant(b);

    public static Node operator -(Node a, Node b) => a.Graph.Sum([a, b], [Rational.One, Rational.MinusOne]);

    public static Node operator -(Node a, Rational b) => a + -b;

    public static Node operator -(Rational a, Node b) => b.Graph.Constant(a) - b;

    public static Node operator -(Node a) => Rational.MinusOne * a;

    public static Node operator *(Rational a, Node b) => b.Graph.Sum([b], [a]);

    public static Node operator *(Node a, Node b) => a.Graph.Product([a, b], [1, 1]);

    public static Node operator /(Node a, Node b) => a.Graph.Product([a, b], [1, -1]);

    public Node Pow(int exponent) => Graph.Product([this], [exponent]);

    public Node Root(int degree) => Graph.Call(Function.Root, this, Graph.Constant(degree));

    public Node Apply(Function function) => Graph.Call(function, this);

    public bool Is(Function function) => Kind == NodeKind.Call && Function == function;

    public override int GetHashCode() => Id;

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override string ToString() => new TextPrinter().Print(this);
}
