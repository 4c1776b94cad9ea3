using System.Runtime.CompilerServices;

namespace Noether.CodeGen;

/// <summary>
/// C# with holes for values, written as an interpolated string. A node in a hole is computed, and is bracketed if it needs to be.
/// A list of nodes is written as arguments are.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Template
{
    public Template(int literalLength = 0, int formattedCount = 0)
    {
        _ = literalLength;
        Parts = new((2 * formattedCount) + 1);
    }

    /// <summary>Strings and <see cref="Hole"/>s.</summary>
    public List<object> Parts { get; }

    /// <summary>The expression in each hole for a value.</summary>
    public List<Node> Values { get; } = [];

    public static implicit operator Template(string text) => new() { Parts = { text } };

    /// <summary>Values without brackets, with some text before each but the first.</summary>
    public static Template Join(IReadOnlyList<Node> values, Func<int, string> separator)
    {
        var joined = new Template();
        for (int i = 0; i < values.Count; i++)
        {
            joined.Parts.Add(i == 0 ? "" : separator(i));
            joined.Parts.Add(Hole.Argument);
            joined.Values.Add(values[i]);
        }

        return joined;
    }

    public void AppendLiteral(string text) => Parts.Add(text);

    public void AppendFormatted(string text) => Parts.Add(text);

    public void AppendFormatted(int number) => Parts.Add(number.Text());

    public void AppendFormatted(Buffer buffer) => Parts.Add(buffer.Name);

    public void AppendFormatted(Hole hole) => Parts.Add(hole);

    public void AppendFormatted(Node value)
    {
        Parts.Add(Hole.Operand);
        Values.Add(value);
    }

    public void AppendFormatted(IReadOnlyList<Node> arguments) => AppendFormatted(Join(arguments, _ => ", "));

    public void AppendFormatted(Template inner)
    {
        Parts.AddRange(inner.Parts);
        Values.AddRange(inner.Values);
    }
}

/// <summary>What the writer fills into a template.</summary>
internal enum Hole
{
    /// <summary>The next value, beside an operator.</summary>
    Operand,

    /// <summary>The next value, where it needs no brackets.</summary>
    Argument,

    /// <summary>The type of the method's numbers.</summary>
    NumberType,

    /// <summary>The static class of the method's vectors.</summary>
    VectorClass,
}
