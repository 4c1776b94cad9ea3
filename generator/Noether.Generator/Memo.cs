namespace Noether.Generator;

/// <summary>Keeps the most recently used results of a costly function. A call that throws leaves nothing behind.</summary>
internal sealed class Memo<TKey, TValue>(int capacity)
    where TKey : class
    where TValue : class
{
    private readonly List<Entry> entries = [];
    private int misses;

    /// <summary>How often the function has run.</summary>
    public int Misses => misses;

    public TValue Get(TKey key, Func<TValue> compute)
    {
        Entry? entry;
        lock (entries)
        {
            entry = entries.Find(known => known.Key.Equals(key));
        }

        if (entry is null)
        {
            Interlocked.Increment(ref misses);
            entry = new Entry(key, compute());
        }

        lock (entries)
        {
            entries.Remove(entry);
            entries.Add(entry);
            entries.RemoveRange(0, Math.Max(0, entries.Count - capacity));
        }

        return entry.Value;
    }

    private sealed class Entry(TKey key, TValue value)
    {
        public TKey Key { get; } = key;

        public TValue Value { get; } = value;
    }
}
