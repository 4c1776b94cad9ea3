using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>
/// The start of an open curve: minimizes P over the first frame and its invariants, as far as the pins there allow.
/// </summary>
internal sealed class Head<T> : Boundary<T>
    where T : struct, IReal<T>
{
    /// <summary>Multipliers count as this large, so that the equations are solved first and exactly.</summary>
    private const double EquationsFirst = 1e100;

    private readonly BoundaryValueProblem problem;
    private readonly StageLayout layout;
    private readonly Scales scales;
    private readonly Riccati<T> riccati;
    private readonly StageExpansion model;
    private readonly SymmetricFactorization<T> system;
    private readonly T[] side;
    private readonly int sums, states, size;

    public Head(BoundaryValueProblem problem, Scales scales, Riccati<T> riccati, StageExpansion model)
    {
        (this.problem, layout, this.scales, this.riccati, this.model) = (problem, problem.Layout, scales, riccati, model);
        (sums, states) = (problem.Sums, problem.Sums + layout.States);

        // The unknowns are the state, then the multipliers of the equations that start the sums, then those of the pins.
        size = states + sums + (problem.PinEquations.InHead * layout.Controls);
        (system, side) = (new SymmetricFactorization<T>(size), new T[size]);
    }

    public override int? Factor(T[] p, Iterate at, Weights weights)
    {
        Array.Clear(system.Matrix);
        model.ExpandHead(at, weights);
        for (int pin = 0, row = states + sums; pin < problem.PinEquations.InHead; pin++)
        {
            problem.PinEquations.Expand(at, pin);
            model.AddPin();
            for (int c = 0; c < layout.Controls; c++, row++)
            {
                for (int v = 0; v < layout.States; v++)
                {
                    Add(row, sums + v, problem.PinEquations.Jacobian[(c * layout.Variables) + v]);
                }
            }
        }

        foreach (StageTerm term in problem.HeadTerms)
        {
            for (int i = 0; i < term.Variables.Length && term.Rows is { Sum: >= 0 }; i++)
            {
                Add(states + term.Rows.Sum, sums + term.Variables[i], term.GradientAt(term.First)[i]);
            }
        }

        system.Scales.AsSpan().Fill(EquationsFirst);
        for (int i = 0; i < states; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                Add(i, k, p[(i * states) + k] + model.Hessian[(i * (states + layout.Controls)) + k]);
            }

            system.Scales[i] =
                i < sums ? Math.Sqrt(Math.Sqrt(EquationsFirst)) : layout.IsInFrame(i - sums) ? scales.Of(i - sums) : 0;
        }

        for (int sum = 0; sum < sums; sum++)
        {
            Add(states + sum, sum, -1);
        }

        return system.Factor() - (size - states);
    }

    public override void Solve(KktVector vector)
    {
        Span<T> state = side.AsSpan(0, states);
        Span<double> all = vector.All, pins = vector.Pins.All[..(size - states - sums)];
        int start = vector.IndexOf(problem.FirstStage);
        Array.Clear(side);
        riccati.Backward(vector, state);
        for (int v = 0; v < layout.States; v++)
        {
            state[sums + v] += all[start + layout.Offsets[v]];
        }

        for (int i = 0; i < size; i++)
        {
            side[i] = i < states + sums ? -side[i] : -pins[i - states - sums];
        }

        system.Solve(side);
        all[..start].Clear();
        for (int v = 0; v < layout.States; v++)
        {
            all[start + layout.Offsets[v]] = state[sums + v].Value;
        }

        for (int i = 0; i < pins.Length; i++)
        {
            pins[i] = side[states + sums + i].Value;
        }

        riccati.Forward(vector, state);
    }

    private void Add(int row, int column, T value) =>
        system.Matrix[(column * size) + row] = system.Matrix[(row * size) + column] += value;
}
