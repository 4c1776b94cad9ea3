using Noether.Typesetting;

namespace Noether.CodeGen;

/// <summary>Typeset formulas as the numbers that the runtime's <c>FormulaTable</c> reads. Equal boxes stand in it once.</summary>
internal sealed class BoxTable
{
    private readonly Dictionary<string, int> words = [];
    private readonly Dictionary<int[], int> boxes = new(new SameNumbers());

    public List<string> Words { get; } = [];

    public List<int> Numbers { get; } = [];

    /// <summary>Adds a box after its parts, and gives its index.</summary>
    public int Add(Box box)
    {
        int[] numbers = box.Kind < BoxKind.Row
            ? [(int)box.Kind, Word(box.Text)]
            : [(int)box.Kind, box.Parts.Length, .. box.Parts.Select(Add)];
        if (!boxes.TryGetValue(numbers, out int index))
        {
            boxes.Add(numbers, index = boxes.Count);
            Numbers.AddRange(numbers);
        }

        return index;
    }

    private int Word(string text)
    {
        if (!words.TryGetValue(text, out int index))
        {
            words.Add(text, index = words.Count);
            Words.Add(text);
        }

        return index;
    }

    private sealed class SameNumbers : IEqualityComparer<int[]>
    {
        public bool Equals(int[] x, int[] y) => x.SequenceEqual(y);

        public int GetHashCode(int[] obj) => obj.Aggregate(0, (hash, number) => unchecked((hash * 1_000_003) + number));
    }
}
