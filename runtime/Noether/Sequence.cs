using System.Diagnostics.CodeAnalysis;

namespace Noether;

/// <summary>
/// Values on a run of lattice sites, such as a curve or its invariants, stored one contiguous column per component.
/// </summary>
public sealed class Sequence
{
    private readonly double[] values;
    private readonly int offset;
    private readonly int stride;

    /// <summary>Creates a sequence of zeros.</summary>
    /// <param name="dimension">The number of components at each site.</param>
    /// <param name="count">The number of sites.</param>
    /// <param name="first">The number of the first site.</param>
    public Sequence(int dimension, int count, int first = 0)
        : this(new double[SequenceChecks.Size(dimension, count, first)], 0, count, dimension, count, first)
    {
    }

    internal Sequence(double[] values, int offset, int stride, int dimension, int count, int first)
    {
        (this.values, this.offset, this.stride) = (values, offset, stride);
        (Dimension, Count, First) = (dimension, count, first);
    }

    /// <summary>The number of components at each site.</summary>
    public int Dimension { get; }

    /// <summary>The number of the first site.</summary>
    public int First { get; private set; }

    /// <summary>The number of sites.</summary>
    public int Count { get; private set; }

    /// <summary>The number of the last site.</summary>
    public int Last => First + Count - 1;

    private Span<double> Extent => Count == 0 ? [] : values.AsSpan(offset, ((Dimension - 1) * stride) + Count);

    /// <summary>One component at one site.</summary>
    /// <param name="site">A site number, from <see cref="First"/> to <see cref="Last"/>.</param>
    /// <param name="component">A column index, from 0.</param>
    public double this[int site, int component]
    {
        get => values[IndexOf(site, component)];
        set => values[IndexOf(site, component)] = value;
    }

    /// <summary>Copies rows, one per site, into a new sequence.</summary>
    /// <param name="rows">At least one row; all of one length.</param>
    /// <param name="first">The site number of the first row.</param>
    public static Sequence FromRows(IReadOnlyList<double[]> rows, int first = 0)
    {
        var sequence = new Sequence(SequenceChecks.Width(rows), rows.Count, first);
        for (int i = 0; i < rows.Count; i++)
        {
            for (int component = 0; component < sequence.Dimension; component++)
            {
                sequence[first + i, component] = rows[i][component];
            }
        }

        return sequence;
    }

    /// <summary>One component at every site. Index 0 is site <see cref="First"/>, and writes reach the sequence.</summary>
    /// <param name="component">A column index, from 0.</param>
    public Span<double> Column(int component)
    {
        if ((uint)component >= (uint)Dimension)
        {
            ThrowOutside(First, component);
        }

        return values.AsSpan(offset + (component * stride), Count);
    }

    /// <summary>A copy of every component at one site.</summary>
    /// <param name="site">A site number.</param>
    public double[] Row(int site)
    {
        double[] row = new double[Dimension];
        for (int component = 0; component < row.Length; component++)
        {
            row[component] = this[site, component];
        }

        return row;
    }

    /// <summary>A view of some sites. It keeps their numbers and shares their storage.</summary>
    /// <param name="first">The number of the view's first site.</param>
    /// <param name="count">The number of sites.</param>
    public Sequence Slice(int first, int count)
    {
        SequenceChecks.CheckSlice(first, count, First, Count);
        return new Sequence(values, offset + (first - First), stride, Dimension, count, first);
    }

    /// <summary>A copy with storage of its own.</summary>
    public Sequence Copy()
    {
        var copy = new Sequence(Dimension, Count, First);
        CopyTo(copy);
        return copy;
    }

    /// <inheritdoc/>
    public override string ToString() => SequenceChecks.Describe(Dimension, First, Count);

    /// <summary>Writes the values into a sequence of the same shape.</summary>
    internal void CopyTo(Sequence target)
    {
        for (int component = 0; component < Dimension; component++)
        {
            Column(component).CopyTo(target.Column(component));
        }
    }

    /// <summary>
    /// Whether the parts of an array that two sequences span overlap. The results of an ensemble lie side by side in one.
    /// </summary>
    internal bool SharesStorageWith(Sequence other) => Extent.Overlaps(other.Extent);

    /// <summary>Points a buffer that no caller has seen at other sites, no more of them than it was made for.</summary>
    internal void Renumber(int first, int count) => (First, Count) = (first, count);

    private int IndexOf(int site, int component)
    {
        if ((uint)(site - First) >= (uint)Count || (uint)component >= (uint)Dimension)
        {
            ThrowOutside(site, component);
        }

        return offset + (component * stride) + (site - First);
    }

    [DoesNotReturn]
    private void ThrowOutside(int site, int component) => throw SequenceChecks.Outside(site, component, Dimension, First, Count);
}
