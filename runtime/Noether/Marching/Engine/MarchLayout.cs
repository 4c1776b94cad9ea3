using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>
/// A problem's equations, read in one direction. A position is a site times the direction, so a march always counts upward.
/// </summary>
internal sealed class MarchLayout
{
    public MarchLayout(IVariationalProblem problem, int direction)
    {
        (Frame, Problem, Kernel, Direction) =
            (problem.FrameKernel, problem.ProblemKernel, problem.ProblemKernel.March, direction);
        Invariants = Frame.Shape.Invariants.Count;
        Unknowns = Invariants + Frame.Shape.Multipliers.Count;
        Width = Unknowns + Problem.DataNames.Length + (Kernel.ReadsSite ? 1 : 0);
        MarchPlan? plan = direction > 0 ? Kernel.ForwardPlan : Kernel.BackwardPlan;
        HasPlan = plan is not null;
        Plan = plan ?? new MarchPlan(new int[Width], new int[Unknowns], 0, 0, []);
        (LeastOffset, LeastLead) = (Plan.Offsets.Take(Invariants).Min(), Plan.Leads.Take(Invariants).Min());
        ConstrainsStart = Plan.Depth > 0 || Plan.Offsets.Max() > LeastOffset;
        (int least, int most, ShiftRange[] reads) = (0, 0, Frame.InvariantPoints);
        for (int column = 0; column < Unknowns; column++)
        {
            ShiftRange along = column < Invariants ? Along(reads[column]) : default;
            (least, most) = (Math.Min(least, Plan.Leads[column] + along.First), Math.Max(most, Plan.Leads[column] + along.Last));
        }

        RowPoints = Plan.History + most - least + Frame.FramePoints.Count;
    }

    public FrameKernel Frame { get; }

    public ProblemKernel Problem { get; }

    public MarchKernel Kernel { get; }

    public MarchPlan Plan { get; }

    /// <summary>1 or −1.</summary>
    public int Direction { get; }

    /// <summary>Whether the equations are a recurrence in the invariants.</summary>
    public bool HasPlan { get; }

    /// <summary>
    /// Whether the equations in the invariants determine no next site, by their structure or at a seeded point.
    /// </summary>
    public bool SeemsDegenerate => HasPlan ? Plan.SeemsDegenerate : Kernel.Entries.Length > 0;

    /// <summary>Whether a start from invariants is one from points, and has no recurrence of its own to go to.</summary>
    public bool TakesInvariantsAsPoints => !HasPlan && Frame.Shape.GroupDimension == 0 && Invariants == Frame.Shape.Dimension;

    /// <summary>The same equations in the plain points.</summary>
    public PointLayout Points => Kernel.Points.Layouts[Direction > 0 ? 0 : 1] ??= new PointLayout(this);

    /// <summary>How many consecutive points hold every invariant that one row reads, and a frame.</summary>
    public int RowPoints { get; }

    /// <summary>
    /// How many positions behind its newest a march may still read: to fit multipliers, place points, or find k.
    /// </summary>
    public int Memory => MultiplierFit.Sites + (2 * (RowPoints + Kernel.Window.Count + Points.Reach));

    /// <summary>The number of invariants, and of Euler–Lagrange equations.</summary>
    public int Invariants { get; }

    /// <summary>The number of invariants and multipliers, and of all equations.</summary>
    public int Unknowns { get; }

    /// <summary>The number of columns in a row.</summary>
    public int Width { get; }

    /// <summary>The least offset of an Euler–Lagrange equation: after row t they all hold up to position t + this.</summary>
    public int LeastOffset { get; }

    /// <summary>The least lead of an invariant: after row t they are all known up to position t + this.</summary>
    public int LeastLead { get; }

    /// <summary>Whether the equations constrain the start, beyond the values that the first row recomputes.</summary>
    public bool ConstrainsStart { get; }

    /// <summary>The shifts of a reach, counted along the march.</summary>
    public ShiftRange Along(ShiftRange reach) => Direction > 0 ? reach : new ShiftRange(-reach.Last, -reach.First);

    public ShiftRange PositionsOf(Sequence sequence) => Along(new ShiftRange(sequence.First, sequence.Last));

    /// <summary>The positions of the points that an invariant reads, counted from its own.</summary>
    public ShiftRange PointsOf(int column) => Along(Frame.InvariantPoints[column]);

    public string NameOf(int column) =>
        column < Invariants ? Frame.Shape.Invariants[column] : Frame.Shape.Multipliers[column - Invariants];
}
