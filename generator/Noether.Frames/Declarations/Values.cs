using System.Collections;

namespace Noether.Frames;

/// <summary>An immutable list that is equal to another with equal items.</summary>
internal sealed class Values<T>(IEnumerable<T> items) : IReadOnlyList<T>
    where T : class
{
    private readonly T[] items = [.. items];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is Values<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode() => items.Length == 0 ? 0 : items[0].GetHashCode() + items.Length;
}
