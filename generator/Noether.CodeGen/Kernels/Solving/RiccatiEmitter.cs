namespace Noether.CodeGen;

/// <summary>
/// Emits the Riccati recursion and its substitutions over a run of free points, as straight-line code without the structural
/// zeros. They do what the runtime's loops do for any stage, several times as fast, and keep the same tables.
/// </summary>
internal sealed class RiccatiEmitter(SourceWriter writer, StageModel stage)
{
    // Past these the just-in-time compiler gives up optimizing, and the build pays for nothing.
    private const int MostMultiplications = 1200, MostNodes = 1000;

    private readonly Graph graph = stage.Graph;
    private readonly int controls = stage.Controls, group = stage.Group, states = stage.States,
        variables = stage.Variables.Length;

    private int FirstCostate => GainOffset(variables);

    private int FactorWidth => FirstCostate + (group * states);

    /// <summary>Whether the loops are worth writing. A constraint on a sum adds states that only the runtime knows.</summary>
    public static bool Fits(StageModel stage)
    {
        int size = stage.Variables.Length;
        IEnumerable<Node> derivatives = stage.Terms.Where(term => term.Age == 0).SelectMany(term => term.Function.All)
            .Concat(stage.TieJacobian.Select(entry => entry.Value));
        return !Array.Exists(stage.Problem.Terms, term => term.IsSum)
            && (stage.TieJacobian.Count * (stage.States + (size / 2))) + (stage.Controls * size * size / 2) <= MostMultiplications
            && Traversal.Order(derivatives).Count <= MostNodes;
    }

    public void Write()
    {
        writer.Gap();
        writer.Line("protected override bool IsUnrolled => true;");
        WriteFactor();
        WriteBackward();
        WriteForward();
    }

    private int GainOffset(int variable) =>
        stage.JacobianValues.Values.Count + ((variable - states) * (variable + states + 1) / 2);

    /// <summary>F: the next state in the stage's variables, from the values of the tie's Jacobian.</summary>
    private Matrix<Node> Transition(IReadOnlyList<Node> values)
    {
        Node[] jacobian = stage.JacobianValues.Expand(values);
        var f = new Matrix<Node>(
            states, variables, (row, column) => row >= group && column == stage.Source(row) ? graph.One : graph.Zero);
        for (int e = 0; e < jacobian.Length; e++)
        {
            f.Entries[(stage.TieJacobian[e].Row * variables) + stage.TieJacobian[e].Column] = jacobian[e];
        }

        return f;
    }

    private void WriteFactor()
    {
        var method = new StageCode(stage, "int Factor", loops: true);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        Node objective = code.Number("objective");
        Buffer weights = code.Input("damping"), form = code.Output("p");
        Node[] damping = [.. code.Load(weights, 0, controls + group, "damping").Select(weight => code.Compute(weight))];
        (int Row, int Column)[] places = [.. Enumerable.Range(0, states)
            .SelectMany(i => Enumerable.Range(0, i + 1).Select(k => (i, k)))];
        Variable[] carried = Array.ConvertAll(places, at =>
            code.Declare(method.NameOf("p", at.Row, at.Column), code.Load(form, (at.Row * states) + at.Column)));
        Matrix<Node> Form() =>
            new(states, states, (i, k) => carried[(Math.Max(i, k) * (Math.Max(i, k) + 1) / 2) + Math.Min(i, k)].Value);

        code.Reserve("i");
        code.Statement("int i = run.Count - 1;");
        code.Loop("for (; i >= 0; i--)", () =>
        {
            method.ReadRun();
            Buffer factors = method.Row("factors", "run.Factors", FactorWidth);
            code.Section("The transition F, and the Hessian W.");
            Node[] values = [.. stage.JacobianValues.Values.Select((value, i) => code.Keep(value, "f" + (i + 1).Text()))];
            code.Store(factors, 0, values);
            Node[] g = Hessian(method, objective, damping);
            Matrix<Node> f = Transition(values), undamped = Form();
            var p = new Matrix<Node>(states, states, (i, k) =>
                i == k && i < group
                    ? code.Keep(undamped[i, i] + damping[controls + i], method.NameOf("damped", i))
                    : undamped[i, k]);
            code.Store(factors, FirstCostate, [.. p.Entries.Take(group * states)]);

            code.Section("T = PF, and G = W + FᵀT.");
            var t = new Matrix<Node>(
                states, variables, (r, k) => code.Keep(method.Dot(states, l => p[r, l], l => f[l, k]), method.NameOf("t", r, k)));
            for (int i = 0; i < variables; i++)
            {
                for (int k = 0; k <= i; k++)
                {
                    g[(i * variables) + k] = code.Keep(
                        method.Dot(states, r => f[r, i], r => t[r, k], g[(i * variables) + k]), method.NameOf("g", i, k));
                }
            }

            for (int v = variables - 1; v >= states; v--)
            {
                Minimize(method, factors, g, v);
            }

            code.Assign(carried, Array.ConvertAll(places, at => g[(at.Row * variables) + at.Column]));
        });
        code.Store(form, 0, Form().Entries);
        code.Return("run.Count - 1 - i");
        writer.Method(code);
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

        return Matrix.Tabulate(w.Length, e => code.Compute(w[e], method.NameOf("w", e / variables, e % variables)));
    }

    private void Minimize(StageCode method, Buffer factors, Node[] g, int v)
    {
        MethodBuilder code = method.Builder;
        code.Section($"Minimize over the new {method.NameOf(v)}.");
        Node inverse = code.Opaque(-code.Opaque(g[v * (variables + 1)]).Pow(-1), method.NameOf("inverse", v));
        code.Statement($"if (!({inverse} is < 0 and > NegativeInfinity)) break;");
        Node[] gain = Matrix.Tabulate(v, k => code.Keep(g[(v * variables) + k] * inverse, method.NameOf("gain", v, k)));
        code.Store(factors, GainOffset(v), [.. gain, inverse]);
        for (int i = 0; i < v; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                g[(i * variables) + k] = code.Keep(
                    g[(i * variables) + k] + (gain[i] * g[(v * variables) + k]), method.NameOf("g", i, k));
            }
        }
    }

    /// <summary>
    /// A method that carries a vector on the state through a run, with each stage's row of the vector and its factors.
    /// </summary>
    private void WriteSubstitution(
        string name, string carried, bool isBackward, Func<StageCode, Node[], Buffer, Buffer, Node[]> advance)
    {
        var method = new StageCode(stage, "void " + name, loops: true);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        Buffer buffer = code.Output(carried);
        Variable[] vector = Matrix.Tabulate(states, v => code.Declare(method.NameOf(carried, v), code.Load(buffer, v)));
        Action<string, string, string, Action> loop = isBackward ? code.ForBackward : code.For;
        loop("i", "0", "run.Count", () =>
        {
            Buffer row = code.Slice(
                "row", new("run.Vector"), $"{stage.VectorWidth.Text()} * (i + {stage.History.Text()})", stage.VectorWidth);
            code.Assign(vector,
                advance(method, [.. vector.Select(x => x.Value)], row, method.Row("factors", "run.Factors", FactorWidth)));
        });
        code.Store(buffer, 0, [.. vector.Select(x => x.Value)]);
        writer.Method(code);
    }

    private void WriteBackward() => WriteSubstitution("Backward", "costate", isBackward: true, (method, costate, row, factors) =>
    {
        MethodBuilder code = method.Builder;
        Node[] residual = code.Load(row, 0, controls, "residual"), defect = code.Load(row, controls + group, group, "defect");
        Node[] offset = Matrix.Tabulate(
            group, r => costate[r] = code.Keep(costate[r] + code.Load(row, controls + r), "offset" + (r + 1).Text()));
        code.Store(row, controls, [.. defect, .. offset]);

        code.Section("The gradient by the stage's variables: Fᵀ(costate + P·defect).");
        Node[] y = Matrix.Tabulate(states, k =>
            code.Keep(method.Dot(group, r => Costate(code, factors, r, k), r => defect[r], costate[k]), method.NameOf("y", k)));
        Matrix<Node> f = Transition(code.Load(factors, 0, stage.JacobianValues.Values.Count, "f"));
        Node[] g = Matrix.Tabulate(variables, v =>
            code.Keep(
                method.Dot(states, r => f[r, v], r => y[r], v < states ? null : residual[v - states]), method.NameOf("g", v)));
        for (int v = variables - 1; v >= states; v--)
        {
            Node[] gain = code.Load(factors, GainOffset(v), v + 1, "gain");
            code.Store(row, v - states, gain[v] * g[v]);
            for (int k = 0; k < v; k++)
            {
                g[k] = code.Compute(g[k] + (gain[k] * g[v]), method.NameOf("g", k));
            }
        }

        return [.. g.Take(states)];
    });

    private void WriteForward() => WriteSubstitution("Forward", "state", isBackward: false, (method, state, row, factors) =>
    {
        MethodBuilder code = method.Builder;
        List<Node> x = [.. state];
        for (int v = states; v < variables; v++)
        {
            Node[] gain = code.Load(factors, GainOffset(v), v, "gain");
            x.Add(code.Keep(method.Dot(v, k => gain[k], k => x[k], code.Load(row, v - states)), method.NameOf("change", v)));
        }

        code.Section("The next state, and the change in the tie's multiplier.");
        Matrix<Node> f = Transition(code.Load(factors, 0, stage.JacobianValues.Values.Count, "f"));
        Node[] next = Matrix.Tabulate(states, r =>
            code.Keep(method.Dot(variables, k => f[r, k], k => x[k], r < group ? code.Load(row, controls + r) : null),
                method.NameOf("next", r)));
        Node[] momentum = Matrix.Tabulate(group,
            r => method.Dot(states, k => Costate(code, factors, r, k), k => next[k], code.Load(row, controls + group + r)));
        code.Store(row, 0, [.. x.Skip(states), .. next.Take(group), .. momentum]);
        return next;
    });

    private Node Costate(MethodBuilder code, Buffer factors, int row, int column) =>
        code.Load(factors, FirstCostate + (row * states) + column);
}
