using System.Runtime.InteropServices;
using Noether.CompilerServices;

namespace Noether.Solving;

/// <summary>The Euler–Lagrange residual: the derivative of the action by each free point, from the invariants alone.</summary>
/// <remarks>
/// It is the backward sweep with every point held, which uses no estimate of the ties' multipliers. What it takes to hold a free point is the
/// residual there. That works at free ends and across the seam of a closed curve, where H*E(L) would need sites that the curve lacks.
/// </remarks>
internal sealed class Stationarity(Chain chain, Stage model, Scales scales)
{
    private readonly StageLayout layout = chain.Layout;
    private readonly DoubleScalar[] costate = new DoubleScalar[chain.Layout.States], pulled = new DoubleScalar[chain.Layout.Variables];
    private readonly DoubleScalar[] rows = new DoubleScalar[chain.Layout.Dimension * chain.Layout.Variables];
    private readonly DoubleScalar[] square = new DoubleScalar[chain.Layout.Variables * chain.Layout.Variables];
    private readonly double[] curvature = new double[chain.Layout.Variables * chain.Layout.Variables];

    // All in units of the action: a derivative times the scale of its variable.
    private double residual, terms, stiffness;

    /// <summary>The point with the largest residual, after a measurement that locates it.</summary>
    public int WorstPoint { get; private set; }

    /// <summary>The largest residual relative to the largest term, among which the rounding of the invariants counts.</summary>
    public double Measure(Iterate at, Equations multipliers, double tolerance, bool locates)
    {
        (residual, terms, stiffness) = (0, 0, 0);
        Array.Clear(costate);

        // A closed curve starts early enough to have forgotten its start by the seam.
        for (int stage = chain.Closed ? layout.StatePoints - 1 : -1; stage >= 0; stage--)
        {
            Hold(at, multipliers, stage, counts: false);
        }

        for (int stage = chain.Count - 1, pin = chain.Pins.Length - 1; stage >= chain.FirstStage; stage--)
        {
            int lastPin = pin >= 0 ? chain.Pins[pin] : -1, first = Math.Max(chain.FirstFullStage, lastPin + 1);
            if (!locates && first <= stage && HoldUnrolled(at, multipliers, first, stage + 1 - first))
            {
                stage = first;
                continue;
            }

            Hold(at, multipliers, stage, counts: stage != lastPin);
            pin -= stage == lastPin ? 1 : 0;
        }

        if (!chain.Closed)
        {
            HoldHead(at, multipliers);
        }

        return residual == 0 ? 0 : residual / (terms + (stiffness * Math.Max(1e-4, 1e-14 / tolerance)));
    }

    /// <summary>The largest violation of a constraint, relative to the size of its terms.</summary>
    public (double Size, int Term, int Stage) Violation(Iterate at)
    {
        (double Size, int Term, int Stage) worst = default;
        for (int c = 0; c < chain.Constraints; c++)
        {
            for (int stage = 0; stage < chain.Count; stage++)
            {
                double size = Math.Abs(at.Gaps.Constraints[stage][c]) / scales.Constraints[c];
                worst = size > worst.Size ? (size, 1 + c, stage) : worst;
            }
        }

        return worst;
    }

    private bool HoldUnrolled(Iterate at, Equations multipliers, int first, int count)
    {
        Span<double> largest = [residual, terms, stiffness], gradient = MemoryMarshal.Cast<DoubleScalar, double>(costate.AsSpan());
        bool done = chain.Kernel.Residual(model.Run(at, multipliers, first, count), scales.Invariants, gradient, largest);
        (residual, terms, stiffness) = (double.IsFinite(gradient[1]) ? largest[0] : double.NaN, largest[1], largest[2]);
        return done;
    }

    private void Hold(Iterate at, Equations multipliers, int stage, bool counts)
    {
        (int q, int states, int variables) = (layout.Dimension, layout.States, layout.Variables);
        chain.Kernel.Tie(at.Window(stage), multipliers.Ties[stage], model.Entries, curvature);
        model.PullBack<DoubleScalar>(costate, pulled);
        for (int a = 0; a < q; a++)
        {
            terms = Math.Max(terms, Math.Abs(pulled[states + a].Value) * scales.Invariants[a]);
        }

        AddGradients(at, multipliers, stage, 0, pulled);
        model.ExpandPoint(at, multipliers, stage, -1);
        model.PointByStage<DoubleScalar>(rows, 0);
        for (int a = 0; a < q; a++)
        {
            Count(stage, counts ? pulled[states + a].Value * scales.Invariants[a] : 0);
            rows.AsSpan((a * variables) + states, q).CopyTo(square.AsSpan(a * q));
        }

        // The controls that keep the point in place.
        Dense.Solve<DoubleScalar>(square, q, rows, variables);
        for (int a = 0; a < q; a++)
        {
            Dense.AddMultiple(pulled.AsSpan(1, states - 1), rows.AsSpan((a * variables) + 1), -pulled[states + a]);
        }

        pulled.AsSpan(1, states - 1).CopyTo(costate.AsSpan(1));
    }

    /// <summary>The head's points are coordinates for its state, so their forces follow from the gradient by that state.</summary>
    private void HoldHead(Iterate at, Equations multipliers)
    {
        int q = layout.Dimension, size = chain.FirstStage * q;
        for (int stage = 0; stage < chain.FirstStage; stage++)
        {
            AddGradients(at, multipliers, stage, chain.FirstStage - stage, costate);
        }

        for (int point = 0; point < chain.FirstStage; point++)
        {
            model.ExpandPoint(at, multipliers, point, -1);
            for (int v = 1, row = 0; v < layout.States; v++)
            {
                if (layout.IsInFrame(v))
                {
                    for (int c = 0; c < q; c++)
                    {
                        square[(row * size) + (point * q) + c] = model.PointJacobian[(c * layout.States) + v];
                    }

                    pulled[row++] = costate[v];
                }
            }
        }

        Dense.Solve<DoubleScalar>(square, size, pulled, 1);
        for (int i = 0; i < size; i++)
        {
            Count(i / q, chain.IsPinned(i / q) ? 0 : pulled[i].Value * scales.Points[i % q]);
        }
    }

    private void Count(int point, double value)
    {
        if (Math.Abs(value) > residual || double.IsNaN(value))
        {
            (residual, WorstPoint) = (Math.Abs(value), point);
        }
    }

    private void AddGradients(Iterate at, Equations multipliers, int stage, int age, DoubleScalar[] gradient)
    {
        for (int term = 0; term <= chain.Constraints; term++)
        {
            if (!chain.IsActive(term, stage))
            {
                continue;
            }

            SolveTerm shape = chain.Kernel.Terms[term];
            Span<double> slope = model.Slopes[stage][layout.SlopeOffsets[term]..];
            chain.Kernel.Expand(term, at.Window(stage), chain.Members, chain.Guess.First + stage, slope, curvature);
            double multiplier = term == 0 ? 1 : multipliers.Constraints[stage][term - 1];
            for (int i = 0; i < shape.Variables.Length; i++)
            {
                int a = layout.Column[shape.Variables[i]];
                gradient[layout.Variable(a, layout.Lag[shape.Variables[i]] + age)] += multiplier * slope[1 + i];
                terms = Math.Max(terms, Math.Abs(multiplier * slope[1 + i]) * scales.Invariants[a]);
            }

            for (int e = 0; e < shape.Curvature.Length; e += 2)
            {
                double scale = scales.Invariants[layout.Column[shape.Curvature[e]]] * scales.Invariants[layout.Column[shape.Curvature[e + 1]]];
                stiffness = Math.Max(stiffness, Math.Abs(multiplier * curvature[e / 2]) * scale);
            }
        }
    }
}
