using System.Collections;
using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>A posed problem in one chart: its stages, the terms at each, and the rows of its constraints.</summary>
internal sealed class BoundaryValueProblem
{
    private readonly BitArray pinned;
    private readonly BitArray? fixedRows;

    public BoundaryValueProblem(Posing posing, SolveKernel kernel, MemberValues members, SolveWorkspace workspace)
    {
        (Posing, Kernel, Layout, Members, Workspace) = (posing, kernel, kernel.Layout, members, workspace);
        (Count, Dimension, FirstSite) = (posing.Guess.Count, posing.Guess.Dimension, posing.Guess.First);
        (Pins, Closed) = (posing.Pins, posing.Options.Closed);
        FirstFullStage = FirstStage = Closed ? 0 : Layout.FramePoints;
        pinned = new BitArray(Count);
        for (int i = 0; i <= Pins.Length; i++)
        {
            LongestGap = Math.Max(LongestGap, (i < Pins.Length ? Pins[i] : Count) - (i > 0 ? Pins[i - 1] : -1));
            if (i < Pins.Length)
            {
                pinned[Pins[i]] = true;
            }
        }

        foreach (SolveTerm term in kernel.Terms)
        {
            FirstFullStage = Math.Min(Count, Math.Max(FirstFullStage, FirstEnd(term)));
            bool isConstraint = term is { Age: 0, Constraint: >= 0 };
            RowsPerStage += isConstraint && !term.IsSum ? 1 : 0;
            GradientWidth += isConstraint ? term.Variables.Length : 0;
        }

        Gradients = workspace.Table<double>(Count, GradientWidth);
        Rows = Count * RowsPerStage;
        Constraints = ListConstraints();
        (Terms, HeadTerms, SupportTerms) = ListTerms();
        PinEquations = new PinEquations(this);
        if (RowsPerStage > 0 && Pins.Length > 0)
        {
            fixedRows = new BitArray(Rows);
            FixedRows = ListFixedRows();
            Array.ForEach(FixedRows, row => fixedRows[row.Row] = true);
        }
    }

    public Posing Posing { get; set; }

    public SolveKernel Kernel { get; }

    public StageLayout Layout { get; }

    public MemberValues Members { get; }

    public SolveWorkspace Workspace { get; }

    public int Count { get; }

    /// <summary>The number of a point's coordinates.</summary>
    public int Dimension { get; }

    public int FirstSite { get; }

    public bool Closed { get; }

    /// <summary>The indices of the pinned points, ascending and distinct.</summary>
    public int[] Pins { get; }

    public PinEquations PinEquations { get; }

    /// <summary>The first point that a tie places. Those before it are the head, which the first frame places.</summary>
    public int FirstStage { get; }

    /// <summary>The first stage at which there is a tie and every declared term ends.</summary>
    public int FirstFullStage { get; }

    /// <summary>One more than the longest run of free points.</summary>
    public int LongestGap { get; }

    /// <summary>The declared terms, each over the stages at which it ends.</summary>
    public StageTerm[] Terms { get; }

    /// <summary>The terms and supports that end within the head. They read the state before the first stage.</summary>
    public StageTerm[] HeadTerms { get; }

    /// <summary>The other supports, in order of stage.</summary>
    public StageTerm[] SupportTerms { get; }

    /// <summary>The declared constraints, then the equations of the supports.</summary>
    public ConstraintRows[] Constraints { get; }

    /// <summary>The rows that read pinned points alone. They take no part, as nothing can change them.</summary>
    public (ConstraintRows Constraint, int Row)[] FixedRows { get; } = [];

    /// <summary>The number of rows: those of each stage, then the sums, then the supports.</summary>
    public int Rows { get; private set; }

    public int RowsPerStage { get; }

    /// <summary>The number of constraints on sums. Each is one more state, ahead of the chart's own.</summary>
    public int Sums { get; private set; }

    public bool HasBounds => Array.Exists(Constraints, constraint => constraint.IsInequality);

    /// <summary>The declared constraints' gradients at the last factorization, by stage.</summary>
    public Table<double> Gradients { get; }

    /// <summary>Whether the generated loops serve. They know nothing of sums.</summary>
    public bool IsUnrolled => Kernel.IsUnrolled && Sums == 0;

    /// <summary>
    /// The components of ξ that are held at zero at the seam, to stop motions of a closed curve that nothing resists.
    /// </summary>
    public int[] Gauge { get; set; } = [];

    private int GradientWidth { get; }

    public bool IsPinned(int point) => pinned[point];

    public bool IsFixed(int row) => fixedRows is not null && fixedRows[row];

    /// <summary>The stage in whose variables a point is written.</summary>
    public int StageOf(int point) => Math.Max(point, FirstStage);

    /// <summary>The site that a point, or a formula that reads up to <paramref name="last"/> and ends at it, stands at.</summary>
    public int SiteOf(int point, int last = 0) => Members.Wrap(FirstSite + point - last);

    /// <summary>Writes the Jacobian of a point by the variables of its stage.</summary>
    public void PointJacobian(Iterate at, int point, Span<double> jacobian)
    {
        Span<double> unused = stackalloc double[Math.Max(Dimension, Layout.Variables * Layout.Variables)],
            force = stackalloc double[Dimension];
        jacobian.Clear();
        Kernel.ExpandPoint(StageOf(point) - point, at.Window(StageOf(point)), force, unused, jacobian, unused);
    }

    public void ThrowIfCanceled() => Posing.Options.CancellationToken.ThrowIfCancellationRequested();

    private int FirstEnd(SolveTerm term) => Closed ? 0 : term.Span;

    private ConstraintRows[] ListConstraints()
    {
        var constraints = new List<ConstraintRows>();
        int perStage = 0;
        foreach (SolveTerm term in Kernel.Terms)
        {
            if (term is { Age: 0, Constraint: >= 0 })
            {
                int first = Math.Min(Count, FirstEnd(term));
                constraints.Add(term.IsSum
                    ? new(term, null, Rows++, 1, 1) { Sum = Sums++ }
                    : new(term, null, (first * RowsPerStage) + perStage++, RowsPerStage, Count - first));
            }
        }

        foreach (SupportEquation equation in Posing.Supports)
        {
            constraints.Add(new(null, equation, Rows++, 1, 1));
        }

        return [.. constraints];
    }

    private (StageTerm[] Terms, StageTerm[] Head, StageTerm[] Supports) ListTerms()
    {
        (List<StageTerm> terms, List<StageTerm> head, List<StageTerm> supports) = ([], [], []);
        for (int index = 0, offset = 0; index < Kernel.Terms.Length; index++)
        {
            SolveTerm term = Kernel.Terms[index];
            ConstraintRows? rows = term.Constraint < 0 ? null : Constraints[term.Constraint];
            if (term.Age == 0)
            {
                int first = Math.Max(FirstStage, FirstEnd(term));
                terms.Add(new DeclaredTerm(this, index, rows, first, Math.Max(0, Count - first), offset));
                offset += rows is null ? 0 : term.Variables.Length;
            }
            else if (!Closed)
            {
                head.Add(new DeclaredTerm(this, index, rows, FirstStage, 1, null));
            }
        }

        foreach (ConstraintRows rows in Constraints)
        {
            if (rows.Support is { } equation)
            {
                (equation.Point < FirstStage ? head : supports).Add(new SupportTerm(this, equation, rows));
            }
        }

        return ([.. terms], [.. head], [.. supports]);
    }

    private (ConstraintRows, int)[] ListFixedRows()
    {
        var rows = new List<(ConstraintRows, int)>();
        foreach (ConstraintRows constraint in Constraints)
        {
            for (int i = 0; i < Pins.Length && constraint.IsPerSite; i++)
            {
                (int back, int span) = (0, constraint.Term!.Span);
                while (back <= span && Pins[i] >= FirstEnd(constraint.Term) && pinned[(Pins[i] - back + Count) % Count])
                {
                    back++;
                }

                if (back > span)
                {
                    rows.Add((constraint, constraint.RowAt(Pins[i])));
                }
            }
        }

        return [.. rows];
    }
}
