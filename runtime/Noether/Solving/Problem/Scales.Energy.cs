namespace Noether.Solving;

internal sealed partial class Scales
{
    /// <summary>
    /// A stiffness below this share of the greatest is taken for none: it is no measure of the action's softest way.
    /// </summary>
    private const double SoftestShare = 1e-9;

    /// <summary>
    /// The default tolerance is about a million roundings, so this share of the points' distance from the origin keeps a hundred
    /// of theirs within it.
    /// </summary>
    private const double RemoteShare = 1e-4;

    /// <summary>Where nothing is strained, this share of the stiffness still has to give the energy a size.</summary>
    private const double LeastSpent = 1e-6;

    /// <summary>The seam's spring is this much stiffer than the curve, so that the recursion sees a held end.</summary>
    private const double SeamStiffness = 1e2;

    private readonly double[] diagonal = new double[problem.Layout.Controls + problem.Layout.Group];

    // For each slot, what SumDerivatives writes: three sums, the size of its terms, and the largest such size.
    private readonly double[] sums = new double[3 * (problem.Layout.Controls + problem.Layout.Group)];
    private readonly double[] force = new double[problem.Layout.Controls + problem.Layout.Group];
    private readonly double[] largestForce = new double[problem.Layout.Controls + problem.Layout.Group];

    // For each variable, the scale of its rounding in units of the default tolerance.
    private readonly double[] coarseness = new double[problem.Layout.Variables];

    /// <summary>By how much one site's share of the action changes when the curve changes smoothly by its own size.</summary>
    /// <remarks>Of the stiffnesses only the least counts, or a stiff spring would hide all that bending does.</remarks>
    public double Energy { get; private set; } = 1;

    /// <summary>
    /// No more than that, and no more than the action and the work of the forces that do act: what a verdict is judged by.
    /// </summary>
    public double SpentEnergy { get; private set; } = 1;

    /// <summary>The work of each component of the ties' multipliers on such a change, which may largely cancel.</summary>
    public double MomentumWork { get; private set; }

    public double TieEnergy => Energy + MomentumWork;

    /// <summary>For each invariant and component of ξ, the second derivative by the same change at every site.</summary>
    public double[] Stiffness { get; } = new double[problem.Layout.Controls + problem.Layout.Group];

    /// <summary>
    /// For each, the size of the terms of its equation, among which count the second derivatives times the scales.
    /// </summary>
    public double[] Forces { get; } = new double[problem.Layout.Controls + problem.Layout.Group];

    /// <summary>Whether to read every stage. A few can miss a stiff spot, whose rounding then passes for a residual.</summary>
    public bool ReadsAll { get; set; }

    /// <summary>The stiffness with which a state is held at the seam of a closed curve.</summary>
    public double SeamSpring(int state) => SeamStiffness * (diagonal[slotOf[state]] + (Energy * Horizon / Of(state) / Of(state)));

    /// <summary>Finds the scales of the action, its forces and the constraints.</summary>
    public void MeasureEnergy(Iterate at, double actionSize)
    {
        Array.Clear(Stiffness);
        Array.Clear(Forces);
        Array.Clear(diagonal);
        for (int v = 0; v < coarseness.Length; v++)
        {
            coarseness[v] = Of(v) * (v < layout.Group ? 1 + (RemoteShare * Remoteness) : 1);
        }

        double work = 0;
        foreach (StageTerm term in problem.Terms)
        {
            work += AddForces(at, term);
        }

        (double softest, double stiffest) = (double.PositiveInfinity, 0);
        for (int slot = 0; slot < Smooth.Length; slot++)
        {
            stiffest = Math.Max(stiffest, SecondVariation(slot));
        }

        for (int slot = 0; slot < Smooth.Length; slot++)
        {
            softest = SecondVariation(slot) > SoftestShare * stiffest ? Math.Min(softest, SecondVariation(slot)) : softest;
        }

        Energy = Positive(work + Positive(softest, 0));
        SpentEnergy = Math.Clamp(Positive(actionSize / problem.Count, 0) + Positive(work, 0), LeastSpent * Energy, Energy);
        MomentumWork = MeasureMomentum(at);
        for (int slot = 0; slot < Smooth.Length; slot++)
        {
            Forces[slot] = Positive(Forces[slot], 0) + (TieEnergy * (slot < layout.Controls ? 1 : Horizon) / Smooth[slot]);
        }

        MeasureConstraints(at, problem.HeadTerms);
        MeasureConstraints(at, problem.SupportTerms);
        MeasureConstraints(at, problem.Terms);
    }

    /// <summary>For a smooth change of one slot's scale. A term in differences resists only through the diagonal.</summary>
    private double SecondVariation(int slot) =>
        (Stiffness[slot] + (diagonal[slot] / Horizon / Horizon)) * Smooth[slot] * Smooth[slot];

    private double MeasureMomentum(Iterate at)
    {
        int samples = Math.Min(Samples, problem.Count - problem.FirstStage);
        double work = 0;
        for (int i = 0; i < samples; i++)
        {
            ReadOnlySpan<double> momentum = at.MomentumAt(Sample(problem.FirstStage, problem.Count, i, samples));
            for (int r = 0; r < momentum.Length; r++)
            {
                work += Math.Abs(momentum[r]) * Smooth[layout.Controls + r] / Horizon / samples;
            }
        }

        return work;
    }

    /// <summary>
    /// Adds a term's share to the forces and stiffnesses, and returns the work that it does on a smooth change.
    /// </summary>
    /// <remarks>Medians, or one site beside a pole would pass for the whole curve.</remarks>
    private double AddForces(Iterate at, StageTerm term)
    {
        int slots = Smooth.Length, count = term.End - term.First, samples = Math.Min(Samples, count);
        Span<double> table = sampled;
        Array.Clear(largestForce);
        for (int i = 0; i < samples; i++)
        {
            SumDerivatives(at, term, Sample(term.First, term.End, i, samples));
            for (int k = 0; k < sums.Length; k++)
            {
                table[(k * samples) + i] = Positive(Math.Abs(sums[k]), 0);
            }
        }

        for (int stage = term.First; stage < term.End && ReadsAll; stage++)
        {
            SumDerivatives(at, term, stage);
        }

        double work = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            work += Median(table.Slice(slot * samples, samples)) * Smooth[slot];
            Stiffness[slot] += Median(table.Slice((slots + slot) * samples, samples));
            diagonal[slot] += Median(table.Slice(((2 * slots) + slot) * samples, samples));
            Forces[slot] += largestForce[slot];
        }

        return work;
    }

    /// <summary>
    /// Writes, for each slot, a term's first and second derivative by the same change at every site, and the size of its diagonal
    /// second derivatives. It raises the largest size of the slot's terms.
    /// </summary>
    private void SumDerivatives(Iterate at, StageTerm term, int stage)
    {
        (int[] variables, int[] places, int slots) = (term.Variables, term.Hessian, Smooth.Length);
        double factor = term.Rows is null ? 1 : at.Multipliers[term.RowAt(stage)];
        term.Expand(at, stage, gradient, hessian);
        Array.Clear(sums);
        Array.Clear(force);
        for (int k = 0; k < variables.Length; k++)
        {
            (int slot, double slope) = (slotOf[variables[k]], factor * gradient[1 + k]);
            sums[slot] += slope;
            force[slot] += Math.Abs(slope);
        }

        for (int e = 0; e < places.Length; e += 2)
        {
            (int v, int w, double entry) = (places[e], places[e + 1], factor * hessian[e / 2]);
            (int slot, int other, double size) = (slotOf[v], slotOf[w], Math.Abs(entry));
            force[slot] += size * coarseness[w];
            if (v == w)
            {
                sums[slots + slot] += entry;
                sums[(2 * slots) + slot] += size;
            }
            else
            {
                sums[slots + slot] += slot == other ? 2 * entry : 0;
                force[other] += size * coarseness[v];
            }
        }

        for (int slot = 0; slot < slots; slot++)
        {
            largestForce[slot] = Math.Max(largestForce[slot], force[slot]);
        }
    }

    private void MeasureConstraints(Iterate at, StageTerm[] terms)
    {
        foreach (StageTerm term in terms)
        {
            // Data may switch a constraint off at most sites.
            int count = term.End - term.First;
            if (term.Rows is { } rows && !MeasureConstraint(at, term, rows, Math.Min(Samples, count)) && count > Samples)
            {
                MeasureConstraint(at, term, rows, count);
            }
        }
    }

    private bool MeasureConstraint(Iterate at, StageTerm term, ConstraintRows rows, int samples)
    {
        (double scale, double size, double curvature, double stiffness, int found) = (0, 0, 0, double.PositiveInfinity, 0);
        for (int i = 0; i < samples; i++)
        {
            term.Expand(at, Sample(term.First, term.End, i, samples), gradient, hessian);
            (double smooth, double coarse, double bend, double moved, double resisted) = (0, 0, 0, 0, 0);
            for (int k = 0; k < term.Variables.Length; k++)
            {
                (int slot, double rate) = (slotOf[term.Variables[k]], Math.Abs(gradient[1 + k]));
                (smooth, coarse) = (smooth + (rate * Smooth[slot]), coarse + (rate * coarseness[term.Variables[k]]));
                double change = term.Variables[k] >= layout.States ? rate * Smooth[slot] * Smooth[slot] : 0;
                (moved, resisted) = (moved + (rate * change), resisted + (diagonal[slot] * change * change));
            }

            for (int e = 0; e < term.Hessian.Length; e += 2)
            {
                bend += Math.Abs(hessian[e / 2]) * Smooth[slotOf[term.Hessian[e]]] * Smooth[slotOf[term.Hessian[e + 1]]];
            }

            if (Positive(smooth + bend, 0) > 0)
            {
                (scale, size, curvature, found) = (scale + smooth, size + coarse, curvature + bend, found + 1);
                stiffness = moved > 0 ? Math.Min(stiffness, resisted / moved / moved) : stiffness;
            }
        }

        // Where the gradient vanishes, as at the centre of a ball, the curvature has to say how large the values get.
        double sites = rows.Sum >= 0 ? (double)(term.End - term.First) / samples : 1.0 / found, least = SoftestShare * curvature;
        (rows.Scale, rows.TermSize) = (Positive((scale + least) * sites), Positive((size + least) * sites));
        (rows.Energy, rows.LocalStiffness) = rows.IsPerSite ? (Energy, Positive(stiffness, 0)) : (Energy * Horizon, 0);
        return found > 0;
    }
}
