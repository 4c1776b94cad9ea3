using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>The problem's natural sizes, from a few stages, so that no decision of the solver depends on units.</summary>
internal sealed class Scales(Chain chain, Stage model)
{
    private const int Samples = 8;

    // How much stiffer than the rest of the problem a constraint starts.
    private const double FirstPenalty = 1e4;

    private readonly StageLayout layout = chain.Layout;

    /// <summary>For each invariant, its own size plus the change that moves a point by an edge's length or nears the end of the domain.</summary>
    public double[] Invariants { get; } = new double[chain.Layout.Dimension];

    /// <summary>For each constraint, the size of its terms.</summary>
    public double[] Constraints { get; } = new double[chain.Constraints];

    /// <summary>How far changes of those sizes move each component of a point, seen in the frame.</summary>
    public double[] Points { get; } = new double[chain.Layout.Dimension];

    /// <summary>The change in one site's Lagrangian, to first order, when its invariants change by their own sizes.</summary>
    public double Slope { get; private set; }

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

    /// <summary>An invariant that has outgrown its first scale by a factor, if there is one.</summary>
    public int? Runaway(Iterate at, double[] firstScales, double factor)
    {
        ReadOnlySpan<double> table = at.Invariants;
        for (int a = 0, q = layout.Dimension; a < q; a++)
        {
            for (int i = a; i < table.Length; i += q)
            {
                if (Math.Abs(table[i]) > factor * firstScales[a])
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
        Span<DoubleScalar> rows = stackalloc DoubleScalar[q * layout.Variables];
        Span<double> reaches = stackalloc double[q * q];
        Array.Clear(Invariants);
        Array.Clear(Points);
        for (int i = 0; i < samples; i++)
        {
            int stage = Sample(chain.FirstStage, i, samples);
            model.Expand(at, multipliers, weights, stage);
            model.ExpandPoint(at, multipliers, stage, -1);
            model.PointByStage(rows, 0);
            double edge = EdgeAt(at, stage);
            for (int a = 0; a < q; a++)
            {
                double reach = 0;
                for (int c = 0; c < q; c++)
                {
                    double rate = Math.Abs(rows[(c * layout.Variables) + layout.States + a].Value);
                    (reach, reaches[(c * q) + a]) = (reach + rate, reaches[(c * q) + a] + (rate / samples));
                }

                Invariants[a] += (Math.Abs(at.InvariantsAt(stage)[a]) + Room(at.Window(stage), a, edge / Positive(reach))) / samples;
            }
        }

        for (int e = 0; e < reaches.Length; e++)
        {
            Points[e / q] += reaches[e] * (Invariants[e % q] = Positive(Invariants[e % q]));
        }
    }

    /// <summary>Finds the scales of the action and the constraints, and from them the damping and the penalties.</summary>
    public void MeasureEnergy(Iterate at, Weights weights, double boost)
    {
        Span<double> slopes = stackalloc double[layout.Dimension], stiffness = stackalloc double[layout.Dimension];
        Span<double> unused = stackalloc double[layout.Dimension];
        Survey(at, 0, slopes, stiffness);
        (Slope, Stiffness) = (Sum(slopes), Sum(stiffness));

        // Spread over the longest free run, a given turn costs this much at each site.
        double energy = Positive(Slope + (Stiffness / chain.LongestGap / chain.LongestGap));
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

    /// <summary>Shrinks a change in one of a stage's new invariants until a quarter of it, either way, stays in the domain.</summary>
    private double Room(ReadOnlySpan<double> window, int column, double change)
    {
        Span<double> changed = stackalloc double[window.Length];
        window.CopyTo(changed);
        int index = window.Length - layout.Dimension + column;
        for (int passed = 0; passed < 2 && change is > 0 and < double.PositiveInfinity;)
        {
            changed[index] = window[index] + (passed == 0 ? change / 4 : -change / 4);
            (passed, change) = chain.Kernel.Obstacle(1, window, changed, 0) is null ? (passed + 1, change) : (passed, change / 4);
        }

        return change;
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
