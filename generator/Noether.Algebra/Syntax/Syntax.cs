namespace Noether.Algebra;

/// <summary>A run of characters in the parsed text.</summary>
internal sealed record Span(int Start, int Length)
{
    public int End => Start + Length;

    public Span To(Span last) => new(Start, last.End - Start);
}

internal abstract record Syntax(Span Span);

internal sealed record NumberSyntax(Span Span, Rational Value) : Syntax(Span);

/// <summary>A name, with the shift in brackets that follows it, if any. A suffix such as _1 is still part of the name.</summary>
internal sealed record NameSyntax(Span Span, string Name, int? Shift) : Syntax(Span);

internal sealed record CallSyntax(Span Span, NameSyntax Function, IReadOnlyList<Syntax> Arguments) : Syntax(Span);

/// <summary>A sum or a product, flat however long. An inverted operand is subtracted, or divides.</summary>
internal sealed record ChainSyntax(Span Span, bool IsProduct, IReadOnlyList<Syntax> Operands, IReadOnlyList<bool> Inverted)
    : Syntax(Span);

internal sealed record PowerSyntax(Span Span, Syntax Base, Syntax Exponent) : Syntax(Span);

/// <summary>Two expressions joined by one of =, !=, &gt;, &gt;=, &lt; and &lt;=.</summary>
internal sealed record RelationSyntax(Span Span, Syntax Left, string Operator, Syntax Right) : Syntax(Span);

internal sealed record MapSyntax(Span Span, NameSyntax Variable, Syntax Image) : Syntax(Span);

internal sealed class SyntaxException(Span span, string message, bool isLimit = false) : Exception(message)
{
    public Span Span { get; } = span;

    /// <summary>Whether the text is well formed, but past one of the <see cref="Limits"/>.</summary>
    public bool IsLimit { get; } = isLimit;
}
