namespace Noether.Marching;

/// <summary>Reports the fraction of some work that is done, each time that it passes a whole percent.</summary>
internal struct ProgressReporter(IProgress<double>? progress, long total)
{
    private long reported;

    public void Report(long done)
    {
        if (progress is not null && total > 0 && 100 * done / total is long percent && percent > reported)
        {
            reported = percent;
            progress.Report((double)done / total);
        }
    }
}
