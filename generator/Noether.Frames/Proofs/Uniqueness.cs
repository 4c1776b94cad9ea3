namespace Noether.Frames;

/// <summary>
/// Rules out every solution of the normalization's equations but the frame. Samples picked the frame, and a rival that none of
/// them admits may yet meet the inequalities further out. Each must move points as the frame does, or break a requirement
/// wherever the frame exists; where that is not proved, the breach becomes a condition of the domain.
/// </summary>
/// <param name="frame">The solution that was picked.</param>
/// <param name="branches">Tells what a solution requires, and what it does.</param>
/// <param name="assumed">The signs that the frame relies on already.</param>
internal sealed class Uniqueness(FrameCandidate frame, FrameBranches branches, IEnumerable<Fraction> assumed)
{
    private readonly Field field = frame.Matrix[0, 0].Field;
    private KnownSigns? known;

    /// <summary>What must be positive, beyond the frame's own requirements.</summary>
    public List<Fraction> Conditions { get; } = [];

    /// <summary>Whether some solution could be ruled out neither by proof nor by a condition.</summary>
    public bool IsInDoubt { get; private set; }

    public void RuleOut(FrameCandidate rival)
    {
        // A joined frame checks for itself that just one of its parts is selected.
        if (!frame.Parts.Append(frame).Any(own => own.Matrix == rival.Matrix)
            && !frame.Parts.Where(part => part.Inequalities.Count == 0).Append(frame).Any(own => branches.MoveAlike(rival, own)))
        {
            RuleOut(branches.Requirements(rival));
        }
    }

    /// <summary>For a solution of which only some requirements are known, each of which must be positive.</summary>
    public void RuleOut(IEnumerable<Fraction> needs)
    {
        Fraction? first = null;
        foreach (Fraction need in needs.Where(need => frame.Samples.TrueForAll(curve => !(need.At(curve) > 0))))
        {
            if (need.IsZero || (known ??= new(field, Granted())).Imply(-need))
            {
                return;
            }

            first ??= frame.Samples.TrueForAll(curve => need.At(curve) < 0) ? need : null;
        }

        Conditions.AddRange(first is null ? [] : [-first]);
        IsInDoubt |= first is null;
    }

    /// <summary>What is positive wherever the frame's formula holds.</summary>
    private IEnumerable<Fraction> Granted() => frame.Matrix.Entries.SelectMany(entry => entry.Radicands()).Distinct()
        .Concat(branches.Requirements(frame with { Radicands = [] })).Concat(assumed);
}
