using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>The equations in the plain points along a run of points, with each term evaluated once at each site.</summary>
/// <param name="layout">The equations.</param>
/// <param name="capacity">The most points to check at once.</param>
internal sealed class PointResiduals(PointLayout layout, int capacity)
{
    private readonly int unknowns = layout.Unknowns;
    private readonly double[] result = new double[layout.Results];
    private readonly double[] residuals = new double[(capacity + (2 * layout.Reach)) * layout.Unknowns];
    private readonly double[] sizes = new double[(capacity + (2 * layout.Reach)) * layout.Unknowns];

    private readonly int mostAhead = layout.Ahead.Max(), leastAhead = layout.Ahead.Min();
    private long origin;

    /// <summary>Evaluates the equations that determine the points between two positions.</summary>
    public void Evaluate(PointRows rows, long first, long last)
    {
        origin = first - layout.Reach;
        int length = (int)(last - origin + layout.Reach + 1) * unknowns;
        Array.Clear(residuals, 0, length);
        Array.Clear(sizes, 0, length);
        for (int index = 0; index < layout.Kernel.Terms.Length; index++)
        {
            MarchTerm term = layout.Kernel.Terms[index];
            if (term.Variables.Length == 0)
            {
                continue;
            }

            // The manifold's terms come last, so all else has been added by then.
            int multiplier = term.Variables[^1].Column - layout.Coordinates;
            bool isManifold = multiplier >= 0 && layout.Kernel.Multipliers[multiplier] < 0;
            long from = layout.EndingAt(term, first - mostAhead), to = layout.EndingAt(term, last);
            for (long position = from; position <= Math.Max(to, layout.EndingAt(term, last - leastAhead)); position++)
            {
                layout.Kernel.Linearize(index, rows.Window(term, position), rows.Constants, result);
                if (isManifold)
                {
                    RemoveNormalForce(term, (int)(position - origin) * unknowns);
                }
                else
                {
                    Add(term, (int)(position - origin) * unknowns);
                }
            }
        }
    }

    /// <summary>
    /// Whether an equation for the point at a position fails by more than a part of its terms. NaN refutes nothing.
    /// </summary>
    public bool Exceeds(long position, double tolerance)
    {
        (int row, int[] ahead, int[] families) = ((int)(position - origin), layout.Ahead, layout.Families);
        for (int column = 0; column < ahead.Length; column++)
        {
            int cell = ((row - ahead[column]) * unknowns) + column;
            bool exceeds = Math.Abs(residuals[cell]) > tolerance * sizes[cell];
            for (int other = 0; exceeds && other < ahead.Length; other++)
            {
                double size = sizes[((row - ahead[other]) * unknowns) + other];
                exceeds = families[other] != families[column] || Math.Abs(residuals[cell]) > tolerance * size;
            }

            if (exceeds)
            {
                return true;
            }
        }

        return false;
    }

    private void Add(MarchTerm term, int offset)
    {
        (int Column, int Shift)[] variables = term.Variables;
        for (int i = 0, stride = layout.Direction * unknowns; i < variables.Length; i++)
        {
            int cell = offset + (variables[i].Shift * stride) + variables[i].Column;
            residuals[cell] += result[i];
            sizes[cell] += result[variables.Length + i];
        }
    }

    /// <summary>The invariants know nothing of the force that keeps a point on its manifold, so it is projected out.</summary>
    private void RemoveNormalForce(MarchTerm term, int offset)
    {
        int count = term.Variables.Length - 1;
        ReadOnlySpan<double> normal = result.AsSpan((2 * term.Variables.Length) + term.Hessian.Length - count, count);
        double along = 0;
        for (int i = 0; i < count; i++)
        {
            along += normal[i] * residuals[offset + term.Variables[i].Column];
        }

        along /= Dense.Dot(normal, normal);
        for (int i = 0; i < count; i++)
        {
            residuals[offset + term.Variables[i].Column] -= along * normal[i];
        }
    }
}
