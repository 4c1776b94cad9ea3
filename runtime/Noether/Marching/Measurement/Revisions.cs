namespace Noether.Marching;

/// <summary>How much the equations changed the values of a start.</summary>
internal sealed class Revisions(int columns)
{
    /// <summary>The largest relative change with which a start counts as agreeing: about half the digits.</summary>
    public const double Agreed = 1e-8;

    /// <summary>A value below this part of its natural scale is zero, as far as points can tell.</summary>
    private const double Zero = 1e-9;

    /// <summary>Only a value below this part of the others, or of 1, is worth the cost of finding its natural scale.</summary>
    private const double Small = 1e-6;

    private readonly (double Change, double Scale)[] worst = new (double, double)[columns];
    private bool isPending;

    /// <summary>The largest relative change.</summary>
    public double Mismatch { get; private set; }

    public void Clear()
    {
        Array.Clear(worst);
        (Mismatch, isPending) = (0, false);
    }

    /// <summary>Only the figure is kept.</summary>
    public Revisions Copy() => new(0) { Mismatch = Mismatch };

    /// <summary>Records a change to a column, with the size of its values there.</summary>
    public void Add(int column, double change, double scale)
    {
        if (!(change / scale <= worst[column].Change / worst[column].Scale))
        {
            (worst[column], Mismatch, isPending) = ((change, scale), Math.Max(Mismatch, change / scale), true);
        }
    }

    /// <summary>Records the relative change to given points.</summary>
    public void Add(double relative) => Mismatch = Math.Max(Mismatch, relative);

    /// <summary>Whether a new change may look large only because the true value is zero. It says so once.</summary>
    public bool NeedsScales()
    {
        (double largest, double least) = (1, double.PositiveInfinity);
        for (int column = 0; column < worst.Length && isPending; column++)
        {
            (double change, double scale) = worst[column];
            (largest, least) = (Math.Max(largest, scale), change > Agreed * scale ? Math.Min(least, scale) : least);
        }

        isPending = false;
        return least <= Small * largest;
    }

    /// <summary>Measures the change to each value that is zero by its natural scale, such as a radian for an angle.</summary>
    public void Rescale(ReadOnlySpan<double> natural)
    {
        Mismatch = 0;
        for (int column = 0; column < worst.Length; column++)
        {
            ref (double Change, double Scale) entry = ref worst[column];
            entry.Scale = column < natural.Length && entry.Scale <= Zero * natural[column] ? natural[column] : entry.Scale;
            Mismatch = entry.Change > 0 ? Math.Max(Mismatch, entry.Change / entry.Scale) : Mismatch;
        }
    }
}
