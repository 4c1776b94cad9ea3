using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// A vector of Newton's system for the Karush–Kuhn–Tucker conditions. As a residual it holds the gradient by the invariants and
/// by ξ, and by how much each equation fails. As a step it holds δκ and ξ, and the change in each equation's multiplier.
/// </summary>
internal sealed class KktVector
{
    /// <summary>So many stages stay in the nearest cache while several loops pass over them.</summary>
    public const int CachedRows = 128;

    /// <summary>So many stay in the next cache, which is near enough for loops that only read or copy them.</summary>
    public const int BlockRows = 8 * CachedRows;

    private readonly BoundaryValueProblem problem;
    private readonly StageLayout layout;
    private readonly Table<double> stages, rows;

    public KktVector(BoundaryValueProblem problem)
    {
        (this.problem, layout) = (problem, problem.Layout);
        stages = problem.Workspace.Table<double>(layout.History + problem.Count + 1, layout.VectorWidth);
        rows = problem.Workspace.Table<double>(problem.Rows, 1);
        Pins = problem.Workspace.Table<double>(problem.Pins.Length, layout.Controls);
    }

    /// <summary>The rows of all stages.</summary>
    public Span<double> Stages => stages.Rows(layout.History, problem.Count);

    /// <summary>Those after their history. <see cref="IndexOf"/> finds a stage in it.</summary>
    public Span<double> All => stages.All;

    /// <summary>The part for the constraints, by row.</summary>
    public Span<double> Rows => rows.All;

    public Table<double> Pins { get; }

    /// <summary>In a residual, the action.</summary>
    public double Action { get; set; }

    /// <summary>In a residual, the sum of the sizes of the action's terms.</summary>
    public double ActionSize { get; set; }

    /// <summary>A stage's row: the parts for its invariants, its ξ and its tie.</summary>
    public Span<double> this[int stage] => stages[layout.History + stage];

    public int IndexOf(int stage) => (layout.History + stage) * layout.VectorWidth;

    public Span<double> Windows(int first, int count) => stages.Rows(first, layout.History + count);

    public void Clear() => ClearAround(problem.Count);

    /// <summary>Zeroes all but the rows of the stages from one on.</summary>
    public void ClearAround(int stage)
    {
        All[..IndexOf(stage)].Clear();
        this[problem.Count].Clear();
        Rows.Clear();
        Pins.All.Clear();
    }

    public void CopyFrom(KktVector other)
    {
        other.All.CopyTo(All);
        other.Rows.CopyTo(Rows);
        other.Pins.All.CopyTo(Pins.All);
        (Action, ActionSize) = (other.Action, other.ActionSize);
    }

    public void Add(KktVector other, double factor)
    {
        Dense.AddMultiple(All, other.All, factor);
        Dense.AddMultiple(Rows, other.Rows, factor);
        Dense.AddMultiple(Pins.All, other.Pins.All, factor);
    }

    public void Scale(double factor)
    {
        Scale(All, factor);
        Scale(Rows, factor);
        Scale(Pins.All, factor);
    }

    /// <summary>Adds what a gradient has gathered before the start of a closed curve to its end.</summary>
    public void Fold()
    {
        Span<double> before = stages.Rows(0, layout.History);
        if (problem.Closed)
        {
            Dense.AddMultiple(stages.Rows(problem.Count, layout.History), before, 1);
        }

        before.Clear();
    }

    /// <summary>Copies the end of a closed curve's step to before its start.</summary>
    public void Wrap()
    {
        if (problem.Closed)
        {
            stages.Rows(problem.Count, layout.History).CopyTo(stages.Rows(0, layout.History));
        }
    }

    /// <summary>Zeroes the parts for the invariants and ξ, or else those for the ties and pins.</summary>
    public void ClearPart(bool primal)
    {
        Span<double> all = All;
        int split = layout.Controls + layout.Group, width = layout.VectorWidth;
        for (int start = 0; start < all.Length; start += width)
        {
            for (int i = primal ? 0 : split, end = primal ? split : width; i < end; i++)
            {
                all[start + i] = 0;
            }
        }

        Pins.All[..(primal ? 0 : Pins.All.Length)].Clear();
    }

    /// <summary>The product with another vector, over the invariants and ξ, and over the ties and pins.</summary>
    public (double Primal, double Dual) Dot(KktVector other)
    {
        ReadOnlySpan<double> left = Stages, right = other.Stages;
        (double primal, double dual) = (0, Dense.Dot(Pins.All, other.Pins.All));
        int split = layout.Controls + layout.Group, width = layout.VectorWidth;
        for (int start = 0; start < left.Length; start += width)
        {
            int i = start;
            for (; i < start + split; i++)
            {
                primal += left[i] * right[i];
            }

            for (; i < start + width; i++)
            {
                dual += left[i] * right[i];
            }
        }

        return (primal, dual);
    }

    /// <summary>
    /// Raises some sizes to the largest in each of the first columns, over a run of stages. NaN counts as the largest.
    /// </summary>
    public void RaiseToLargest(Span<double> sizes, int first, int count)
    {
        // Sizes order as their bits do, with NaN last. A vector may reach into the next row, and those lanes are not used.
        (int width, int lanes) = (layout.VectorWidth, Vector<long>.Count);
        ReadOnlySpan<long> table = MemoryMarshal.Cast<double, long>(All[IndexOf(first)..]);
        Span<long> largest = MemoryMarshal.Cast<double, long>(sizes);
        for (int block = 0; block < count; block += CachedRows)
        {
            int end = Math.Min(count, block + CachedRows) * width, last = Math.Min(end, table.Length - lanes) - width;
            for (int column = 0; column < largest.Length; column += lanes)
            {
                (Vector<long> even, Vector<long> odd, Vector<long> size) = (default, default, new(long.MaxValue));
                int start = (block * width) + column;
                for (; start < last; start += 2 * width)
                {
                    ref long row = ref Unsafe.Add(ref MemoryMarshal.GetReference(table), start);
                    even = Vector.Max(even, Vector.LoadUnsafe(ref row) & size);
                    odd = Vector.Max(odd, Vector.LoadUnsafe(ref row, (nuint)width) & size);
                }

                even = Vector.Max(even, odd);
                for (int lane = 0; lane < Math.Min(lanes, largest.Length - column); lane++)
                {
                    long most = Math.Max(largest[column + lane], even[lane]);
                    for (int i = start + lane; i < end; i += width)
                    {
                        most = Math.Max(most, table[i] & long.MaxValue);
                    }

                    largest[column + lane] = most;
                }
            }
        }
    }

    private static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }
}
