namespace Noether.Typesetting;

/// <summary>
/// A piece of typeset mathematics. The generator, which compiles this file too, lays each formula out as a tree of boxes, and
/// LaTeX and MathML are both written from that tree.
/// </summary>
internal sealed class Box(BoxKind kind, string text, Box[] parts)
{
    public BoxKind Kind { get; } = kind;

    /// <summary>The characters of a token, or nothing.</summary>
    public string Text { get; } = text;

    public Box[] Parts { get; } = parts;
}

/// <summary>What a box is. Those before <see cref="Row"/> are tokens, which have text and no parts.</summary>
internal enum BoxKind
{
    /// <summary>A name in italics. That of a Greek letter stands for the letter.</summary>
    Identifier,
    Number,
    Operator,

    /// <summary>The name of a function.</summary>
    Function,

    /// <summary>Any other name in upright letters.</summary>
    Upright,

    /// <summary>Words of a sentence, with their spaces.</summary>
    Words,

    /// <summary>Parts that follow each other directly.</summary>
    Row,

    /// <summary>Parts that the LaTeX source sets apart, as the terms of a sum.</summary>
    Phrase,

    /// <summary>Factors, with thin spaces between them.</summary>
    Product,

    /// <summary>A numerator and a denominator.</summary>
    Fraction,

    /// <summary>A radicand and, unless it is 2, the degree.</summary>
    Root,

    /// <summary>A base and its subscript.</summary>
    Subscript,

    /// <summary>A base and its superscript.</summary>
    Superscript,

    /// <summary>One part in round brackets.</summary>
    Brackets,

    /// <summary>One part between vertical bars.</summary>
    Bars,

    /// <summary>Rows, whose parts are the entries.</summary>
    Matrix,
}
