using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>What a new point must meet beyond the equations: the bounds, and the domain of the terms that end on it.</summary>
internal sealed class PointConditions(PointLayout layout)
{
    /// <summary>A bound may fail by this part of its terms, so that a curve can run along it despite rounding.</summary>
    private const double Slack = 1e-12;

    private readonly MarchTerm[] terms = layout.Kernel.Terms;
    private readonly double[] result = new double[layout.Results], earlier = new double[layout.Results];

    /// <summary>A value of an array member that a term at a position reads and that is NaN or absent, if there is one.</summary>
    public static (int Member, long Site)? MissingData(PointLayout layout, PointRows rows, MarchTerm term, long position)
    {
        foreach ((int member, int shift) in term.Data)
        {
            if (double.IsNaN(rows[position + (layout.Direction * shift), layout.Unknowns + member]))
            {
                return (member, (layout.Direction * position) + shift);
            }
        }

        return null;
    }

    /// <summary>Why a bound stops the march at the point at a position, if one does.</summary>
    /// <param name="trajectory">The march, for the names of its members.</param>
    /// <param name="rows">The points.</param>
    /// <param name="position">The newest point of the bounds to check.</param>
    /// <param name="first">The curve's first point. A bound that reads before it does not apply.</param>
    public MarchStop? CheckBounds(Trajectory trajectory, PointRows rows, long position, long first)
    {
        for (int index = 0; index < terms.Length && layout.HasBounds; index++)
        {
            MarchTerm term = terms[index];
            if (term.IsBound && position - term.Points.Count + 1 >= first)
            {
                Evaluate(index, rows, position, result);
                if (!(result[0] <= 0 || result[0] <= Slack * result[1]))
                {
                    return MissingData(layout, rows, term, layout.EndingAt(term, position)) is { } lack
                        ? trajectory.Lacking(lack.Member, lack.Site)
                        : new(MarchStatus.AtBound, "the bound {0} does not hold there, and a march has no law of impact",
                            term.Text);
                }
            }
        }

        return null;
    }

    /// <summary>
    /// A term that has no value once a point is added, though its derivatives go on: a logarithm hides in them.
    /// </summary>
    public MarchTerm? Undefined(PointRows rows, long position)
    {
        for (int index = 0; index < terms.Length; index++)
        {
            if (terms[index].Logarithms > 0)
            {
                Evaluate(index, rows, position, result);
                foreach (double argument in result.AsSpan(0, terms[index].Logarithms))
                {
                    if (argument <= 0)
                    {
                        return terms[index];
                    }
                }
            }
        }

        return null;
    }

    /// <summary>Whether a denominator changes sign with the step to a position, as a time step does that runs backward.</summary>
    public bool CrossesPole(PointRows rows, long position)
    {
        for (int index = 0; index < terms.Length; index++)
        {
            MarchTerm term = terms[index];
            if (term.Denominators > 0)
            {
                Evaluate(index, rows, position, result);
                Evaluate(index, rows, position - 1, earlier);
                for (int i = term.Logarithms; i < term.Logarithms + term.Denominators; i++)
                {
                    if ((result[i] < 0 && earlier[i] > 0) || (result[i] > 0 && earlier[i] < 0))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private void Evaluate(int index, PointRows rows, long newest, double[] into) =>
        layout.Kernel.Conditions(index, rows.Window(terms[index], layout.EndingAt(terms[index], newest)), rows.Constants, into);
}
