using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>The problem's natural sizes, from a few stages, so that no decision of the solver depends on units.</summary>
internal sealed class Scales(Chain chain, Stage model)
{
    private const int Samples = 8;

    // How much stiffer than the rest of the problem a constraint starts.
    private const double FirstPenalty = 1e4;

    private readonly StageLayout layout = chain.Layout;

    /// <summary>For each invariant, the change that moves a point by the length of an edge, plus its own size.</summary>
    public double[] Invariants { get; } = new double[chain.Layout.Dimension];

    /// <summary>For each constraint, the size of its terms.</summary>
    public double[] Constraints { get; } = new double[chain.Constraints];

    /// <summary>The length of an edge, seen in the frame.</summary>
    public double Edge { get; private set; } = 1;

    /// <summary>The change in one site's Lagrangian, to second order, when its invariants change by their scales.</summary>
    public double Stiffness { get; private set; }

    /// <summary>The largest entry of a table of invariants, relative to its scale. NaN is skipped.</summary>
    public double Largest(ReadOnlySpan<double> table)
    {
        double largest = 0;
        for (int a = 0, q = layout.Dimension; a < q; a++)
        {
            double size = 0;
            for (int i = a; i < table.Length; i += q)
            {
                size = Math.Abs(table[i]) > size ? Math.Abs(table[i]) : size;
            }

            largest = Math.Max(largest, size / Invariants[a]);
        }

        return largest;
    }

    /// <summary>An invariant that has outgrown its first scale by so much that it must be on its way to infinity, if there is one.</summary>
    public int? Runaway(Iterate at, double[] firstScales)
    {
        ReadOnlySpan<double> table = at.Invariants;
        for (int a = 0, q = layout.Dimension; a < q; a++)
        {
            for (int i = a; i < table.Length; i += q)
            {
                if (Math.Abs(table[i]) > 1e7 * firstScales[a])
                {
                    return a;
                }
            }
        }

        return null;
    }

    /// <summary>Finds the scales of the invariants.</summary>
    public void MeasureGeometry(Iterate at, Equations multipliers, Weights weights)
    {
        int q = layout.Dimension, samples = Math.Min(Samples, chain.Count - chain.FirstStage);
        Span<Plain> rows = stackalloc Plain[q * layout.Variables];
        Span<double> reaches = stackalloc double[q], sizes = stackalloc double[q];
        double edges = 0;
        for (int i = 0; i < samples; i++)
        {
            int stage = Sample(chain.FirstStage, i, samples);
            model.Expand(at, multipliers, weights, stage);
            model.ExpandPoint(at, multipliers, stage, -1);
            model.PointByStage(rows, 0);
            edges += EdgeAt(at, stage) / samples;
            for (int a = 0; a < q; a++)
            {
                sizes[a] += Math.Abs(at.InvariantsAt(stage)[a]) / samples;
                for (int c = 0; c < q; c++)
                {
                    reaches[a] += Math.Abs(rows[(c * layout.Variables) + layout.States + a].Value) / samples;
                }
            }
        }

        Edge = Positive(edges);
        for (int a = 0; a < q; a++)
        {
            Invariants[a] = Positive((edges / Positive(reaches[a])) + sizes[a]);
        }
    }

    /// <summary>Finds the scales of the action and the constraints, and from them the damping and the penalties.</summary>
    public void MeasureEnergy(Iterate at, Weights weights, double boost)
    {
        Span<double> slopes = stackalloc double[layout.Dimension], stiffness = stackalloc double[layout.Dimension];
        Span<double> unused = stackalloc double[layout.Dimension];
        Survey(at, 0, slopes, stiffness);
        Stiffness = Sum(stiffness);

        // Spread over the longest free run, a given turn costs this much at each site.
        double energy = Positive(Sum(slopes) + (Stiffness / chain.LongestGap / chain.LongestGap));
        for (int a = 0; a < layout.Dimension; a++)
        {
            weights.Damping[a] = ((0.1 * stiffness[a]) + (0.01 * energy)) / Invariants[a] / Invariants[a];
        }

        for (int c = 0; c < chain.Constraints; c++)
        {
            Survey(at, 1 + c, slopes, unused);
            double size = Constraints[c] = Positive(Sum(slopes)), opposed = energy;
            for (int a = 0; a < layout.Dimension; a++)
            {
                opposed += stiffness[a] * slopes[a] / size;
            }

            weights.Penalties[c] = boost * FirstPenalty * opposed / size / size;
        }
    }

    private static double Positive(double value) => value is > 0 and < double.PositiveInfinity ? value : 1;

    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    private int Sample(int first, int i, int samples) => first + (int)((chain.Count - first) * (i + 0.5) / samples);

    /// <summary>For each invariant, the mean first and second derivative of a term, in units of the invariant's scale.</summary>
    private void Survey(Iterate at, int term, Span<double> slopes, Span<double> stiffness)
    {
        SolveTerm shape = chain.Kernel.Terms[term];
        Span<double> slope = stackalloc double[1 + shape.Variables.Length], curvature = stackalloc double[shape.Curvature.Length / 2];
        int first = chain.FirstEnd(term), samples = Math.Min(Samples, chain.Count - first);
        slopes.Clear();
        stiffness.Clear();
        for (int i = 0; i < samples; i++)
        {
            int stage = Sample(first, i, samples);
            chain.Kernel.Expand(term, at.Window(stage), chain.Members, chain.Guess.First + stage, slope, curvature);
            for (int v = 0; v < shape.Variables.Length; v++)
            {
                // At its own size rather than its scale, the Lagrangian's slope by a small angle is as small as the Lagrangian.
                int a = layout.Column[shape.Variables[v]];
                slopes[a] += Math.Abs(slope[1 + v] * (term == 0 ? at.ValueOf(stage, shape.Variables[v]) : Invariants[a])) / samples;
            }

            for (int e = 0; e < curvature.Length; e++)
            {
                int variable = shape.Curvature[2 * e], a = layout.Column[variable];
                stiffness[a] += variable == shape.Curvature[(2 * e) + 1] ? Math.Abs(curvature[e]) * Invariants[a] * Invariants[a] / samples : 0;
            }
        }
    }

    private double EdgeAt(Iterate at, int stage)
    {
        int q = layout.Dimension, last = layout.FramePoints - 1;
        Span<double> point = stackalloc double[q], before = stackalloc double[q], placed = stackalloc double[q];
        if (last > 0)
        {
            chain.Kernel.Point(last - 1, at.Window(stage), before);
        }
        else
        {
            at.Place((stage + chain.Count - 1) % chain.Count, placed);
            chain.Frame.Act(at.FrameAt(stage), placed, before);
        }

        chain.Kernel.Point(last, at.Window(stage), point);
        double length = 0;
        for (int c = 0; c < q; c++)
        {
            length += Math.Abs(point[c] - before[c]);
        }

        return length;
    }
}
