namespace Noether;

/// <summary>
/// Values of any number type on a run of lattice sites. Since most types have no NaN, a value may be marked absent.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class Sequence<T>
{
    private readonly T[] values;
    private readonly bool[] present;

    /// <summary>Creates a sequence whose values are all absent until they are set.</summary>
    /// <param name="dimension">The number of components at each site.</param>
    /// <param name="count">The number of sites.</param>
    /// <param name="first">The number of the first site.</param>
    public Sequence(int dimension, int count, int first = 0)
    {
        values = new T[SequenceChecks.Size(dimension, count, first)];
        present = new bool[values.Length];
        (Dimension, Count, First) = (dimension, count, first);
    }

    /// <summary>The number of components at each site.</summary>
    public int Dimension { get; }

    /// <summary>The number of the first site.</summary>
    public int First { get; }

    /// <summary>The number of sites.</summary>
    public int Count { get; }

    /// <summary>The number of the last site.</summary>
    public int Last => First + Count - 1;

    /// <summary>One component at one site.</summary>
    /// <param name="site">A site number, from <see cref="First"/> to <see cref="Last"/>.</param>
    /// <param name="component">A column index, from 0.</param>
    /// <exception cref="DomainException">The value that is read is absent.</exception>
    public T this[int site, int component]
    {
        get => present[IndexOf(site, component)]
            ? values[IndexOf(site, component)]
            : throw new DomainException(site, FormattableString.Invariant($"column {component} has a value"));
        set => (values[IndexOf(site, component)], present[IndexOf(site, component)]) = (value, true);
    }

    /// <summary>Whether the site lies within the sequence and the component has a value there.</summary>
    /// <param name="site">A site number.</param>
    /// <param name="component">A column index, from 0.</param>
    public bool HasValue(int site, int component) => site >= First && site <= Last && present[IndexOf(site, component)];

    /// <summary>A copy of some sites, which keeps their numbers.</summary>
    /// <param name="first">The number of the copy's first site.</param>
    /// <param name="count">The number of sites.</param>
    public Sequence<T> Copy(int first, int count)
    {
        SequenceChecks.CheckSlice(first, count, First, Count);
        var copy = new Sequence<T>(Dimension, count, first);
        Array.Copy(values, (first - First) * Dimension, copy.values, 0, copy.values.Length);
        Array.Copy(present, (first - First) * Dimension, copy.present, 0, copy.present.Length);
        return copy;
    }

    /// <inheritdoc/>
    public override string ToString() => SequenceChecks.Describe(Dimension, First, Count);

    private int IndexOf(int site, int component) => (uint)(site - First) < (uint)Count && (uint)component < (uint)Dimension
        ? ((site - First) * Dimension) + component
        : throw SequenceChecks.Outside(site, component, Dimension, First, Count);
}
