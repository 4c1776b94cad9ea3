using System.Runtime.CompilerServices;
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

    public int Count => count;

    public long Last => First + count - 1;

    /// <summary>The numeric members.</summary>
    public double[] Constants { get; private set; } = [];

    public ref double this[long position, int column] => ref values[Offset(position) + column];

    public Span<double> Point(long position) => values.AsSpan(Offset(position), layout.Coordinates);

    public Span<double> Row(long position) => values.AsSpan(Offset(position), width);

    /// <summary>Gives a point, of the signs that mean nothing on its manifold, those of its neighbour.</summary>
    public void Align(long position, long neighbour) => layout.Frame.Align(Point(neighbour), Point(position));

    /// <summary>The three values of a coordinate before a position.</summary>
    public Extrapolation Before(long position, int column)
    {
        (int last, int stride) = (Offset(position - 1) + column, direction * width);
        return new(values[last], values[last - stride], values[last - (2 * stride)]);
    }

    /// <summary>
    /// The point at a position by Newton's backward differences: the line through the last two, and then each higher difference,
    /// up to a degree, for as long as they are known and shrink. Each error is what the next difference would be at that rate.
    /// </summary>
    public void Extrapolate(long position, int degree, Span<double> point, Span<double> errors)
    {
        Span<double> differences = stackalloc double[degree + 1];
        for (int column = 0; column < point.Length; column++)
        {
            for (int back = 0; back <= degree; back++)
            {
                differences[back] = this[position - 1 - back, column];
            }

            // One difference may be near zero by chance, so each is held against the larger of the two before it.
            (point[column], double last, double earlier) = (differences[0], double.MaxValue, 0);
            for (int order = 1; order <= degree; order++)
            {
                for (int back = 0; back <= degree - order; back++)
                {
                    differences[back] -= differences[back + 1];
                }

                if (!(Math.Abs(differences[0]) <= Math.Max(last, earlier)))
                {
                    break;
                }

                (point[column], last, earlier) = (point[column] + differences[0], Math.Abs(differences[0]), last);
            }

            errors[column] = earlier > last && earlier < double.MaxValue ? last * (last / earlier) : last;
        }
    }

    /// <summary>Marks each point from a position on that some coordinate does not reach smoothly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MarkRough(long first, Span<bool> marks)
    {
        marks.Clear();
        double[] values = this.values;
        for (int column = 0, stride = direction * width; column < layout.Coordinates; column++)
        {
            int at = Offset(first) + column;
            (double last, double second, double third) =
                (values[at - stride], values[at - (2 * stride)], values[at - (3 * stride)]);
            for (int i = 0; i < marks.Length; i++, at += stride)
            {
                double next = values[at];
                if (!new Extrapolation(last, second, third).Expects(next))
                {
                    marks[i] = true;
                }

                (last, second, third) = (next, last, second);
            }
        }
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
            int index = (int)(direction * from) - curve.First, at = Offset(from) + column;
            for (long left = to - from; left >= 0; left--, index += direction, at += direction * width)
            {
                target[index] = values[at];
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

    /// <summary>Copies in the multipliers of a start, but for those that are NaN.</summary>
    public void LoadMultipliers(Sequence start)
    {
        int[] columns = layout.Kernel.Multipliers;
        for (long position = First; position <= Last; position++)
        {
            long site = direction * position;
            for (int i = 0; i < columns.Length && site >= start.First && site <= start.Last; i++)
            {
                if (columns[i] >= 0 && start[(int)site, columns[i]] is double value && !double.IsNaN(value))
                {
                    this[position, layout.Coordinates + i] = value;
                }
            }
        }
    }

    private int Offset(long position) => (int)(direction > 0 ? position - First : Last - position) * width;

    private void Blank(long from)
    {
        (int length, int coordinates, int unknowns) = ((int)(Last - from + 1), layout.Coordinates, layout.Unknowns);
        long site = direction > 0 ? from : -Last;
        Span<double> rows = values.AsSpan(direction > 0 ? values.Length - (length * width) : 0, length * width);
        rows.Fill(double.NaN);
        for (int at = 0; at < rows.Length; at += width, site++)
        {
            for (int column = coordinates; column < unknowns; column++)
            {
                rows[at + column] = 0;
            }

            for (int member = 0; member < data.Length; member++)
            {
                rows[at + unknowns + member] = Trajectory.ValueAt(data[member], site);
            }

            rows[at + width - 1] = site;
        }
    }
}
