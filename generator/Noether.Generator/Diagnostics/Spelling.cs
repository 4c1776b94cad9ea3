using Noether.Typesetting;

namespace Noether.Generator;

internal static class Spelling
{
    /// <summary>The known name that a misspelt one most likely means, or null if none is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string? nearest = null;
        int least = name.Length > 100 ? 0 : 1 + ((name.Length + 1) / 3);
        foreach (string candidate in known)
        {
            int distance = SpeltOut(name) == SpeltOut(candidate) ? 0
                : Math.Abs(name.Length - candidate.Length) >= least ? least
                : Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            (nearest, least) = distance < least ? (candidate, distance) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>κ and kappa are one letter to a reader.</summary>
    private static string SpeltOut(string name) => name.Length == 1 ? GreekLetters.NameOf(name[0]) ?? name : name;

    /// <summary>The number of insertions, deletions, replacements and swaps of neighbours between two words.</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
