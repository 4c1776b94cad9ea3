using Noether.Typesetting;

namespace Noether.CompilerServices;

/// <summary>A derivation's formulas, as generated code holds them. It is no part of the public contract.</summary>
/// <param name="formulas">Each line, with the index of the box that typesets it.</param>
/// <param name="words">The texts of the tokens.</param>
/// <param name="boxes">
/// The boxes, each after its parts. A token is its kind and the index of its word. Any other box is its kind, the number of its
/// parts, and their indices.
/// </param>
[System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
public sealed class FormulaTable((string Section, string Name, string Text, int Box)[] formulas, string[] words, int[] boxes)
{
    internal (Formula Formula, Box Layout)[] Read()
    {
        List<Box> read = [];
        for (int next = 0; next < boxes.Length;)
        {
            (var kind, int number) = ((BoxKind)boxes[next++], boxes[next++]);
            Box[] parts = kind < BoxKind.Row ? [] : Array.ConvertAll(boxes[next..(next + number)], index => read[index]);
            read.Add(new(kind, kind < BoxKind.Row ? words[number] : "", parts));
            next += parts.Length;
        }

        return Array.ConvertAll(formulas, line =>
            (new Formula(line.Section, line.Name, line.Text, LatexWriter.Write(read[line.Box])), read[line.Box]));
    }
}
