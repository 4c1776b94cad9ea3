using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// Where each derivative of each term is added, for one shape of the stacked equations in the points. Positions count from the
/// point to be found.
/// </summary>
internal sealed class PointAssembly
{
    public PointAssembly(PointLayout layout, int depth, bool isStart, int cells)
    {
        List<(int Column, int Position)> equations = [];
        for (int row = isStart ? -1 : 0; row <= depth; row++)
        {
            // The last given point is held to the constraints, and to nothing else.
            for (int column = row < 0 ? layout.Coordinates : 0; column < layout.Unknowns; column++)
            {
                equations.Add((column, row - layout.Ahead[column]));
            }
        }

        List<Summand> summands = [];
        for (int term = 0; term < layout.Kernel.Terms.Length; term++)
        {
            for (int position = -layout.Reach; position <= layout.Reach; position++)
            {
                if (SummandAt(term, position) is { } summand)
                {
                    summands.Add(summand);
                }
            }
        }

        (Columns, Summands) = ([.. equations.Select(equation => equation.Column)], [.. summands]);
        (First, Last) = (Math.Min(-3, layout.Leads.Min() - layout.StartPoints), depth + layout.Leads.Max());
        foreach (Summand summand in summands)
        {
            ShiftRange rows = layout.Kernel.Terms[summand.Term].Rows;
            (int from, int to) = layout.Direction > 0 ? (rows.First, rows.Last) : (-rows.Last, -rows.First);
            (First, Last) = (Math.Min(First, summand.Position + from), Math.Max(Last, summand.Position + to));
        }

        Summand? SummandAt(int index, int position)
        {
            MarchTerm term = layout.Kernel.Terms[index];
            int[] equationOf = Array.ConvertAll(
                term.Variables, variable => equations.IndexOf((variable.Column, position + (layout.Direction * variable.Shift))));
            if (Array.TrueForAll(equationOf, equation => equation < 0))
            {
                return null;
            }

            List<(int, int)> entries = [], diagonal = [];
            for (int h = 0; h < term.Hessian.Length; h++)
            {
                (int a, int b, int result) = (term.Hessian[h].First, term.Hessian[h].Second, (2 * equationOf.Length) + h);
                AddEntry(a, b);
                if (a != b)
                {
                    AddEntry(b, a);
                }
                else if (equationOf[a] >= 0)
                {
                    diagonal.Add((result, term.Variables[a].Column));
                }

                void AddEntry(int of, int by)
                {
                    (int column, int shift) = term.Variables[by];
                    int row = position + (layout.Direction * shift) - layout.Leads[column];
                    if (equationOf[of] >= 0 && row >= (isStart ? -layout.StartPoints : 0) && row <= depth)
                    {
                        entries.Add((result, (equationOf[of] * cells) + ((layout.StartPoints + row) * layout.Unknowns) + column));
                    }
                }
            }

            return new(index, position, equationOf, [.. entries], [.. diagonal]);
        }
    }

    /// <summary>For each equation, the column by which it is the action's derivative.</summary>
    public int[] Columns { get; }

    public Summand[] Summands { get; }

    /// <summary>The first row that is read.</summary>
    public int First { get; }

    /// <summary>The last row that is read.</summary>
    public int Last { get; }

    /// <summary>One term at one position.</summary>
    /// <param name="Term">Its index in the kernel.</param>
    /// <param name="Position">Where its shift 0 lies.</param>
    /// <param name="Equations">For each of its variables, the equation that its derivative is added to, or −1.</param>
    /// <param name="Entries">
    /// Each second derivative that is added to the Jacobian. With none, it is the same at any guess.
    /// </param>
    /// <param name="Diagonal">Each second derivative by one variable twice.</param>
    internal sealed record Summand(
        int Term, int Position, int[] Equations, (int Result, int Entry)[] Entries, (int Result, int Column)[] Diagonal);
}
