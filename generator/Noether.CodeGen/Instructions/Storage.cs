namespace Noether.CodeGen;

/// <summary>
/// A span that a method reads or writes: a parameter, or a slice of one. Two parameters are taken not to overlap.
/// </summary>
internal sealed class Buffer(string name, Buffer? whole = null)
{
    public string Name { get; } = name;

    /// <summary>The parameter that it is, or is part of.</summary>
    public Buffer Root => whole?.Root ?? this;

    /// <summary>For some rows of a table, one in each lane, the width of a row. Otherwise 0.</summary>
    public int RowWidth { get; init; }

    /// <summary>The C# for the distance between its elements, if that is not 1.</summary>
    public string? Stride { get; init; }

    public override string ToString() => Name;
}

/// <summary>One number in a span.</summary>
internal sealed record Element(Buffer Buffer, int Offset)
{
    public bool MayOverlap(Element other) => Buffer == other.Buffer ? Offset == other.Offset : Buffer.Root == other.Buffer.Root;
}

/// <summary>A local that is assigned more than once, or a parameter that is passed by reference.</summary>
internal sealed class Variable(string name, bool isTest, Func<Variable, Node> read)
{
    /// <summary>What to call it, and after <see cref="Locals"/> what it is called.</summary>
    public string Name { get; set; } = name;

    public bool IsTest { get; } = isTest;

    /// <summary>
    /// A leaf for what it holds at this point of the method. Later assignments do not change what that leaf means.
    /// </summary>
    public Node Value => read(this);
}
