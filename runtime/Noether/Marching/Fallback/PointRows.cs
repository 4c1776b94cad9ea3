using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// A run of rows as <see cref="MarchPointKernel"/> reads them, addressed by position. It slides along a march. A point that is
/// not known is NaN, and a multiplier 0.
/// </summary>
internal sealed class PointRows(PointLayout layout, int count)
{
    private readonly double[] values = new double[count * layout.Width];
    private readonly int width = layout.Width, direction = layout.Direction;
    private double[][] data = [];

    public long First { get; private set; }

    public long Last => First + count - 1;

    /// <summary>The numeric members.</summary>
    public double[] Constants { get; private set; } = [];

    public ref double this[long position, int column] => ref values[Offset(position) + column];

    public Span<double> Point(long position) => values.AsSpan(Offset(position), layout.Coordinates);

    public Span<double> Row(long position) => values.AsSpan(Offset(position), width);

    /// <summary>The three values of a coordinate before a position.</summary>
    public Extrapolation Before(long position, int column)
    {
        (int last, int stride) = (Offset(position - 1) + column, direction * width);
        return new(values[last], values[last - stride], values[last - (2 * stride)]);
    }

    /// <summary>The rows that a term at a position reads.</summary>
    public ReadOnlySpan<double> Window(MarchTerm term, long position) =>
        values.AsSpan(Offset(position) + (term.Rows.First * width), term.Rows.Count * width);

    /// <summary>Forgets every point, and reads a trajectory's members for the rows from a position on.</summary>
    public void Reset(Trajectory trajectory, long first)
    {
        (Constants, data, First) = (trajectory.Constants, trajectory.Data, first);
        Blank(first);
    }

    /// <summary>Moves forward, keeping the rows that stay.</summary>
    public void SlideTo(long first)
    {
        int kept = (int)Math.Clamp(Last - first + 1, 0, count), distance = (count - kept) * width;
        values.AsSpan(direction > 0 ? distance : 0, kept * width).CopyTo(values.AsSpan(direction > 0 ? 0 : distance));
        First = Math.Max(First, first);
        Blank(First + kept);
    }

    /// <summary>Becomes a copy of a longer run, from a position on. Only the rows between two positions are copied.</summary>
    public void CopyFrom(PointRows source, long first, long from, long to)
    {
        (Constants, data, First) = (source.Constants, source.data, first);
        long lowest = direction > 0 ? from : to;
        source.values.AsSpan(source.Offset(lowest), (int)(to - from + 1) * width).CopyTo(values.AsSpan(Offset(lowest)));
    }

    /// <summary>Copies in those of a curve's points that have rows here.</summary>
    public void Load(Sequence curve)
    {
        ShiftRange given = direction > 0 ? new(curve.First, curve.Last) : new(-curve.Last, -curve.First);
        for (long position = Math.Max(First, given.First); position <= Math.Min(Last, given.Last); position++)
        {
            for (int column = 0; column < layout.Coordinates; column++)
            {
                this[position, column] = curve[(int)(direction * position), column];
            }
        }
    }

    /// <summary>Copies the points between two positions into a curve.</summary>
    public void Store(Sequence curve, long from, long to)
    {
        for (int column = 0; column < layout.Coordinates; column++)
        {
            Span<double> target = curve.Column(column);
            for (long position = from; position <= to; position++)
            {
                target[(int)(direction * position) - curve.First] = this[position, column];
            }
        }
    }

    /// <summary>Copies in the multipliers that are known from a position on.</summary>
    public void LoadMultipliers(MarchValues known, long first)
    {
        int[] columns = layout.Kernel.Multipliers;
        for (int i = 0; i < columns.Length; i++)
        {
            if (columns[i] is int column and >= 0)
            {
                long last = Math.Min(Last, known.Newest[column]);
                for (long position = Math.Max(Math.Max(First, first), known.Oldest[column]); position <= last; position++)
                {
                    this[position, layout.Coordinates + i] = known[position, column];
                }
            }
        }
    }

    private int Offset(long position) => (int)(direction > 0 ? position - First : Last - position) * width;

    private void Blank(long from)
    {
        for (long position = from; position <= Last; position++)
        {
            Span<double> row = Row(position);
            long site = direction * position;
            for (int column = 0; column < layout.Unknowns; column++)
            {
                row[column] = column < layout.Coordinates ? double.NaN : 0;
            }

            for (int member = 0; member < data.Length; member++)
            {
                row[layout.Unknowns + member] = Trajectory.ValueAt(data[member], site);
            }

            row[^1] = site;
        }
    }
}
