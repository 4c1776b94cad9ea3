using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// The equations in the plain points, read in one direction. Each unknown column has one, the action's derivative by it. The step
/// that finds the point at position n takes each equation where that point is the newest it reads.
/// </summary>
internal sealed class PointLayout
{
    /// <summary>The most later points whose equations are stacked below those of a singular step.</summary>
    public const int MaxDepth = 4;

    public PointLayout(MarchLayout layout)
    {
        (Kernel, Frame, Direction) = (layout.Kernel.Points, layout.Frame, layout.Direction);
        (Coordinates, Members) = (Frame.Shape.Dimension, layout.Problem.DataNames.Length);
        Unknowns = Coordinates + Kernel.Multipliers.Length;
        Width = Unknowns + Members + 1;
        (Ahead, Behind, Leads) = (new int[Unknowns], new int[Unknowns], new int[Unknowns]);
        Array.Fill(Ahead, int.MinValue);
        Array.Fill(Leads, int.MinValue, Coordinates, Unknowns - Coordinates);
        foreach ((int equation, int column, int distance) in Couplings())
        {
            if (column < Coordinates)
            {
                (Ahead[equation], Behind[equation]) =
                    (Math.Max(Ahead[equation], distance), Math.Max(Behind[equation], -distance));
            }
        }

        Ahead.AsSpan().Replace(int.MinValue, 0);

        // The equation of a coordinate that only constraints read determines no point. It goes with its multipliers' other ones.
        bool[] isMassless = [.. Ahead.Select((ahead, column) => column < Coordinates && ahead == 0 && Behind[column] == 0)];
        foreach ((int equation, int column, int distance) in Couplings().OrderBy(coupling => isMassless[coupling.Equation]))
        {
            if (column >= Coordinates && isMassless[equation] && Leads[column] != int.MinValue)
            {
                Ahead[equation] = Math.Max(Ahead[equation], distance - Leads[column]);
            }
            else if (column >= Coordinates)
            {
                Leads[column] = Math.Max(Leads[column], distance - Ahead[equation]);
            }
        }

        Leads.AsSpan().Replace(int.MinValue, 0);
        for (int column = 0; column < Unknowns; column++)
        {
            // The start must also hold the last constraint that lies within it.
            StartPoints = Math.Max(StartPoints, Ahead[column] + Behind[column] + (column < Coordinates ? 0 : 1));
        }

        foreach (MarchTerm term in Kernel.Terms)
        {
            Margin = Math.Max(Margin, term.Rows.Count);
            Results = Math.Max(Results, (2 * term.Variables.Length) + term.Hessian.Length + term.Logarithms + term.Denominators);
            HasBounds |= term.IsBound;
        }

        // The kernel writes only the entries that are not zero as written.
        double[] infinitesimals = new double[Coordinates * Frame.Shape.GroupDimension];
        Array.Fill(infinitesimals, double.MaxValue);
        Kernel.Infinitesimals(new double[Width], infinitesimals);
        Moves = Array.ConvertAll(infinitesimals, entry => entry != double.MaxValue);
        Families = FindFamilies();
    }

    public MarchPointKernel Kernel { get; }

    public FrameKernel Frame { get; }

    /// <summary>1 or −1.</summary>
    public int Direction { get; }

    public int Coordinates { get; }

    /// <summary>The number of coordinates and of equalities' multipliers.</summary>
    public int Unknowns { get; }

    /// <summary>The number of array members.</summary>
    public int Members { get; }

    /// <summary>The number of values in a row.</summary>
    public int Width { get; }

    /// <summary>For each equation, how far past its own position its newest point lies.</summary>
    public int[] Ahead { get; }

    /// <summary>For each equation, how far before its own position its oldest point lies.</summary>
    public int[] Behind { get; }

    /// <summary>For each unknown, the position that a step finds, counted from its point.</summary>
    public int[] Leads { get; }

    /// <summary>How many points a start needs: 2p for terms that span p + 1.</summary>
    public int StartPoints { get; } = 1;

    /// <summary>The most rows that one term reads.</summary>
    public int Margin { get; } = 1;

    /// <summary>The most values that the kernel writes at once.</summary>
    public int Results { get; } = 2;

    public bool HasBounds { get; }

    /// <summary>
    /// For each unknown, the first column that the group mixes it with, as a rotation does x and y. Those share a unit, and their
    /// rounding error. This only sets scales, so a seeded point may decide it.
    /// </summary>
    public int[] Families { get; }

    /// <summary>Coordinates × generators: whether the one is ever moved by the other, and so shares its rounding error.</summary>
    public bool[] Moves { get; }

    /// <summary>How many rows on either side of its point a step may read. It predicts from the last three.</summary>
    public int Reach => Math.Max(StartPoints, 3) + (2 * Margin) + MaxDepth;

    /// <summary>The column of the rows that holds a result's multiplier, or −1 if that is a bound's.</summary>
    public int ColumnOf(int multiplier) =>
        Array.IndexOf(Kernel.Multipliers, multiplier) is int index and >= 0 ? Coordinates + index : -1;

    /// <summary>The position of a term whose newest point is at a position.</summary>
    public long EndingAt(MarchTerm term, long position) => position - (Direction > 0 ? term.Points.Last : -term.Points.First);

    /// <summary>
    /// Each dependence of an equation on a column, with the distance along the march from the one to the other.
    /// </summary>
    private IEnumerable<(int Equation, int Column, int Distance)> Couplings()
    {
        foreach (MarchTerm term in Kernel.Terms)
        {
            foreach ((int first, int second) in term.Hessian)
            {
                ((int a, int atA), (int b, int atB)) = (term.Variables[first], term.Variables[second]);
                yield return (a, b, Direction * (atB - atA));
                yield return (b, a, Direction * (atA - atB));
            }
        }
    }

    private int[] FindFamilies()
    {
        int size = Frame.Shape.GroupDimension;
        int[] families = [.. Enumerable.Range(0, Unknowns)];
        double[] row = [.. Enumerable.Range(1, Width).Select(i => Math.Sqrt(i + 0.5))];
        double[] before = new double[Coordinates * size], after = new double[before.Length];
        for (int moved = 0; moved < Coordinates; moved++)
        {
            Kernel.Infinitesimals(row, before);
            row[moved]++;
            Kernel.Infinitesimals(row, after);
            for (int entry = 0; entry < before.Length; entry++)
            {
                (int own, int other) = (families[entry / size], families[moved]);
                if (before[entry] != after[entry])
                {
                    families.AsSpan().Replace(Math.Max(own, other), Math.Min(own, other));
                }
            }
        }

        return families;
    }
}
