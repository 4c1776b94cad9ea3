using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// Follows k in the plain points, as the classical Noether sum: how the action changes when a generator moves only the points
/// from a site on. From site to site it changes by the variation of each term that lacks the symmetry, which is the balance law.
/// Where that variation is B[1] − B, B is taken off k.
/// </summary>
internal sealed class PointNoetherSum : INoetherSum
{
    private readonly PointLayout layout;
    private readonly DriftGauge gauge;
    private readonly double[] result, infinitesimals, k, conserved, balance, variation;

    /// <summary>For each generator, the largest size of a derivative, and the largest velocity, among what it moves.</summary>
    private readonly double[] forces, velocities;
    private readonly int size, span = 1;
    private double scale;
    private long first, next;

    public PointNoetherSum(PointLayout layout, DriftGauge gauge)
    {
        (this.layout, this.gauge, size) = (layout, gauge, layout.Frame.Shape.GroupDimension);
        foreach (MarchTerm term in layout.Kernel.Terms)
        {
            span = term.IsBound ? span : Math.Max(span, term.Points.Count - 1);
        }

        (result, infinitesimals) = (new double[Math.Max(layout.Results, size)], new double[layout.Coordinates * size]);
        (k, conserved, balance) = (new double[size], new double[size], new double[size]);
        (variation, forces, velocities) = (new double[size], new double[size], new double[size]);
    }

    /// <summary>
    /// k at a site reads as many points from it on as before it, so going backward it lies one position earlier.
    /// </summary>
    private int Lag => layout.Direction > 0 ? 0 : 1;

    /// <summary>
    /// The first position from which k is constant, given the first point that was found and the curve's first.
    /// </summary>
    public long FirstSolved(long firstFound, long firstPoint)
    {
        long position = firstPoint + span;
        for (int column = 0; column < layout.Coordinates; column++)
        {
            position = Math.Max(position, firstFound - layout.Ahead[column]);
        }

        return position - Lag;
    }

    public void Start(long position)
    {
        (first, next) = (position, position);
        Array.Clear(balance);
    }

    /// <summary>Measures every site that the points up to a position allow.</summary>
    public void Drain(PointRows rows, long newest)
    {
        for (; next + Lag + span - 1 <= newest; next++)
        {
            if (next > first)
            {
                AddVariations(rows);
            }

            Measure(rows);
        }
    }

    public double RoundingScale()
    {
        double largest = 0;
        for (int r = 0; r < size; r++)
        {
            largest = Math.Max(largest, forces[r] * velocities[r]);
        }

        return largest;
    }

    private void Measure(PointRows rows)
    {
        Array.Clear(k);
        Array.Clear(forces);
        Array.Clear(velocities);
        scale = Dense.MaxNorm(balance);
        for (int index = 0; index < layout.Kernel.Terms.Length; index++)
        {
            MarchTerm term = layout.Kernel.Terms[index];
            for (int cut = term.Points.First + 1; cut <= term.Points.Last && !term.IsBound; cut++)
            {
                Vary(rows, index, next - (layout.Direction * cut), cut, k);
            }

            if (term.HasDivergence && !term.IsBound)
            {
                long position = next - (layout.Direction * term.Points.First);
                layout.Kernel.Divergence(index, rows.Window(term, position), rows.Constants, result);
                Dense.AddMultiple(k, result, -1);
                scale = Math.Max(scale, Dense.MaxNorm(result.AsSpan(0, size)));
            }
        }

        for (int r = 0; r < size; r++)
        {
            conserved[r] = k[r] - balance[r];
        }

        if (double.IsFinite(scale))
        {
            gauge.Add(layout.Direction * next, k, conserved, scale, this);
        }
        else
        {
            gauge.Restart();
            Array.Clear(balance);
        }
    }

    /// <summary>
    /// Carries the balance from the last position: k[1] − k is the variation of the terms that begin at a site.
    /// </summary>
    private void AddVariations(PointRows rows)
    {
        for (int index = 0; index < layout.Kernel.Terms.Length; index++)
        {
            if (layout.Kernel.Terms[index] is { IsBound: false, Broken: [_, ..] broken, Points.First: int shift })
            {
                Array.Clear(variation);
                Vary(rows, index, next - 1 + Lag - (layout.Direction * shift), shift, variation);
                foreach (int r in broken)
                {
                    balance[r] += layout.Direction * variation[r];
                }
            }
        }
    }

    /// <summary>Adds the change of a term at a position, for each generator that moves its points from a shift on.</summary>
    private void Vary(PointRows rows, int index, long position, int from, double[] sums)
    {
        MarchTerm term = layout.Kernel.Terms[index];
        layout.Kernel.Linearize(index, rows.Window(term, position), rows.Constants, result);
        for (int variable = 0, evaluated = int.MinValue; variable < term.Variables.Length; variable++)
        {
            (int column, int shift) = term.Variables[variable];
            if (column >= layout.Coordinates || shift < from)
            {
                continue;
            }

            if (shift != evaluated)
            {
                layout.Kernel.Infinitesimals(rows.Row(position + (layout.Direction * (evaluated = shift))), infinitesimals);
            }

            for (int r = 0; r < size; r++)
            {
                double velocity = infinitesimals[(column * size) + r], change = result[variable] * velocity;
                (sums[r], scale) = (sums[r] + change, Math.Max(scale, Math.Abs(change)));
                if (layout.Moves[(column * size) + r])
                {
                    forces[r] = Math.Max(forces[r], result[term.Variables.Length + variable]);
                    velocities[r] = Math.Max(velocities[r], Math.Abs(velocity));
                }
            }
        }
    }
}
