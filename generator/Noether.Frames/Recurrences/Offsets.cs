namespace Noether.Frames;

/// <summary>
/// Pryce's offsets, by Pantelides' algorithm: the least shifts of the equations after which each can be paired with a column
/// whose newest value it reads.
/// </summary>
internal sealed class Offsets
{
    private const int Absent = int.MinValue / 2;

    private readonly int[][] highest;
    private readonly int[] equationOf;

    private Offsets(MarchSystem system, int direction)
    {
        int n = system.Unknowns;
        (Equations, Columns, equationOf, highest) =
            (new int[n], Filled(n, Absent), Filled(n, -1), Matrix.Tabulate(n, _ => Filled(n, Absent)));
        foreach ((int equation, Symbol on, _) in system.Dependences)
        {
            highest[equation][on.Index] = Math.Max(highest[equation][on.Index], direction * on.Shift);
            Columns[on.Index] = Math.Max(Columns[on.Index], direction * on.Shift);
        }
    }

    /// <summary>How far each equation is shifted along the march.</summary>
    public int[] Equations { get; }

    /// <summary>Each column's newest shift in the shifted equations.</summary>
    public int[] Columns { get; }

    /// <summary>The offsets, or null if no pairing exists at any.</summary>
    public static Offsets? Find(MarchSystem system, int direction)
    {
        var pairing = new Offsets(system, direction);
        int n = system.Unknowns;
        for (int equation = 0; equation < n; equation++)
        {
            if (!pairing.Augment(equation, new bool[n], newestOnly: false))
            {
                return null;
            }
        }

        var offsets = new Offsets(system, direction);
        for (int equation = 0; equation < n; equation++)
        {
            for (bool[] visited = new bool[n]; !offsets.Augment(equation, visited, newestOnly: true); visited = new bool[n])
            {
                // These equations outnumber the newest values that they read, so all of them move on one site.
                offsets.Equations[equation]++;
                for (int column = 0; column < n; column++)
                {
                    if (visited[column])
                    {
                        offsets.Columns[column]++;
                        offsets.Equations[offsets.equationOf[column]]++;
                    }
                }
            }
        }

        return offsets;
    }

    private static int[] Filled(int count, int value)
    {
        int[] values = new int[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = value;
        }

        return values;
    }

    private bool Augment(int equation, bool[] visited, bool newestOnly)
    {
        for (int column = 0; column < visited.Length; column++)
        {
            int shift = highest[equation][column];
            if (shift != Absent && !visited[column] && (!newestOnly || shift + Equations[equation] == Columns[column]))
            {
                visited[column] = true;
                if (equationOf[column] < 0 || Augment(equationOf[column], visited, newestOnly))
                {
                    equationOf[column] = equation;
                    return true;
                }
            }
        }

        return false;
    }
}
