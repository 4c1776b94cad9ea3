namespace Noether.Frames;

/// <summary>
/// Tells at sample curves which expressions in the points the group's flow moves. It proposes or refutes, and proves nothing.
/// </summary>
internal sealed class SampleFlow(GroupAction action, IReadOnlyList<Sample> samples)
{
    /// <summary>Rounding can mislead on one wild curve, so the first verdict to get this many votes stands.</summary>
    private const int Votes = 3;

    private readonly List<Rates> flows = [];

    public bool SeemsStill(Node node)
    {
        int still = 0, moving = 0;
        for (int i = 0; i < samples.Count && still < Votes && moving < Votes; i++)
        {
            if (i == flows.Count)
            {
                var random = new SeededRandom(i);
                flows.Add(action.Flow(
                    samples[i], [.. Enumerable.Range(0, action.Infinitesimals.Columns).Select(_ => random.Uniform(0.5, 1.5))]));
            }

            still += flows[i][node] == 0 ? 1 : 0;
            moving += Math.Abs(flows[i][node]) > 0 ? 1 : 0;
        }

        return still > moving;
    }
}
