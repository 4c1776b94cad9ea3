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

    /// <summary>The number of terms before those of the manifold.</summary>
    private readonly int declared = layout.Kernel.Terms.Length - layout.Kernel.Multipliers.Count(column => column < 0);

    private readonly double[] normals = new double[layout.Kernel.Multipliers.Count(column => column < 0) * layout.Coordinates];
    private long origin;

    /// <summary>Evaluates the equations that determine the points between two positions.</summary>
    public void Evaluate(PointRows rows, long first, long last)
    {
        origin = first - layout.Reach;
        int length = (int)(last - origin + layout.Reach + 1) * unknowns;
        Array.Clear(residuals, 0, length);
        Array.Clear(sizes, 0, length);
        for (int index = 0; index < declared; index++)
        {
            MarchTerm term = layout.Kernel.Terms[index];
            long from = layout.EndingAt(term, first - mostAhead), to = layout.EndingAt(term, last - Math.Min(0, leastAhead));
            for (long position = from; position <= to && term.Variables.Length > 0; position++)
            {
                layout.Kernel.Linearize(index, rows.Window(term, position), rows.Constants, result);
                Add(term, (int)(position - origin) * unknowns);
            }
        }

        for (long position = first - mostAhead; position <= last - leastAhead && normals.Length > 0; position++)
        {
            RemoveNormalForce(rows, position);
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
    private void RemoveNormalForce(PointRows rows, long position)
    {
        int coordinates = layout.Coordinates;
        Span<double> force = residuals.AsSpan((int)(position - origin) * unknowns, coordinates);
        Array.Clear(normals);
        for (int index = declared; index < layout.Kernel.Terms.Length; index++)
        {
            // The last second derivatives are by a coordinate and the multiplier: the gradient of the equation.
            MarchTerm term = layout.Kernel.Terms[index];
            layout.Kernel.Linearize(index, rows.Window(term, position), rows.Constants, result);
            Span<double> normal = normals.AsSpan((index - declared) * coordinates, coordinates);
            for (int i = 0, count = term.Variables.Length - 1; i < count; i++)
            {
                normal[term.Variables[i].Column] = result[(2 * term.Variables.Length) + term.Hessian.Length - count + i];
            }

            for (int earlier = 0; earlier < index - declared; earlier++)
            {
                ProjectOut(normals.AsSpan(earlier * coordinates, coordinates), normal);
            }

            ProjectOut(normal, force);
        }

        static void ProjectOut(ReadOnlySpan<double> direction, Span<double> vector) =>
            Dense.AddMultiple(vector, direction, -Dense.Dot(direction, vector) / Dense.Dot(direction, direction));
    }
}
