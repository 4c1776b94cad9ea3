using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>How the equations become a recurrence in one direction. It is no part of the public contract.</summary>
/// <remarks>
/// Sites and shifts here count along the march, so they are negated for a backward one. Row t holds column a at site t +
/// leads[a], and is found from earlier rows by solving each equation i at site t + offsets[i].
/// </remarks>
/// <param name="leads">For each column, the newest shift that a step reads.</param>
/// <param name="offsets">For each equation, how far it is shifted.</param>
/// <param name="history">The number of earlier rows that a step may read.</param>
/// <param name="depth">
/// How many later rows' equations are needed to determine a row. It is 0 unless the leading Jacobian is singular.
/// </param>
/// <param name="preference">The unknown columns, in the order in which they make safe pivots in those later rows.</param>
/// <param name="seemsDegenerate">Whether no depth determined a row at a seeded point. Only the march can confirm it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MarchPlan(int[] leads, int[] offsets, int history, int depth, int[] preference, bool seemsDegenerate = false)
{
    internal bool SeemsDegenerate { get; } = seemsDegenerate;

    internal int[] Leads { get; } = leads;

    internal int[] Offsets { get; } = offsets;

    internal int History { get; } = history;

    internal int Depth { get; } = depth;

    internal int[] Preference { get; } = preference;
}
