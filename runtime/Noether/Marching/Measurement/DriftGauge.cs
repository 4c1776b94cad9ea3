namespace Noether.Marching;

/// <summary>A way to compute Noether's k site by site.</summary>
internal interface INoetherSum
{
    /// <summary>
    /// The size of the terms that make k at the present site, before any cancel. Rounding error is relative to it.
    /// </summary>
    double RoundingScale();
}

/// <summary>Keeps the first value of a conserved quantity, and its largest relative change.</summary>
internal sealed class DriftGauge(int size)
{
    /// <summary>A k below this part of the terms that make it has lost half its digits, and counts as zero.</summary>
    private const double Zero = 1e-8;

    /// <summary>A smaller drift than this shows that k has digits, so its rounding scale is not needed.</summary>
    private const double Evident = 1e-10;

    private readonly double[] reference = new double[size];
    private double referenceScale;
    private bool hasReference;
    private Sequence? bySite;
    private SiteRange recorded;

    /// <summary>k at the first site.</summary>
    public double[] Constants { get; } = new double[size];

    public bool HasConstants { get; private set; }

    public double Drift { get; private set; }

    /// <summary>
    /// Whether k has been carried into another frame, so that it no longer compares with <see cref="Constants"/>.
    /// </summary>
    public bool HasRestarted { get; private set; }

    /// <summary>The sites that were written.</summary>
    public Sequence Recorded => bySite!.Slice(recorded.Count > 0 ? recorded.First : bySite.First, recorded.Count);

    /// <param name="record">Receives k at each site, or null.</param>
    public void Reset(Sequence? record) =>
        (bySite, recorded, HasConstants, hasReference, HasRestarted, Drift) = (record, new(0, -1), false, false, false, 0);

    /// <summary>Takes the next value for the reference, and records no more sites.</summary>
    public void Restart() => (hasReference, HasRestarted) = (false, true);

    /// <param name="site">The site.</param>
    /// <param name="k">Noether's k there.</param>
    /// <param name="conserved">k less what terms without the symmetry have added to it.</param>
    /// <param name="scale">The largest term of that.</param>
    /// <param name="source">What computed it.</param>
    public void Add(long site, ReadOnlySpan<double> k, ReadOnlySpan<double> conserved, double scale, INoetherSum source)
    {
        if (!hasReference)
        {
            conserved.CopyTo(reference);
            k[..(HasConstants ? 0 : size)].CopyTo(Constants);
            (hasReference, HasConstants, referenceScale) = (true, true, scale);
        }

        double change = 0;
        for (int j = 0; j < size; j++)
        {
            change = Math.Max(change, Math.Abs(conserved[j] - reference[j]));
        }

        referenceScale = Math.Max(referenceScale, scale);
        if (change > Drift * referenceScale)
        {
            double rounding = change > Evident * referenceScale ? source.RoundingScale() : 0;
            Drift = Math.Max(Drift, change / (referenceScale <= Zero * rounding ? rounding : referenceScale));
        }

        if (bySite is not null && !HasRestarted && site >= bySite.First && site <= bySite.Last)
        {
            int at = (int)site;
            recorded = recorded.Count == 0 ? new(at, at) : new(Math.Min(recorded.First, at), Math.Max(recorded.Last, at));
            for (int j = 0; j < size; j++)
            {
                bySite[at, j] = k[j];
            }
        }
    }
}
