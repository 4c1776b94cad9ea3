using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>Converts between the solver's unknowns, which go by stage, and the sequences of a result, which go by site.</summary>
internal sealed class SiteStageConverter(BoundaryValueProblem problem)
{
    /// <summary>
    /// An invariant that comes back from the points differs by their rounding, or by a whole branch. This share of its scale lies
    /// between the two.
    /// </summary>
    private const double SameBranch = 1e-3;

    private readonly StageLayout layout = problem.Layout;
    private readonly FrameKernel frame = problem.Posing.Problem.FrameKernel;
    private readonly int first = problem.FirstSite;

    /// <summary>Sets an iterate's invariants and frames to those of a curve.</summary>
    /// <param name="curve">The curve, which need not pass through the pins.</param>
    /// <param name="into">The iterate.</param>
    /// <param name="scratch">Room for the curve's invariants.</param>
    /// <exception cref="DomainException">The curve is off the chart's domain.</exception>
    public void Read(Sequence curve, Iterate into, Sequence scratch)
    {
        if (layout.IsPlain)
        {
            ReadDifferences(curve, into);
        }
        else
        {
            into.Stages[..(problem.FirstStage * layout.IterateWidth)].Clear();
            ReadInvariants(curve, scratch, into, problem.Count);
            if (problem.Closed)
            {
                Sequence seam = Seam(curve);
                ReadInvariants(seam, new Sequence(layout.Controls, seam.Count, seam.First), into, layout.FramePoints);
            }
        }

        into.Wrap();
    }

    /// <summary>
    /// Takes over a result's multipliers, and its invariants, which are more accurate than those of its points.
    /// </summary>
    public void ReadResult(Sequence invariants, bool withInvariants, Iterate into)
    {
        int count = frame.Shape.Invariants.Count;
        for (int a = 0; a < count && withInvariants && !layout.IsPlain; a++)
        {
            ReadColumn(invariants.Column(a), into.Stages[a..], layout.IterateWidth, frame.InvariantPoints[a]);
        }

        foreach (ConstraintRows rows in problem.Constraints)
        {
            if (rows.Term is { } term)
            {
                ReadColumn(invariants.Column(count + term.Constraint), into.Multipliers[rows.RowAt(0)..],
                    rows.IsPerSite ? rows.Stride : 0, term.Points);
            }
        }

        Array.ForEach(problem.FixedRows, row => into.Multipliers[row.Row] = 0);
        into.Wrap();
    }

    /// <summary>An invariant and its stage that the points of an iterate do not give back, such as an angle beyond ±π.</summary>
    /// <exception cref="DomainException">The points are off the chart's domain.</exception>
    public (int Column, int Stage)? FirstMismatch(Sequence curve, Iterate solved, Scales scales, Sequence scratch)
    {
        Sequence? seam = problem.Closed ? Seam(curve) : null;
        return layout.IsPlain ? null
            : FirstMismatch(curve, solved, scales, scratch, problem.Count)
            ?? (seam is null ? null
                : FirstMismatch(seam, solved, scales, new(layout.Controls, seam.Count, seam.First), layout.FramePoints));
    }

    /// <summary>Places the points of an iterate, each by its own frame.</summary>
    public void WriteCurve(Iterate from, Sequence curve)
    {
        WriteCurve(from, curve, stackalloc double[Math.Min(problem.Count, KktVector.CachedRows) * curve.Dimension]);
        WriteHead(from, curve);
    }

    /// <summary>Gives the pinned points the guess's values, bit for bit.</summary>
    public void WritePins(Sequence curve)
    {
        foreach (int index in problem.Pins)
        {
            for (int c = 0; c < curve.Dimension; c++)
            {
                curve[first + index, c] = problem.Posing.Guess[first + index, c];
            }
        }
    }

    /// <summary>Writes the invariants, and after them the multipliers of the declared constraints.</summary>
    public void WriteInvariants(Iterate from, Sequence curve, Sequence invariants)
    {
        int count = frame.Shape.Invariants.Count;
        if (layout.IsPlain)
        {
            MeasureInvariants(curve, invariants);
        }

        for (int a = 0; a < count && !layout.IsPlain; a++)
        {
            WriteColumn(invariants.Column(a), from.Stages[a..], layout.IterateWidth, frame.InvariantPoints[a]);
        }

        foreach (ConstraintRows rows in problem.Constraints)
        {
            if (rows.Term is { } term)
            {
                Span<double> column = invariants.Column(count + term.Constraint);
                WriteColumn(column, from.Multipliers[rows.RowAt(0)..], rows.IsPerSite ? rows.Stride : 0, term.Points);
                for (int i = 0; i < column.Length && rows.IsInequality; i++)
                {
                    column[i] = Math.Max(column[i], 0);
                }
            }
        }
    }

    /// <summary>The points on both sides of a closed curve's seam, as an open curve.</summary>
    public Sequence Seam(Sequence curve)
    {
        int p = frame.Shape.FramePoints;
        var seam = new Sequence(curve.Dimension, 2 * p, first - p);
        for (int c = 0; c < curve.Dimension; c++)
        {
            for (int i = -p; i < p; i++)
            {
                seam[first + i, c] = curve[problem.Members.Wrap(first + i), c];
            }
        }

        return seam;
    }

    private void WriteCurve(Iterate from, Sequence curve, Span<double> points)
    {
        int q = curve.Dimension, block = points.Length / q;
        for (int start = problem.FirstStage; start < problem.Count; start += block)
        {
            int count = Math.Min(block, problem.Count - start);
            problem.Kernel.Place(count, from.Windows(start, count), points);
            for (int c = 0; c < q; c++)
            {
                Span<double> column = curve.Column(c).Slice(start, count);
                for (int i = 0; i < column.Length; i++)
                {
                    column[i] = points[(i * q) + c];
                }
            }
        }
    }

    private void WriteHead(Iterate from, Sequence curve)
    {
        int q = curve.Dimension;
        double[] unused = new double[Math.Max(q, layout.Variables) * layout.Variables];
        double[] force = new double[q], points = new double[q];
        for (int index = 0; index < problem.FirstStage; index++)
        {
            problem.Kernel.ExpandPoint(
                problem.FirstStage - index, from.Window(problem.FirstStage), force, points, unused, unused);
            for (int c = 0; c < q; c++)
            {
                curve[first + index, c] = points[c];
            }
        }
    }

    private void ReadColumn(ReadOnlySpan<double> column, Span<double> table, int width, ShiftRange points)
    {
        for (int i = 0; i < column.Length; i++)
        {
            if (!double.IsNaN(column[i]))
            {
                table[(problem.Members.Wrap(first + i + points.Last) - first) * width] = column[i];
            }
        }
    }

    private void WriteColumn(Span<double> column, ReadOnlySpan<double> table, int width, ShiftRange points)
    {
        int from = Math.Clamp(-points.First, 0, column.Length);
        int end = Math.Clamp(column.Length - points.Last, from, column.Length);
        for (int i = from, entry = (from + points.Last) * width; i < end; i++, entry += width)
        {
            column[i] = table[entry];
        }

        // The sites at either end, whose points lie beyond an open curve.
        for (int i = from > 0 ? 0 : end; i < column.Length; i = i + 1 == from ? end : i + 1)
        {
            column[i] = problem.Closed ? table[(problem.Members.Wrap(first + i + points.Last) - first) * width] : double.NaN;
        }
    }

    /// <summary>The invariants' formulas on the points, whether or not those lie in the frame's domain.</summary>
    private void MeasureInvariants(Sequence curve, Sequence invariants)
    {
        int margin = problem.Closed ? frame.InvariantPoints.Max(points => Math.Max(points.Last, -points.First)) : 0;
        var whole = new Sequence(curve.Dimension, curve.Count + (2 * margin), first - margin);
        var measured = new Sequence(frame.Shape.Invariants.Count, whole.Count, whole.First);
        for (int site = whole.First; site <= whole.Last; site++)
        {
            for (int c = 0; c < curve.Dimension; c++)
            {
                whole[site, c] = curve[problem.Members.Wrap(site), c];
            }
        }

        for (int a = 0; a < measured.Dimension; a++)
        {
            measured.Column(a).Fill(double.NaN);
        }

        frame.Invariants(whole, measured);
        for (int a = 0; a < measured.Dimension; a++)
        {
            measured.Column(a).Slice(margin, curve.Count).CopyTo(invariants.Column(a));
        }
    }

    private void ReadDifferences(Sequence curve, Iterate into)
    {
        for (int c = 0; c < curve.Dimension; c++)
        {
            ReadOnlySpan<double> column = curve.Column(c);
            for (int stage = 0; stage < column.Length; stage++)
            {
                into.FrameAt(stage)[c] = Guard.Finite(column[stage], first + stage, frame.Shape.Variables[c]);
                into.InvariantsAt(stage)[c] =
                    column[stage] - (stage > 0 ? column[stage - 1] : problem.Closed ? column[^1] : double.NaN);
            }
        }
    }

    /// <summary>
    /// The checked invariants of a curve, with those that do not read their own site and so lie beyond its sites.
    /// </summary>
    private Sequence InvariantsOf(Sequence curve, Sequence invariants)
    {
        problem.Posing.Problem.Invariants(curve, invariants);
        int margin = 0;
        foreach (ShiftRange points in frame.InvariantPoints)
        {
            margin = Math.Max(margin, Math.Max(points.First, -points.Last));
        }

        if (margin > 0)
        {
            var padded = new Sequence(curve.Dimension, curve.Count + (2 * margin), curve.First - margin);
            for (int c = 0; c < curve.Dimension; c++)
            {
                curve.Column(c).CopyTo(padded.Column(c)[margin..]);
            }

            frame.Invariants(padded, invariants = new Sequence(layout.Controls, padded.Count, padded.First));
        }

        return invariants;
    }

    private void ReadInvariants(Sequence curve, Sequence scratch, Iterate into, int end)
    {
        Sequence invariants = InvariantsOf(curve, scratch);
        Span<double> table = into.Stages;
        for (int block = 0; block < end; block += KktVector.BlockRows)
        {
            int width = layout.IterateWidth, last = Math.Min(end, block + KktVector.BlockRows);
            for (int a = 0; a < layout.Controls; a++)
            {
                ReadOnlySpan<double> column = invariants.Column(a);
                int offset = first - frame.InvariantPoints[a].Last - invariants.First;
                for (int stage = block, earliest = curve.First - first + layout.Spans[a]; stage < last; stage++)
                {
                    table[(stage * width) + a] = stage >= earliest ? column[stage + offset] : double.NaN;
                }
            }
        }

        // A seam starts before the first stage.
        int start = Math.Max(0, curve.First - first + layout.FramePoints - 1), site = first + start - layout.FramePoints + 1;
        Sequence points = frame.OnManifold(site == curve.First ? curve : curve.Slice(site, curve.Last + 1 - site));
        if (!double.IsFinite(problem.Kernel.WriteFrames(end - start, points, table[(start * layout.IterateWidth)..])))
        {
            // The evaluator throws, and says where.
            double[] rho = new double[frame.Shape.MatrixSize * frame.Shape.MatrixSize];
            for (int stage = start; stage < end; stage++)
            {
                frame.Frame(curve, first + stage - frame.FramePoints.Last, rho);
            }
        }
    }

    private (int Column, int Stage)? FirstMismatch(Sequence curve, Iterate solved, Scales scales, Sequence scratch, int end)
    {
        Sequence invariants = InvariantsOf(curve, scratch);
        ReadOnlySpan<double> table = solved.Stages;
        for (int block = 0; block < end; block += KktVector.BlockRows)
        {
            int width = layout.IterateWidth, last = Math.Min(end, block + KktVector.BlockRows);
            for (int a = 0; a < layout.Controls; a++)
            {
                ReadOnlySpan<double> column = invariants.Column(a);
                (int offset, double scale) = (first - frame.InvariantPoints[a].Last - invariants.First, scales.Local[a]);
                for (int stage = Math.Max(block, curve.First - first + layout.Spans[a]); stage < last; stage++)
                {
                    double value = table[(stage * width) + a];
                    if (Math.Abs(value - column[stage + offset]) > SameBranch * (scale + Math.Abs(value)))
                    {
                        return (a, stage);
                    }
                }
            }
        }

        return null;
    }
}
