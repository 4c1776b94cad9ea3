using System.Collections;
using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>A problem as posed: the declaration, the number of points, and the pins. Points are indexed from 0, whatever their sites.</summary>
internal sealed class Chain
{
    private readonly BitArray pinned;

    public Chain(IVariationalProblem problem, Sequence guess, int[] pins, SolveOptions options, SolveWorkspace workspace)
    {
        (Problem, Frame, Kernel) = (problem, problem.FrameKernel, problem.ProblemKernel.SolveKernel);
        (Guess, Count, Pins, Closed) = (guess, guess.Count, pins, options.Closed);
        (Workspace, Cancellation) = (workspace, options.CancellationToken);
        Layout = new StageLayout(Frame, Kernel);
        Members = new MemberValues(problem, guess.First, Closed ? Count : 0);
        FirstStage = Closed ? 0 : Layout.FramePoints;
        FirstFullStage = Closed ? 0 : Math.Max(FirstStage, Kernel.Terms.Max(term => term.Span));
        Constraints = Kernel.Terms.Length - 1;
        for (int i = 0; i <= pins.Length; i++)
        {
            LongestGap = Math.Max(LongestGap, (i < pins.Length ? pins[i] : Count) - (i > 0 ? pins[i - 1] : -1));
        }

        pinned = new BitArray(Count);
        Array.ForEach(pins, pin => pinned[pin] = true);
    }

    public IVariationalProblem Problem { get; }

    public FrameKernel Frame { get; }

    public SolveKernel Kernel { get; }

    public StageLayout Layout { get; }

    public MemberValues Members { get; }

    public SolveWorkspace Workspace { get; }

    public CancellationToken Cancellation { get; }

    public Sequence Guess { get; }

    public int Count { get; }

    public bool Closed { get; }

    /// <summary>The indices of the pinned points, ascending and distinct.</summary>
    public int[] Pins { get; }

    public int Constraints { get; }

    /// <summary>The first point that a tie places. Those before it are the head, which the first frame places.</summary>
    public int FirstStage { get; }

    /// <summary>The first stage at which there is a tie and every term ends.</summary>
    public int FirstFullStage { get; }

    /// <summary>One more than the longest run of free points.</summary>
    public int LongestGap { get; }

    /// <summary>The components of ξ that are held at zero at the seam, to stop the motions of a closed curve that no pin resists.</summary>
    public int[] Gauge { get; set; } = [];

    public bool IsPinned(int point) => pinned[point];

    /// <summary>The position of a pinned point among <see cref="Pins"/>.</summary>
    public int PinNumber(int point) => Array.BinarySearch(Pins, point);

    /// <summary>Writes a point of the guess.</summary>
    public void ReadPoint(int point, Span<double> values)
    {
        for (int c = 0; c < values.Length; c++)
        {
            values[c] = Guess[Guess.First + point, c];
        }
    }

    /// <summary>The stage whose frame places a point.</summary>
    public int StageOf(int point) => Math.Max(point, FirstStage - 1);

    /// <summary>The first point at which a term can end.</summary>
    public int FirstEnd(int term) => Closed ? 0 : Kernel.Terms[term].Span;

    /// <summary>The site of the term that ends at a point.</summary>
    public int SiteOf(int term, int point) => Members.Wrap(Guess.First + point - Kernel.Terms[term].Points.Last);

    /// <summary>Whether a term ends at a point and takes part. A constraint on pinned points alone does not, as nothing can change it.</summary>
    public bool IsActive(int term, int point)
    {
        if (point < FirstEnd(term))
        {
            return false;
        }

        for (int back = 0; term > 0 && pinned[(point - back + Count) % Count]; back++)
        {
            if (back == Kernel.Terms[term].Span)
            {
                return false;
            }
        }

        return true;
    }
}
