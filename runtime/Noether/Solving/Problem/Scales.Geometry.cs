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
    private readonly double[] pointJacobian = new double[problem.Dimension * problem.Layout.Variables];
    private readonly double[] gradient = new double[1 + problem.Layout.Variables];
    private readonly double[] hessian = new double[problem.Layout.Variables * problem.Layout.Variables];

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
    public double Of(int variable) => Local[Slot(variable)];

    /// <summary>About the largest eigenvalue of any ξ in some rows of a step: an angle, or the logarithm of a stretch.</summary>
    public double Turn(ReadOnlySpan<double> rows)
    {
        int size = layout.IsPlain ? 0 : problem.Posing.Problem.Shape.MatrixSize;
        Span<double> largest = stackalloc double[size];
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
        Span<double> smooth = stackalloc double[slots * samples], local = stackalloc double[slots * samples];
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
        values.Sort();
        return values.IsEmpty ? 0 : values[values.Length / 2];
    }

    private static int Sample(int first, int end, int i, int samples) => first + (int)((end - first) * (i + 0.5) / samples);

    private int Slot(int variable) => variable < layout.Group ? layout.Controls + variable : layout.Columns[variable];

    private double Length(Span<double> vector)
    {
        foreach (int c in layout.CurvedCoordinates)
        {
            vector[c] = 0;
        }

        return Math.Sqrt(Dense.Dot(vector, vector));
    }

    private void ExpandPoint(Iterate at, int stage, int age, Span<double> point)
    {
        Array.Clear(pointJacobian);
        problem.Kernel.ExpandPoint(age, at.Window(stage), stackalloc double[point.Length], point, pointJacobian, hessian);
    }

    private void MeasureEdges(Iterate at, int samples)
    {
        Span<double> point = stackalloc double[problem.Dimension], before = stackalloc double[problem.Dimension];
        (double edge, double distance) = (0, 0);
        for (int i = 0; i < samples; i++)
        {
            int stage = Sample(problem.FirstStage, problem.Count, i, samples);
            ExpandPoint(at, stage, 1, before);
            ExpandPoint(at, stage, 0, point);
            Dense.AddMultiple(before, point, -1);
            (edge, distance) = (edge + (Length(before) / samples), distance + (Length(point) / samples));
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
        (int f, int group, int width) = (layout.Controls, layout.Group, layout.VectorWidth);
        Span<double> adjoint = stackalloc double[group * group], squared = stackalloc double[group * group];
        Span<double> steps = stackalloc double[f * width], reach = stackalloc double[f * group],
            carried = stackalloc double[group];
        Span<double> turn = stackalloc double[f], shift = stackalloc double[f];
        Linearize(at, stage, adjoint, steps);
        ExpandPoint(at, stage, 0, stackalloc double[problem.Dimension]);
        for (int a = 0; a < f; a++)
        {
            Local[a] = 1 / Math.Max(Turn(steps.Slice(a * width, width)), Displacement(a, [], layout.States) / Edge);
        }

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
                Span<double> xi = steps.Slice((a * width) + f, group);
                turn[a] = Math.Max(turn[a], Turn(steps.Slice(a * width, width)));
                shift[a] = Math.Max(shift[a], Displacement(a, xi, group));
                for (int r = 0; r < group; r++)
                {
                    reach[(a * group) + r] = Math.Max(reach[(a * group) + r], Math.Abs(xi[r]));
                }
            }

            if (isLast)
            {
                break;
            }

            for (int a = 0; a < f; a++)
            {
                Dense.Multiply(adjoint, steps.Slice((a * width) + f, group), carried, group, group, 1);
                Dense.AddMultiple(steps.Slice((a * width) + f, group), carried, 1);
            }

            Dense.Multiply(adjoint, adjoint, squared, group);
            squared.CopyTo(adjoint);
        }

        Smooth.AsSpan(f).Clear();
        for (int a = 0; a < f; a++)
        {
            double change = Positive(1 / Math.Max(turn[a], shift[a] / (sites * Edge)));
            Local[a] = Room(at, stage, a, Math.Max(Positive(Local[a], 0), change));
            Smooth[a] = Math.Min(change, Local[a]);
            Local[a] += Math.Abs(at.InvariantsAt(stage)[a]);
            Dense.AddMultiple(Smooth.AsSpan(f), reach[(a * group)..], Smooth[a]);
        }

        Smooth.AsSpan(f).CopyTo(Local.AsSpan(f));
    }

    /// <summary>Writes Ad(K), and for each invariant a row of a step with the ξ that a unit change in it makes.</summary>
    private void Linearize(Iterate at, int stage, Span<double> adjoint, Span<double> steps)
    {
        Span<double> jacobian = stackalloc double[layout.JacobianSize];
        problem.Kernel.ExpandTie(at.Window(stage), jacobian, hessian);
        for (int e = 0; e < layout.JacobianFactors.Length; e++)
        {
            (int row, int column, int slot) =
                (layout.JacobianSlots[3 * e], layout.JacobianSlots[(3 * e) + 1], layout.JacobianSlots[(3 * e) + 2]);
            ref double entry = ref column < layout.Group ? ref adjoint[(row * layout.Group) + column]
                : ref steps[(layout.Columns[column] * layout.VectorWidth) + layout.Controls + row];
            entry += layout.JacobianFactors[e] * (slot < 0 ? 1 : jacobian[slot]);
        }
    }

    /// <summary>How far the point last expanded moves with ξ and a unit change of an invariant, from some variable on.</summary>
    private double Displacement(int column, ReadOnlySpan<double> xi, int firstVariable)
    {
        Span<double> moved = stackalloc double[problem.Dimension];
        for (int c = 0; c < moved.Length; c++)
        {
            ReadOnlySpan<double> row = pointJacobian.AsSpan(c * layout.Variables, layout.Variables);
            moved[c] = Dense.Dot(xi, row);
            for (int v = firstVariable; v < row.Length; v++)
            {
                moved[c] += layout.Columns[v] == column ? row[v] : 0;
            }
        }

        return Length(moved);
    }

    /// <summary>
    /// Shrinks a change in one of a stage's new invariants until a quarter of it, either way, stays in the domain.
    /// </summary>
    private double Room(Iterate at, int stage, int column, double change)
    {
        Span<double> step = stackalloc double[(layout.History + 1) * layout.VectorWidth];
        step[(layout.History * layout.VectorWidth) + column] = 1;
        for (int passed = 0; passed < 2 && change > 0;)
        {
            bool inside = problem.Kernel.Obstacle(1, at.Window(stage), step, passed == 0 ? change / 4 : -change / 4, 0) is null;
            (passed, change) = inside ? (passed + 1, change) : (passed, change / 4);
        }

        return change;
    }
}
