using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>Closes a curve: its last state must equal its first, s.</summary>
/// <remarks>
/// The recursion runs as on an open curve whose end is held by a spring D and pulled by a force y. Its last state is then
/// Φs − Wy + t, and one more right side for each component of y gives Φ and W. What remains is the symmetric system
/// (P − D)s + (Φ − 1)ᵀy = −p and (Φ − 1)s − Wy = −t. The spring cancels, and only keeps the recursion well conditioned.
/// </remarks>
internal sealed class Seam<T> : Boundary<T>
    where T : struct, IReal<T>
{
    private readonly BoundaryValueProblem problem;
    private readonly StageLayout layout;
    private readonly Scales scales;
    private readonly Riccati<T> riccati;
    private readonly SymmetricFactorization<T> system;
    private readonly KktVector scratch;
    private readonly T[] costate, state, side;
    private readonly int sums, own;

    public Seam(BoundaryValueProblem problem, Scales scales, Riccati<T> riccati)
    {
        (this.problem, layout, this.scales, this.riccati) = (problem, problem.Layout, scales, riccati);
        (sums, own, scratch) = (problem.Sums, layout.States, new KktVector(problem));
        (system, costate, state, side) = (new(2 * own), new T[sums + own], new T[sums + own], new T[2 * own]);
    }

    public override int Restraints => own;

    public override void Terminate(T[] p)
    {
        for (int v = 0; v < own; v++)
        {
            p[(sums + v) * (sums + own + 1)] = scales.SeamSpring(v);
        }
    }

    public override int? Factor(T[] p, Iterate at, Weights weights)
    {
        (T[] matrix, int size) = (system.Matrix, 2 * own);
        for (int i = 0; i < own; i++)
        {
            scratch.Clear();
            Array.Clear(costate);
            costate[sums + i] = 1;
            Respond();
            for (int k = 0; k < own; k++)
            {
                matrix[(i * size) + k] = p[((sums + i) * (sums + own)) + sums + k] - (i == k ? scales.SeamSpring(i) : 0);
                matrix[((own + i) * size) + k] = matrix[(k * size) + own + i] = costate[sums + k] - (i == k ? 1 : 0);
                matrix[((own + i) * size) + own + k] = matrix[((own + k) * size) + own + i] = state[sums + k];
            }

            system.Scales[i] = Array.IndexOf(problem.Gauge, i) >= 0 ? 0 : scales.Of(i);
            system.Scales[own + i] = scales.SeamSpring(i) * scales.Of(i);
        }

        return system.Factor() - own;
    }

    public override void Solve(KktVector vector)
    {
        scratch.CopyFrom(vector);
        Array.Clear(costate);
        Respond();
        for (int v = 0; v < own; v++)
        {
            (side[v], side[own + v]) = (-costate[sums + v], -state[sums + v]);
        }

        system.Solve(side);
        Array.Clear(costate);
        Array.Clear(state);
        side.AsSpan(0, own).CopyTo(state.AsSpan(sums));
        side.AsSpan(own).CopyTo(costate.AsSpan(sums));
        riccati.Backward(vector, costate);
        riccati.Forward(vector, state);
        vector.Wrap();
    }

    /// <summary>Finds the first costate and the last state for the right side in the scratch vector, with s = 0.</summary>
    private void Respond()
    {
        Array.Clear(state);
        riccati.Backward(scratch, costate);
        riccati.Forward(scratch, state);
    }
}
