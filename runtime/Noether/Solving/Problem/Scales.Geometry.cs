using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// The problem's natural sizes, from a few stages, so that no decision of the solver depends on the units or the mesh. They steer
/// the iteration and prove nothing.
/// </summary>
internal sealed partial class Scales(BoundaryValueProblem problem)
{
    private const int Samples = 5;

    /// <summary>
    /// Once the trace of Ad(K)ⁿ is this many times its order, changes grow exponentially and looking further is idle.
    /// </summary>
    private const double ExponentialGrowth = 4;

    private readonly StageLayout layout = problem.Layout;
    private readonly int[] slotOf = problem.Layout.Slots;
    private readonly double[] pointJacobian = new double[problem.Dimension * problem.Layout.Variables];
    private readonly double[] gradient = new double[1 + problem.Layout.Variables];
    private readonly double[] hessian = new double[problem.Layout.Variables * problem.Layout.Variables];
    private readonly double[] characteristic = new double[problem.Layout.IsPlain ? 0 : problem.Posing.Problem.Shape.MatrixSize];
    private readonly double[] point = new double[problem.Dimension], moved = new double[problem.Dimension];

    // Each slot's values at the samples, three times over.
    private readonly double[] sampled = new double[3 * Samples * (problem.Layout.Controls + problem.Layout.Group)];

    // The rows of Ad(K)ᵀ, then for each invariant the ξ that a unit change in it makes. Then room for their product with Ad(K)ᵀ.
    private readonly double[] responses = new double[2 * (problem.Layout.Controls + problem.Layout.Group) * problem.Layout.Group];

    // For each invariant the largest turn, the largest displacement, and the largest of each component of ξ.
    private readonly double[] reach = new double[problem.Layout.Controls * (2 + problem.Layout.Group)];
    private readonly double[] window = new double[(problem.Layout.History + 1) * problem.Layout.VectorWidth];
    private readonly double[] tieJacobian = new double[problem.Layout.JacobianSize];

    /// <summary>
    /// For each invariant, the change that, made at every site of a free run, moves the curve by its own size or turns it by a
    /// radian. Then, for each component of ξ, how far such changes move a frame.
    /// </summary>
    public double[] Smooth { get; } = new double[problem.Layout.Controls + problem.Layout.Group];

    /// <summary>
    /// For each invariant, its own size plus the change that, made at one site, moves a point by an edge's length or nears the
    /// end of the domain. For ξ it is the same as <see cref="Smooth"/>.
    /// </summary>
    public double[] Local { get; } = new double[problem.Layout.Controls + problem.Layout.Group];

    /// <summary>The length of a typical edge, in the coordinates that are lengths.</summary>
    public double Edge { get; private set; } = 1;

    /// <summary>
    /// By what factor the distance from the origin makes the points' rounding coarser than the curve's size would.
    /// </summary>
    public double Remoteness { get; private set; } = 1;

    private int Horizon => problem.LongestGap;

    /// <summary>The scale of a stage variable.</summary>
    public double Of(int variable) => Local[slotOf[variable]];

    /// <summary>About the largest eigenvalue of any ξ in some rows of a step: an angle, or the logarithm of a stretch.</summary>
    public double Turn(ReadOnlySpan<double> rows)
    {
        (double[] largest, int size) = (characteristic, characteristic.Length);
        problem.Kernel.Characteristic(rows.Length / layout.VectorWidth, rows, largest);
        double turn = 0;
        for (int k = 0; k < size; k++)
        {
            turn = largest[k] == 0
                ? turn
                : Math.Max(turn, size - k == 2 ? Math.Sqrt(largest[k]) : Math.Pow(largest[k], 1.0 / (size - k)));
        }

        return turn;
    }

    /// <summary>Finds the scales of the invariants and the frames.</summary>
    public void MeasureGeometry(Iterate at)
    {
        int slots = Smooth.Length, samples = Math.Min(Samples, problem.Count - problem.FirstStage);
        Span<double> smooth = sampled, local = smooth[(slots * samples)..];
        MeasureEdges(at, samples);
        for (int i = 0; i < samples; i++)
        {
            MeasureAt(at, Sample(problem.FirstStage, problem.Count, i, samples));
            for (int slot = 0; slot < slots; slot++)
            {
                (smooth[(slot * samples) + i], local[(slot * samples) + i]) = (Smooth[slot], Local[slot]);
            }
        }

        for (int slot = 0; slot < slots; slot++)
        {
            Smooth[slot] = Positive(Median(smooth.Slice(slot * samples, samples)));
            Local[slot] = Positive(Median(local.Slice(slot * samples, samples)));
        }
    }

    private static double Positive(double value, double otherwise = 1) =>
        value is > 0 and < double.PositiveInfinity ? value : otherwise;

    private static double Median(Span<double> values)
    {
        // Insertion, with NaN first. For so few, compiling the library's sort would take longer than a solve.
        for (int i = 1; i < values.Length; i++)
        {
            for (int k = i; k > 0 && values[k].CompareTo(values[k - 1]) < 0; k--)
            {
                (values[k], values[k - 1]) = (values[k - 1], values[k]);
            }
        }

        return values.IsEmpty ? 0 : values[values.Length / 2];
    }

    private static int Sample(int first, int end, int i, int samples) => first + (int)((end - first) * (i + 0.5) / samples);

    private double Length(double[] vector)
    {
        foreach (int c in layout.CurvedCoordinates)
        {
            vector[c] = 0;
        }

        return Math.Sqrt(Dense.Dot(vector, vector));
    }

    private void ExpandPoint(Iterate at, int stage, int age, double[] into)
    {
        Array.Clear(pointJacobian);
        problem.Kernel.ExpandPoint(age, at.Window(stage), stackalloc double[into.Length], into, pointJacobian, hessian);
    }

    private void MeasureEdges(Iterate at, int samples)
    {
        (double edge, double distance) = (0, 0);
        for (int i = 0; i < samples; i++)
        {
            int stage = Sample(problem.FirstStage, problem.Count, i, samples);
            ExpandPoint(at, stage, 1, moved);
            ExpandPoint(at, stage, 0, point);
            Dense.AddMultiple(moved, point, -1);
            (edge, distance) = (edge + (Length(moved) / samples), distance + (Length(point) / samples));
        }

        // A curve at rest has no size of its own.
        Edge = edge > 1e-13 * distance ? Positive(edge) : Positive(distance) / Horizon;
        Remoteness = 1 + (Positive(distance, 0) / (Edge * Horizon));
    }

    /// <summary>
    /// Follows a unit change of each invariant at every site, as if every stage were like this one, by doubling.
    /// </summary>
    private void MeasureAt(Iterate at, int stage)
    {
        (int f, int group) = (layout.Controls, layout.Group);
        Span<double> adjoint = responses.AsSpan(0, group * group), xis = responses.AsSpan(adjoint.Length, f * group);
        Span<double> product = responses.AsSpan(adjoint.Length + xis.Length);
        Linearize(at, stage);
        ExpandPoint(at, stage, 0, point);
        for (int a = 0; a < f; a++)
        {
            Local[a] = 1 / Math.Max(TurnOf(xis.Slice(a * group, group)), Displacement(a, [], layout.States) / Edge);
        }

        Array.Clear(reach);
        int sites = 1;
        for (; ; sites *= 2)
        {
            double trace = 0;
            for (int r = 0; r < group; r++)
            {
                trace += adjoint[r * (group + 1)];
            }

            bool isLast = sites > Horizon / 2 || !(Math.Abs(trace) <= ExponentialGrowth * group);
            for (int a = 0; a < f && (isLast || sites > Horizon / 8); a++)
            {
                Span<double> xi = xis.Slice(a * group, group), most = reach.AsSpan(a * (2 + group), 2 + group);
                (most[0], most[1]) = (Math.Max(most[0], TurnOf(xi)), Math.Max(most[1], Displacement(a, xi, group)));
                for (int r = 0; r < xi.Length; r++)
                {
                    most[2 + r] = Math.Max(most[2 + r], Math.Abs(xi[r]));
                }
            }

            if (isLast)
            {
                break;
            }

            Dense.Multiply(responses, adjoint, product, group + f, group, group);
            for (int e = 0; e < product.Length; e++)
            {
                responses[e] = e < adjoint.Length ? product[e] : responses[e] + product[e];
            }
        }

        Smooth.AsSpan(f).Clear();
        for (int a = 0; a < f; a++)
        {
            ReadOnlySpan<double> most = reach.AsSpan(a * (2 + group));
            double change = Positive(1 / Math.Max(most[0], most[1] / (sites * Edge)));
            Local[a] = Room(at, stage, a, Math.Max(Positive(Local[a], 0), change));
            Smooth[a] = Math.Min(change, Local[a]);
            Local[a] += Math.Abs(at.InvariantsAt(stage)[a]);
            Dense.AddMultiple(Smooth.AsSpan(f), most[2..], Smooth[a]);
        }

        Smooth.AsSpan(f).CopyTo(Local.AsSpan(f));
    }

    private double TurnOf(ReadOnlySpan<double> xi)
    {
        for (int r = 0; r < xi.Length; r++)
        {
            window[layout.Controls + r] = xi[r];
        }

        return Turn(window.AsSpan(0, layout.VectorWidth));
    }

    /// <summary>Sets the responses to those of one stage.</summary>
    private void Linearize(Iterate at, int stage)
    {
        (int[] places, double[] factors, int group) = (layout.JacobianSlots, layout.JacobianFactors, layout.Group);
        problem.Kernel.ExpandTie(at.Window(stage), tieJacobian, hessian);
        Array.Clear(responses);
        for (int e = 0; e < factors.Length; e++)
        {
            (int row, int column, int slot) = (places[3 * e], places[(3 * e) + 1], places[(3 * e) + 2]);
            int response = column < group ? column : group + layout.Columns[column];
            responses[(response * group) + row] += factors[e] * (slot < 0 ? 1 : tieJacobian[slot]);
        }
    }

    /// <summary>How far the point last expanded moves with ξ and a unit change of an invariant, from some variable on.</summary>
    private double Displacement(int column, ReadOnlySpan<double> xi, int firstVariable)
    {
        int[] columns = layout.Columns;
        for (int c = 0; c < moved.Length; c++)
        {
            ReadOnlySpan<double> row = pointJacobian.AsSpan(c * columns.Length, columns.Length);
            double sum = Dense.Dot(xi, row);
            for (int v = firstVariable; v < row.Length; v++)
            {
                sum += columns[v] == column ? row[v] : 0;
            }

            moved[c] = sum;
        }

        return Length(moved);
    }

    /// <summary>
    /// Shrinks a change in one of a stage's new invariants until a quarter of it, either way, stays in the domain.
    /// </summary>
    private double Room(Iterate at, int stage, int column, double change)
    {
        Array.Clear(window);
        window[(layout.History * layout.VectorWidth) + column] = 1;
        for (int passed = 0; passed < 2 && change > 0;)
        {
            bool inside = problem.Kernel.Obstacle(1, at.Window(stage), window, change / (passed == 0 ? 4 : -4), 0) is null;
            (passed, change) = inside ? (passed + 1, change) : (passed, change / 4);
        }

        return change;
    }
}
