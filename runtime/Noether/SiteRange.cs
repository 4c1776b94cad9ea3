using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether;

/// <summary>The sites from first to last. It is empty when last is below first.</summary>
internal readonly record struct SiteRange(int First, int Last)
{
    public int Count => Math.Max(0, Last - First + 1);

    public static SiteRange Of(Sequence sequence) => new(sequence.First, sequence.Last);

    /// <summary>Names a run of sites in a message.</summary>
    public static string Sites(int first, int count) =>
        count == 0 ? "no sites" : Invariant($"sites {first} to {(long)first + count - 1}");

    public bool Contains(int site) => site >= First && site <= Last;

    public SiteRange Intersect(SiteRange other) => new(Math.Max(First, other.First), Math.Min(Last, other.Last));

    /// <summary>The sites from which all of some shifts stay within this range.</summary>
    public SiteRange Reading(ShiftRange shifts) => new(First - shifts.First, Last - shifts.Last);

    public override string ToString() => Sites(First, Count);
}
