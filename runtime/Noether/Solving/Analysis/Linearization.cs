using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// Newton's system at a solution, with the maps between its vectors and the points, and the right side of a parameter.
/// </summary>
internal sealed class Linearization(NewtonState state)
{
    /// <summary>A response this many times the cause's relative size may be that of a singular system, and is checked.</summary>
    private const double Suspicious = 1e2;

    /// <summary>A constraint's finite penalty leaves a share of its change undone. Above this, that is put right.</summary>
    private const double Exact = 1e-7;

    /// <summary>If the regularization makes this share of a response, the true system has no such response.</summary>
    private const double Singular = 1e-2;

    private readonly BoundaryValueProblem problem = state.Problem;
    private readonly StageLayout layout = state.Problem.Layout;
    private KktVector? spare;

    public NewtonState State => state;

    /// <summary>The number of directions of negative curvature, once the system is factored.</summary>
    public int? Unstable { get; private set; }

    /// <summary>Factors at the solution itself, unless that has been done.</summary>
    public int Factor()
    {
        if (Unstable is null)
        {
            new ActiveSet(state).Weigh();
            Unstable = state.Regularization.FactorUnshifted(state.Current, int.MaxValue)
                ?? throw new InvalidOperationException("The second derivatives are not finite at this solution.");
        }

        return Unstable.Value;
    }

    /// <summary>Notes that the system has been factored for another purpose.</summary>
    public void Discard() => Unstable = null;

    /// <summary>Replaces a right side by the response to it, and tells whether that exists.</summary>
    /// <param name="side">The right side.</param>
    /// <param name="cause">The size of what it is the derivative by, or 0 if that is not known.</param>
    public bool Respond(KktVector side, double cause)
    {
        Factor();
        state.System.Solve(side);
        double size = StepSize.Of(side, problem, state.Scales).Size;
        if (size == 0 && Leftover(side) == 0)
        {
            return true;
        }

        // Iterative refinement against the true system, which has neither damping nor finite penalties.
        bool isPlausible = cause > 0 && size * cause <= Suspicious && !state.Regularization.ExpectsFlat;
        if (isPlausible && Leftover(side) <= Exact * size)
        {
            return true;
        }

        KktVector correction = spare ??= new KktVector(problem);
        correction.CopyFrom(side);
        for (int pass = 0; pass < 3; pass++)
        {
            Unregularize(correction);
            state.System.Solve(correction);
            side.Add(correction, 1);
            double change = StepSize.Of(correction, problem, state.Scales).Size;
            if (change <= Singular * size * Math.Pow(Singular, pass) && Leftover(correction) <= Exact * size)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Writes the derivative of the residual by a parameter, and returns that of the action with the curve at rest.
    /// </summary>
    public double WriteSide(ParameterSlot slot, KktVector side)
    {
        side.Clear();
        if (slot.Kind == ParameterKind.Pin)
        {
            return WritePinSide(slot, side);
        }

        double action = 0;
        double[] rates = new double[problem.Kernel.Terms.Max(term => term.Inputs.Length / 3 * (1 + term.Variables.Length))];
        foreach (DeclaredTerm term in problem.HeadTerms.Concat(problem.Terms).OfType<DeclaredTerm>())
        {
            for (int input = 0; input < term.Inputs; input++)
            {
                (bool isEntry, int member, int shift) = term.Input(input);
                if (member != slot.Index || isEntry != (slot.Kind == ParameterKind.Entry))
                {
                    continue;
                }

                ReadOnlySpan<double> rate = rates.AsSpan(input * (1 + term.Variables.Length));
                for (int stage = term.First; stage < term.End; stage++)
                {
                    if (!isEntry || problem.SiteOf(stage, -shift) == slot.Place)
                    {
                        term.ExpandByMembers(state.Current, stage, rates);
                        double factor = term.Rows is null ? 1 : state.Current.Multipliers[term.RowAt(stage)];
                        term.Scatter(rate[1..], factor, stage, side);
                        action += factor * rate[0];
                        if (term.Rows is not null)
                        {
                            side.Rows[term.RowAt(stage)] += rate[0];
                        }
                    }
                }
            }
        }

        foreach (ConstraintRows sum in problem.Constraints.Where(rows => rows.Sum >= 0 && slot.Kind == ParameterKind.Constant))
        {
            double rate = problem.Kernel.SumOffset(sum.Term!.Constraint, slot.Index, problem.Members);
            side.Rows[sum.First] += rate;
            action += state.Current.Multipliers[sum.First] * rate;
        }

        side.Fold();
        return action;
    }

    /// <summary>Writes how the points move along a step, row after row.</summary>
    public void Displace(KktVector step, Span<double> motions)
    {
        (int first, int q) = (problem.FirstStage, problem.Dimension);
        int count = problem.Count - first;
        problem.Kernel.Displace(count, state.Current.Windows(first, count), step.Windows(first, count), motions[(first * q)..]);
        Span<double> jacobian = stackalloc double[q * layout.Variables];
        for (int point = 0; point < first; point++)
        {
            problem.PointJacobian(state.Current, point, jacobian);
            motions.Slice(point * q, q).Clear();
            for (int e = 0; e < jacobian.Length; e++)
            {
                motions[(point * q) + (e / layout.Variables)] +=
                    jacobian[e] * step.All[step.IndexOf(first) + layout.Offsets[e % layout.Variables]];
            }
        }
    }

    /// <summary>
    /// Writes the gradient of the work that some forces on the points do: the transpose of <see cref="Displace"/>.
    /// </summary>
    public void Load(ReadOnlySpan<double> forces, KktVector side)
    {
        int q = problem.Dimension;
        Span<double> jacobian = stackalloc double[q * layout.Variables], pulled = stackalloc double[layout.Variables];
        side.Clear();
        for (int point = 0; point < problem.Count; point++)
        {
            if (Dense.MaxNorm(forces.Slice(point * q, q)) > 0)
            {
                problem.PointJacobian(state.Current, point, jacobian);
                Dense.Multiply(forces.Slice(point * q, q), jacobian, pulled, 1, q, layout.Variables);
                for (int v = 0, start = side.IndexOf(problem.StageOf(point)); v < pulled.Length; v++)
                {
                    side.All[start + layout.Offsets[v]] += pulled[v];
                }
            }
        }

        side.Fold();
    }

    /// <summary>Motions of the points, row after row, as a sequence like the curve.</summary>
    public Sequence ToSequence(ReadOnlySpan<double> motions, double factor = 1)
    {
        var sequence = new Sequence(problem.Dimension, problem.Count, problem.FirstSite);
        for (int c = 0, q = problem.Dimension; c < q; c++)
        {
            Span<double> column = sequence.Column(c);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = factor * motions[(i * q) + c];
            }
        }

        return sequence;
    }

    private double WritePinSide(ParameterSlot slot, KktVector side)
    {
        int pin = Array.BinarySearch(problem.Pins, slot.Place);
        if (pin >= 0)
        {
            problem.PinEquations.Project(Orthonormal.Unit(problem.Dimension, slot.Index), pin, side.Pins[pin]);
        }

        foreach (ConstraintRows rows in problem.Constraints)
        {
            if (rows.Support is { IsOnEdge: false } held && held.Point == slot.Place)
            {
                side.Rows[rows.First] = held.Normal[slot.Index];
            }
        }

        side.Scale(-1);
        return Dense.Dot(side.Pins.All, state.Current.PinMultipliers.All) + Dense.Dot(side.Rows, state.Current.Multipliers);
    }

    /// <summary>The largest share of its scale by which a response misses a linearized constraint.</summary>
    private double Leftover(KktVector response)
    {
        ReadOnlySpan<double> penalties = state.System.Weights.Penalties, changes = response.Rows;
        double largest = 0;
        foreach (ConstraintRows rows in problem.Constraints)
        {
            for (int row = rows.First; row < rows.End; row += rows.Stride)
            {
                largest = penalties[row] > 0 ? Math.Max(largest, Math.Abs(changes[row]) / penalties[row] / rows.Scale) : largest;
            }
        }

        return largest;
    }

    /// <summary>Replaces a solution of the regularized system by what it leaves of the true one.</summary>
    private void Unregularize(KktVector response)
    {
        Span<double> table = response.Stages, rows = response.Rows, penalties = state.System.Weights.Penalties;
        double[] damping = state.System.Weights.Damping;
        for (int i = 0; i < table.Length; i++)
        {
            table[i] *= i % layout.VectorWidth < damping.Length ? -damping[i % layout.VectorWidth] : 0;
        }

        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = penalties[row] > 0 ? rows[row] / penalties[row] : 0;
        }

        response.All[..response.IndexOf(0)].Clear();
        response.Pins.All.Clear();
    }
}
