namespace Noether.Marching;

/// <summary>The known values of one march, by position. It holds either the whole result or a window that slides along.</summary>
internal sealed class MarchValues(Sequence values, int direction)
{
    private Sequence storage = values;
    private int capacity = values.Count;

    public Sequence Sequence { get; private set; } = values;

    /// <summary>What to add to a site number of <see cref="Sequence"/> to get the true site.</summary>
    public long Origin { get; private set; }

    /// <summary>Each column's first known position. It lies past <see cref="Newest"/> if there is none.</summary>
    public long[] Oldest { get; } = new long[values.Dimension];

    /// <summary>Each column's last known position.</summary>
    public long[] Newest { get; } = new long[values.Dimension];

    public long FirstPosition => direction * (Origin + (direction > 0 ? Sequence.First : Sequence.Last));

    public long LastPosition => FirstPosition + Sequence.Count - 1;

    public double this[long position, int column]
    {
        get => Sequence[Local(position), column];
        set => Sequence[Local(position), column] = value;
    }

    /// <summary>
    /// The number for a window's first site: the true one, which a formula may read, unless a stream has outrun it.
    /// </summary>
    public static int LocalFirstSite(long site) => Math.Abs(site) < int.MaxValue / 2 ? (int)site : 0;

    /// <summary>The site number in <see cref="Sequence"/> of a position.</summary>
    public int Local(long position) => (int)((direction * position) - Origin);

    public bool IsEmpty(int column) => Newest[column] < Oldest[column];

    public bool Has(long position, int column) => position >= Oldest[column] && position <= Newest[column];

    /// <summary>
    /// The known value nearest to a position, or 0. It stands in where a formula reads a value that it does not depend on.
    /// </summary>
    public double Nearest(long position, int column) =>
        IsEmpty(column) ? 0 : this[Math.Clamp(position, Oldest[column], Newest[column]), column];

    /// <summary>The three values of a column before a position.</summary>
    public Extrapolation Before(long position, int column) =>
        new(OrNaN(position - 1, column), OrNaN(position - 2, column), OrNaN(position - 3, column));

    public double OrNaN(long position, int column) => Has(position, column) ? this[position, column] : double.NaN;

    /// <summary>Sets the value after a column's newest, or its first.</summary>
    public void Append(long position, int column, double value)
    {
        Oldest[column] = IsEmpty(column) ? position : Oldest[column];
        (Newest[column], this[position, column]) = (position, value);
    }

    /// <summary>Forgets every value.</summary>
    public void Clear()
    {
        Array.Fill(Oldest, FirstPosition);
        Array.Fill(Newest, FirstPosition - 1);
    }

    /// <summary>Makes room for the whole of another march, whose sites these are. Their values are not set.</summary>
    public void Reuse(int first, int count)
    {
        if (count > capacity)
        {
            (storage, capacity) = (new ResultArena(expected: 1).Take(storage.Dimension, count, first), count);
        }

        storage.Renumber(first, count);
        Sequence = storage;
    }

    /// <summary>Renumbers the window, without moving its values.</summary>
    public void PlaceAt(long firstPosition)
    {
        long site = direction > 0 ? firstPosition : -(firstPosition + Sequence.Count - 1);
        Sequence.Renumber(LocalFirstSite(site), Sequence.Count);
        Origin = site - Sequence.First;
    }

    /// <summary>Moves the window forward, keeping the values that stay in it.</summary>
    public void SlideTo(long firstPosition)
    {
        int distance = (int)Math.Clamp(firstPosition - FirstPosition, 0, Sequence.Count);
        for (int column = 0; column < Sequence.Dimension; column++)
        {
            Span<double> all = Sequence.Column(column);
            (direction > 0 ? all[distance..] : all[..^distance]).CopyTo(direction > 0 ? all : all[distance..]);
            Oldest[column] = Math.Max(Oldest[column], FirstPosition + distance);
        }

        PlaceAt(FirstPosition + distance);
    }

    /// <summary>Sets every value that is not known to NaN.</summary>
    public void BlankUnknown()
    {
        for (int column = 0; column < Sequence.Dimension; column++)
        {
            Span<double> all = Sequence.Column(column);
            int before = IsEmpty(column) ? all.Length : (int)(Oldest[column] - FirstPosition);
            int after = IsEmpty(column) ? 0 : (int)(LastPosition - Newest[column]);
            all[..(direction > 0 ? before : after)].Fill(double.NaN);
            all[^(direction > 0 ? after : before)..].Fill(double.NaN);
        }
    }

    /// <summary>Drops the sites that the march never reached.</summary>
    public void Trim()
    {
        long last = FirstPosition - 1;
        for (int column = 0; column < Sequence.Dimension; column++)
        {
            last = IsEmpty(column) ? last : Math.Max(last, Newest[column]);
        }

        Sequence = Sequence.Slice(direction > 0 ? Sequence.First : Local(last), (int)(last - FirstPosition + 1));
    }

    public MarchValues Copy(ResultArena arena)
    {
        var copy = new MarchValues(arena.Take(Sequence.Dimension, Sequence.Count, Sequence.First), direction);
        Sequence.CopyTo(copy.Sequence);
        Oldest.CopyTo(copy.Oldest, 0);
        Newest.CopyTo(copy.Newest, 0);
        return copy;
    }
}
