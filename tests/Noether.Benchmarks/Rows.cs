namespace Noether.Benchmarks;

/// <summary>Prints rows of the table, as Markdown.</summary>
internal static class Rows
{
    public static string Time(double seconds) => seconds switch
    {
        < 1e-6 => $"{seconds * 1e9:G3} ns",
        < 1e-3 => $"{seconds * 1e6:G3} µs",
        < 1 => $"{seconds * 1e3:G3} ms",
        _ => $"{seconds:G3} s",
    };

    public static void Row(string work, string peer, Func<(double Ours, double Theirs)> measure)
    {
        try
        {
            (double ours, double theirs) = measure();
            Console.WriteLine($"| {work} | {Time(ours)} | {peer} | {Time(theirs)} | {theirs / ours:G3} |");
        }
        catch (MissingPeerException e)
        {
            Console.WriteLine($"| {work} | | {peer} | | skipped: {e.Message} |");
        }
    }

    public static void Agree(string work, double ours, double theirs, double tolerance)
    {
        if (!(Math.Abs(ours - theirs) <= tolerance * Math.Abs(theirs)))
        {
            throw new InvalidOperationException(
                $"{work}: we reach {ours:R} and the other side {theirs:R}, so the times do not compare.");
        }
    }
}
