using Noether.CompilerServices;

namespace Noether.Marching;

/// <summary>A problem's equations, read in one direction. A position is a site times the direction, so a march always counts upward.</summary>
internal sealed class MarchLayout
{
    public MarchLayout(IVariationalProblem problem, int direction)
    {
        (Frame, Problem, Kernel, Direction) = (problem.FrameKernel, problem.ProblemKernel, problem.ProblemKernel.March, direction);
        Invariants = Frame.Shape.Dimension;
        Unknowns = Invariants + Frame.Shape.Multipliers.Count;
        Width = Unknowns + Problem.DataNames.Length + (Kernel.ReadsSite ? 1 : 0);
        MarchPlan? plan = direction > 0 ? Kernel.ForwardPlan : Kernel.BackwardPlan;
        IsDegenerate = plan is null;
        Plan = plan ?? new MarchPlan(new int[Width], new int[Unknowns], 0, 0, []);
        (LeastOffset, LeastLead) = (Plan.Offsets.Take(Invariants).Min(), Plan.Leads.Take(Invariants).Min());
        ConstrainsStart = Plan.Depth > 0 || Plan.Offsets.Max() > LeastOffset;
    }

    public FrameKernel Frame { get; }

    public ProblemKernel Problem { get; }

    public MarchKernel Kernel { get; }

    public MarchPlan Plan { get; }

    /// <summary>1 or −1.</summary>
    public int Direction { get; }

    public bool IsDegenerate { get; }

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

    public string NameOf(int column) => column < Invariants ? Frame.Shape.Invariants[column] : Frame.Shape.Multipliers[column - Invariants];
}
