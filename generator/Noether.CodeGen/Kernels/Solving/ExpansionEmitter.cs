namespace Noether.CodeGen;

/// <summary>
/// Emits the quadratic models of a run of stages, several stages at a time. Nothing in them waits for another stage, so they are
/// kept out of the Riccati recursion, which is then short and calls nothing.
/// </summary>
internal sealed class ExpansionEmitter(SourceWriter writer, StageModel stage)
{
    private readonly Graph graph = stage.Graph;
    private readonly int controls = stage.Controls, states = stage.States, variables = stage.Variables.Length;

    /// <summary>Writes the method, and returns how the values that it stores make up the Hessian W.</summary>
    /// <param name="factorWidth">The width of a row of the factors, which starts with the tie's Jacobian.</param>
    public SharedValues Write(int factorWidth)
    {
        var method = new StageCode(stage, "void ExpandStages", loops: true, hasLanes: true);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        Node objective = code.Number("objective", isScalar: true);
        code.Parameter("ReadOnlySpan<double>", "damping");
        Buffer hessians = code.Output("hessians");
        Node[] damping = Matrix.Tabulate(controls, a =>
            code.Compute(code.Read($"damping[{a}]", method.NameOf("damping", states + a), isScalar: true)));
        SharedValues? stored = null;

        // Runs come last first, and the processor fetches ahead only while one direction is kept.
        method.ForStagesBackward(() =>
        {
            method.ReadRun();
            Buffer factors = method.Row("factors", "run.Factors", factorWidth);
            code.Section("The tie's Jacobian.");
            code.Store(factors, 0, [.. stage.JacobianValues.Values.Select((value, i) => code.Keep(value, "f" + (i + 1).Text()))]);

            code.Section("The Hessian W.");
            stored = new(Hessian(method, objective, damping));
            int count = stored.Values.Count;
            Buffer w = code.Slice("w", hessians, $"i / RowLanes.Count * {count.Text()}", count);
            for (int i = 0; i < count; i++)
            {
                code.Store(w, i, stored.Values[i]);
            }
        });
        writer.Method(code);
        return stored!;
    }

    private Node[] Hessian(StageCode method, Node objective, Node[] damping)
    {
        MethodBuilder code = method.Builder;
        StageTerm[] terms = Array.FindAll(stage.Terms, term => term.Age == 0);
        StageTerm[] constraints = Array.FindAll(terms, term => term.Declared.IsConstraint);
        Node[] multipliers =
            code.Load(method.Row("multipliers", "run.Multipliers", constraints.Length), 0, constraints.Length, "multiplier");
        Node[] penalties =
            code.Load(method.Row("penalties", "run.Constraints", constraints.Length), 0, constraints.Length, "penalty");
        Buffer gradients = method.Row("gradients", "run.Gradients", constraints.Sum(term => term.Function.Gradient.Count));
        Node[] w = Matrix.Tabulate(variables * variables, _ => graph.Zero);
        foreach (StageEntry entry in terms.Except(constraints).SelectMany(term => term.Function.Hessian))
        {
            w[(entry.Row * variables) + entry.Column] += entry.Value;
        }

        w = Matrix.Tabulate(w.Length, e => objective * code.Keep(w[e], method.NameOf("h", e / variables, e % variables)));
        Node[] tie = method.TieHessian();
        for (int e = 0; e < tie.Length; e++)
        {
            w[(stage.TieHessian[e].Row * variables) + stage.TieHessian[e].Column] += tie[e];
        }

        for (int c = 0, stored = 0; c < constraints.Length; c++)
        {
            List<StageEntry> gradient = constraints[c].Function.Gradient;
            Node[] slope = [.. gradient.Select(entry => code.Keep(entry.Value, method.NameOf("slope", entry.Row)))];
            code.Store(gradients, stored, slope);
            stored += slope.Length;
            for (int i = 0; i < slope.Length; i++)
            {
                Node pull = code.Compute(penalties[c] * slope[i]);
                for (int k = 0; k <= i; k++)
                {
                    w[(gradient[i].Row * variables) + gradient[k].Row] += pull * slope[k];
                }
            }

            foreach (StageEntry entry in constraints[c].Function.Hessian)
            {
                w[(entry.Row * variables) + entry.Column] += multipliers[c] * code.Compute(entry.Value);
            }
        }

        for (int a = 0; a < controls; a++)
        {
            w[(states + a) * (variables + 1)] += damping[a];
        }

        return w;
    }
}
