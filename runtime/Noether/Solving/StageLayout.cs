using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>Numbers the variables of a stage, as <see cref="SolveKernel"/> describes them.</summary>
internal sealed class StageLayout
{
    private readonly int[] newest;

    public StageLayout(FrameKernel frame, SolveKernel kernel)
    {
        (Dimension, GroupDimension, FramePoints) = (frame.Shape.Dimension, frame.Shape.GroupDimension, frame.Shape.FramePoints);
        FirstInvariant = 1 + GroupDimension;
        States = FirstInvariant + kernel.Depths.Sum();
        (Column, Lag, Spans, newest) = (new int[Variables], new int[Variables], new int[Dimension], new int[Dimension]);
        for (int a = 0, v = FirstInvariant; a < Dimension; a++)
        {
            for (int lag = kernel.Depths[a]; lag > 0; lag--, v++)
            {
                (Column[v], Lag[v]) = (a, lag);
            }

            (newest[a], Column[States + a], Spans[a]) = (v - 1, a, frame.InvariantPoints[a].Count - 1);
            StatePoints = Math.Max(StatePoints, kernel.Depths[a] + Spans[a]);
        }

        SlopeOffsets = new int[kernel.Terms.Length + 1];
        for (int term = 0; term < kernel.Terms.Length; term++)
        {
            SlopeOffsets[term + 1] = SlopeOffsets[term] + 1 + kernel.Terms[term].Variables.Length;
        }
    }

    /// <summary>q.</summary>
    public int Dimension { get; }

    /// <summary>R.</summary>
    public int GroupDimension { get; }

    /// <summary>The number of points that fix a frame.</summary>
    public int FramePoints { get; }

    /// <summary>The number of points that fix the whole state.</summary>
    public int StatePoints { get; }

    /// <summary>The first variable after the constant and ξ.</summary>
    public int FirstInvariant { get; }

    /// <summary>The number of variables that pass from stage to stage, the constant among them. The controls come next.</summary>
    public int States { get; }

    public int Variables => States + Dimension;

    /// <summary>Which invariant each variable changes.</summary>
    public int[] Column { get; }

    /// <summary>How many stages ago each variable's invariant was new.</summary>
    public int[] Lag { get; }

    /// <summary>For each invariant, its last point less its first.</summary>
    public int[] Spans { get; }

    /// <summary>Where each term's value and gradient start in a stage's record; the last entry is the record's length.</summary>
    public int[] SlopeOffsets { get; }

    public int Variable(int column, int lag) => lag == 0 ? States + column : newest[column] - (lag - 1);

    /// <summary>Whether a state lies within the points of its frame. At the start of an open curve, the others do not exist.</summary>
    public bool IsInFrame(int state) => state < FirstInvariant || Lag[state] + Spans[Column[state]] <= FramePoints;

    /// <summary>The variable of a stage that becomes this invariant state of the next.</summary>
    public int Source(int state) => Variable(Column[state], Lag[state] - 1);
}
