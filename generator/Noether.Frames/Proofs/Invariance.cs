namespace Noether.Frames;

/// <summary>Tells which expressions in the points the group's flow leaves unchanged.</summary>
internal sealed class Invariance(GroupAction action, IReadOnlyList<Sample> samples)
{
    private const int Votes = 3;
    private readonly Dictionary<Sample, Rates> flows = [];

    public bool Holds(Node node)
    {
        int still = 0, moving = 0;
        for (int i = 0; i < samples.Count && still < Votes && moving < Votes; i++)
        {
            if (!flows.TryGetValue(samples[i], out Rates? flow))
            {
                var random = new SeededRandom(i);
                flows[samples[i]] = flow = action.Flow(
                    samples[i], Numeric.Values(Matrix.Tabulate(action.Infinitesimals.Columns, _ => ""), _ => random.Uniform(0.5, 1.5)));
            }

            still += flow[node] == 0 ? 1 : 0;
            moving += Math.Abs(flow[node]) > 0 ? 1 : 0;
        }

        return still > moving;
    }
}
