namespace Noether.Marching;

/// <summary>
/// The equations of one row of unknowns and of some later rows, linearized in the values of all those rows and of the history.
/// </summary>
/// <remarks>
/// A cell is one value, with index row × unknowns + column. The row to be found is number <see cref="History"/>.
/// </remarks>
internal abstract class StackedEquations
{
    /// <summary>Added to every size, so that an equation whose terms all vanish has the relative residual 0.</summary>
    protected const double LeastSize = 1e-150;

    protected StackedEquations(int unknowns, int history, int maxDepth, int capacity)
    {
        (Unknowns, History, Capacity) = (unknowns, history, capacity);
        Values = new double[(history + 1 + maxDepth) * unknowns];
        (Residuals, Sizes, Jacobian) = (new double[capacity], new double[capacity], new double[capacity * Values.Length]);
    }

    /// <summary>The number of cells in a row.</summary>
    public int Unknowns { get; }

    /// <summary>The number of rows before the one to be found.</summary>
    public int History { get; }

    /// <summary>The most equations that there can be.</summary>
    public int Capacity { get; }

    public int Count { get; protected set; }

    /// <summary>The number of rows after the one to be found.</summary>
    public int Depth { get; protected set; }

    /// <summary>Whether this is the first row, at which given values may be recomputed.</summary>
    public bool IsStart { get; protected set; }

    /// <summary>The first cell of the row to be found.</summary>
    public int NewCell => History * Unknowns;

    /// <summary>The first cell that may change.</summary>
    public int FirstCell => IsStart ? 0 : NewCell;

    /// <summary>The cell after the last.</summary>
    public int EndCell => (History + 1 + Depth) * Unknowns;

    public double[] Values { get; }

    public double[] Residuals { get; }

    /// <summary>The size of each equation's terms, which bounds its rounding error in units of the machine's precision.</summary>
    public double[] Sizes { get; }

    /// <summary>A row for each equation, with an entry for each cell. Only those of cells that may change are set.</summary>
    public double[] Jacobian { get; }

    /// <summary>The columns in the order in which they make safe pivots, or null to choose by <see cref="Weight"/>.</summary>
    public virtual int[]? Preference => null;

    /// <summary>Evaluates everything at <see cref="Values"/>, and tells whether it is all finite.</summary>
    public abstract bool Evaluate();

    /// <summary>Whether a cell of the history holds a value of the start, and not padding.</summary>
    public abstract bool IsKnown(int cell);

    /// <summary>How readily a cell is changed, where one of several must be.</summary>
    public abstract double Weight(int cell);

    /// <summary>The part of a correction that moves the new row by at most half its distance from the last.</summary>
    public virtual double FractionWithinReach(double[] correction) => 1;

    /// <summary>Writes the size of the terms that made each entry in a row of the Jacobian.</summary>
    public virtual void MeasureTerms(int equation, Span<double> terms)
    {
        for (int cell = FirstCell, end = EndCell; cell < end; cell++)
        {
            terms[cell] = Math.Abs(Jacobian[(equation * Values.Length) + cell]);
        }
    }
}
