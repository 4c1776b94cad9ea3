using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>Converts between the solver's unknowns, which go by stage, and the sequences of the result, which go by site.</summary>
internal sealed class Exchange(Chain chain)
{
    private readonly int first = chain.Guess.First;

    public Sequence Curve { get; } = chain.Workspace.Results.Take(chain.Layout.Dimension, chain.Count, chain.Guess.First);

    public Sequence Invariants { get; } = chain.Workspace.Results.Take(chain.Layout.Dimension + chain.Constraints, chain.Count, chain.Guess.First);

    /// <summary>Sets an iterate's invariants to those of a curve, and its frames too if asked.</summary>
    /// <exception cref="DomainException">The curve is off the domain.</exception>
    public void Read(Sequence curve, Iterate into, bool withFrames)
    {
        int p = chain.Layout.FramePoints;
        Read(curve, Invariants, into, chain.Count, withFrames);
        if (chain.Closed)
        {
            var seam = new Sequence(curve.Dimension, 2 * p, first - p);
            for (int c = 0; c < curve.Dimension; c++)
            {
                curve.Column(c)[^p..].CopyTo(seam.Column(c));
                curve.Column(c)[..p].CopyTo(seam.Column(c)[p..]);
            }

            Read(seam, new Sequence(seam.Dimension, seam.Count, seam.First), into, p, withFrames);
            into.Wrap();
        }
    }

    /// <summary>Places the points of an iterate, except the pins, which are the guess's.</summary>
    public void WriteCurve(Iterate from, Span<double> scratch)
    {
        int q = Curve.Dimension, head = chain.FirstStage, count = chain.Count - head;
        chain.Kernel.Place(count, from.Windows(head, count), from.Frames(head, count), scratch[(head * q)..]);
        for (int index = 0; index < head; index++)
        {
            from.Place(index, scratch.Slice(index * q, q));
        }

        foreach (int index in chain.Pins)
        {
            chain.ReadPoint(index, scratch.Slice(index * q, q));
        }

        for (int c = 0; c < q; c++)
        {
            Span<double> column = Curve.Column(c);
            for (int index = 0; index < column.Length; index++)
            {
                column[index] = scratch[(index * q) + c];
            }
        }
    }

    public void WriteInvariants(Iterate from, Equations multipliers)
    {
        int q = chain.Layout.Dimension;
        for (int a = 0; a < q; a++)
        {
            WriteColumn(Invariants.Column(a), from.Invariants, q, a, chain.Frame.InvariantPoints[a]);
        }

        for (int c = 0; c < chain.Constraints; c++)
        {
            WriteColumn(Invariants.Column(q + c), multipliers.Constraints.All, chain.Constraints, c, chain.Kernel.Terms[1 + c].Points);
        }
    }

    private void WriteColumn(Span<double> column, ReadOnlySpan<double> table, int width, int component, ShiftRange points)
    {
        for (int i = 0; i < column.Length; i++)
        {
            int stage = i + points.Last;
            bool inside = i + points.First >= 0 && stage < column.Length;
            column[i] = inside ? table[(stage * width) + component]
                : chain.Closed ? table[((chain.Members.Wrap(first + stage) - first) * width) + component]
                : double.NaN;
        }
    }

    private void Read(Sequence curve, Sequence invariants, Iterate into, int to, bool withFrames)
    {
        chain.Problem.Invariants(curve, invariants);
        FrameKernel frame = chain.Frame;
        int margin = frame.InvariantPoints.Max(points => Math.Max(points.First, -points.Last));
        if (margin > 0)
        {
            // An invariant that does not read its own site has values at sites beyond the curve's.
            var padded = new Sequence(curve.Dimension, curve.Count + (2 * margin), curve.First - margin);
            for (int c = 0; c < curve.Dimension; c++)
            {
                curve.Column(c).CopyTo(padded.Column(c)[margin..]);
            }

            frame.Invariants(padded, invariants = padded.Copy());
        }

        Span<double> table = into.Invariants;
        for (int a = 0, q = curve.Dimension; a < q; a++)
        {
            ReadOnlySpan<double> column = invariants.Column(a);
            int offset = first - frame.InvariantPoints[a].Last - invariants.First, earliest = curve.First - first + chain.Layout.Spans[a];
            for (int stage = 0; stage < to; stage++)
            {
                table[(stage * q) + a] = stage >= earliest ? column[stage + offset] : double.NaN;
            }
        }

        for (int stage = Math.Max(0, curve.First - first + chain.Layout.FramePoints - 1); stage < to && withFrames; stage++)
        {
            frame.Frame(curve, first + stage - frame.FramePoints.Last, into.FrameAt(stage));
        }
    }
}
