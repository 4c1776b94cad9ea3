namespace Noether.CodeGen;

/// <summary>
/// Emits the sweeps over a run of free points as straight-line code without the structural zeros. They do what the runtime's loops do for any
/// stage, several times as fast, and keep the same tables.
/// </summary>
internal sealed class UnrolledSweepEmitter(SourceWriter writer, StageModel stage, ProblemDerivation problem)
{
    // Past these the just-in-time compiler gives up optimizing, and the build pays for nothing.
    private const int MostMultiplications = 1200, MostNodes = 1000;
    private const string In = Api.ReadOnlySpan, Out = Api.Span, Run = $"in {Api.Services}.StageRun run";

    private readonly Graph graph = stage.Graph;
    private readonly int q = stage.Dimension, group = stage.Group, states = stage.States, variables = stage.Variables.Length;

    private IEnumerable<Node> FirstOrder => stage.TieJacobian.Select(entry => entry.Value).Concat(stage.Terms.SelectMany(term => term.Slope));

    private IEnumerable<Node> TermHessians => stage.Terms.SelectMany(term => term.Hessian).Select(entry => entry.Value);

    private IEnumerable<Node> Derivatives => FirstOrder.Concat(TermHessians).Concat(stage.TieHessian.Select(entry => entry.Value));

    public void Write()
    {
        int multiplications = ((stage.TieJacobian.Count + group) * (states + (variables / 2))) + (q * variables * variables / 2);
        if (multiplications <= MostMultiplications && Traversal.Order(Derivatives).Count <= MostNodes)
        {
            SolveEmitter.Override(writer, stage, $"int Backward({Run}, {In} weights, {Out} p)", WriteBackward, loops: true);
            SolveEmitter.Override(
                writer, stage, $"bool Forward({Run}, {Out} state, {Out} changes, {Out} steps, {Out} momenta)", WriteForward, loops: true);
            SolveEmitter.Override(writer, stage, $"bool Residual({Run}, {In} scales, {Out} costate, {Out} largest)", WriteResidual, loops: true);
        }
    }

    private static string Name(string stem, int row, int column) => $"{stem}{row.Text()}_{column.Text()}";

    private static Node Abs(Node x) => x.Apply(Function.Abs);

    private void Comment(string text)
    {
        writer.Gap();
        writer.Line("// " + text);
    }

    /// <summary>F: the next state in the stage's variables.</summary>
    private Matrix<Node> Transition(Node[] jacobian, Node[]? defect)
    {
        var f = new Matrix<Node>(states, variables, (row, column) =>
            row > group ? (column == stage.IndexOf(stage.Source(row)) ? graph.One : graph.Zero)
            : column > 0 || defect is null ? graph.Zero
            : row == 0 ? graph.One : defect[row - 1]);
        for (int e = 0; e < jacobian.Length; e++)
        {
            f.Entries[(stage.TieJacobian[e].Row * variables) + stage.TieJacobian[e].Column] = jacobian[e];
        }

        return f;
    }

    private Node[] Jacobian(StageCode code) => [.. stage.TieJacobian.Select(entry => code.Keep(entry.Value, Name("f", entry.Row, entry.Column)))];

    private Node Dot(int count, Func<int, Node> left, Func<int, Node> right, Node? start = null)
    {
        List<Node> terms = start is null ? [] : [start];
        for (int i = 0; i < count; i++)
        {
            if (left(i) is { IsZero: false } x && right(i) is { IsZero: false } y)
            {
                terms.Add(x * y);
            }
        }

        return graph.Sum(terms);
    }

    /// <summary>Opens a loop from the last stage to the first, and returns each term's multiplier.</summary>
    private Node[] OpenBackward(StageCode code)
    {
        writer.Line("var members = run.Members;");
        code.Hoist(problem.Constants);
        writer.Line("int i = run.Count - 1;");
        writer.Open("for (int site = run.Site + i; i >= 0; i--, site--)");
        code.Window("run.Windows");
        code.Row("multiplier", "run.Multipliers", stage.Terms.Length - 1);
        return [graph.One, .. code.Read("multiplier", "multiplier", stage.Terms.Length - 1)];
    }

    private void WriteBackward(StageCode code)
    {
        // P₀₀, the action to go, is never needed.
        var lower = new Matrix<Node>(states, states, (i, k) =>
            k > i || i == 0 ? graph.Zero : code.Mutable(Name("p", i, k), $"p[{((i * states) + k).Text()}]"));
        var p = new Matrix<Node>(states, states, (i, k) => lower[Math.Max(i, k), Math.Min(i, k)]);
        Node[] weights = Matrix.Tabulate(1 + q + stage.Terms.Length, i =>
            code.Mutable(i == 0 ? "gradientFactor" : i == 1 ? "shift" : i < 2 + q ? "damping" + (i - 1).Text() : "penalty", $"weights[{i.Text()}]"));
        Node[] multipliers = OpenBackward(code);
        code.Row("momentum", "run.Momenta", group);
        code.Row("defect", "run.Defects", group);
        code.Row("jacobian", "run.Jacobians", stage.TieJacobian.Count);
        code.Row("slope", "run.Slopes", stage.Terms.Sum(term => term.Slope.Length));
        code.Row("gain", "run.Gains", q * variables);
        code.Row("costate", "run.Costates", group * states);
        code.Body.Plan(Derivatives);

        Comment("The stage's model: the transition F and the Hessian W, whose column 0 is the gradient.");
        Node[] jacobian = Jacobian(code), g = Hessian(code, multipliers, weights);
        code.Store("jacobian", jacobian);
        code.Store("costate", [.. p.Entries.Skip(states).Take(group * states)]);

        Comment("T = PF and G = W + FᵀT.");
        Matrix<Node> f = Transition(jacobian, code.Read("d", "defect", group));
        var t = new Matrix<Node>(states, variables, (r, k) =>
            r == 0 ? graph.Zero : code.Keep(Dot(states, l => p[r, l], l => f[l, k]), Name("t", r, k)));
        for (int i = 1; i < variables; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                g[(i * variables) + k] = code.Keep(Dot(states, r => f[r, i], r => t[r, k], g[(i * variables) + k]), Name("g", i, k));
            }
        }

        for (int v = variables - 1; v >= states; v--)
        {
            Minimize(code, g, v);
        }

        writer.Gap();
        var next = new Matrix<Node>(states, states, (i, k) => g[(i * variables) + k]);
        code.Assign(Array.FindAll(lower.Entries, entry => !entry.IsZero), [.. next.Entries.Where((_, e) => !lower.Entries[e].IsZero)]);
        writer.Close();
        writer.Gap();
        code.Store("p", p.Entries);
        writer.Line("return run.Count - 1 - i;");
    }

    private Node[] Hessian(StageCode code, Node[] multipliers, Node[] weights)
    {
        Node[] w = Matrix.Tabulate(variables * variables, _ => graph.Zero);
        stage.TieHessian.ForEach(entry => w[(entry.Row * variables) + entry.Column] = entry.Value);
        for (int term = 0, stored = 0; term < stage.Terms.Length; term++)
        {
            List<StageEntry> gradient = stage.Terms[term].Gradient;
            Node[] slope = [.. stage.Terms[term].Slope.Select((x, i) => code.Keep(x, i == 0 ? "value" : "slope" + gradient[i - 1].Row.Text()))];
            code.Store("slope", slope, stored);
            stored += slope.Length;
            Node penalty = term == 0 ? graph.Zero : weights[1 + q + term], pull = weights[0] * (multipliers[term] + (penalty * slope[0]));
            for (int i = 0; i < gradient.Count; i++)
            {
                w[gradient[i].Row * variables] += pull * slope[1 + i];
                for (int k = 0; k <= i && term > 0; k++)
                {
                    w[(gradient[i].Row * variables) + gradient[k].Row] += penalty * slope[1 + i] * slope[1 + k];
                }
            }

            foreach (StageEntry entry in stage.Terms[term].Hessian)
            {
                Node value = multipliers[term] * code.Keep(entry.Value, Name("h", entry.Row, entry.Column));
                w[(entry.Row * variables) + entry.Column] += entry.Row == entry.Column ? value + (weights[1] * Abs(value)) : value;
            }
        }

        for (int a = 0; a < q; a++)
        {
            w[(states + a) * (variables + 1)] += weights[1] * weights[2 + a];
        }

        return Matrix.Tabulate(w.Length, e => code.Keep(w[e], Name("w", e / variables, e % variables)));
    }

    private void Minimize(StageCode code, Node[] g, int v)
    {
        Comment($"Minimize over the new {Identifiers.Plain(stage.Variables[v]!.Name)}.");
        string pivot = code.Body.Local(g[v * (variables + 1)], "pivot");
        Node inverse = code.Mutable("inverse", $"-1 / {pivot}");
        writer.Line($"if (!({code.Body.Compute(inverse)} is < 0 and > double.NegativeInfinity)) break;");
        Node[] gain = Matrix.Tabulate(v, k => code.Keep(g[(v * variables) + k] * inverse, Name("gain", v, k)));
        code.Store("gain", gain, (v - states) * variables);
        for (int i = 1; i < v; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                g[(i * variables) + k] = code.Keep(g[(i * variables) + k] + (gain[i] * g[(v * variables) + k]), Name("g", i, k));
            }
        }
    }

    private void WriteForward(StageCode code)
    {
        Node[] x = Matrix.Tabulate(variables, v => v == 0 || v >= states ? graph.One : code.Mutable("x" + v.Text(), $"state[{v.Text()}]"));
        Node[] state = [.. x.Skip(1).Take(states - 1)];
        writer.Block("for (int i = 0; i < run.Count; i++)", () =>
        {
            code.Row("defect", "run.Defects", group);
            code.Row("jacobian", "run.Jacobians", stage.TieJacobian.Count);
            code.Row("gain", "run.Gains", q * variables);
            code.Row("costate", "run.Costates", group * states);
            code.Row("change", "changes", q);
            code.Row("step", "steps", group);
            code.Row("momentum", "momenta", group);
            Node[] gain = code.Read("gain", "gain", q * variables), costate = code.Read("p", "costate", group * states);
            for (int v = states; v < variables; v++)
            {
                x[v] = code.Keep(Dot(v, k => gain[((v - states) * variables) + k], k => x[k]), "control" + (v - states + 1).Text());
            }

            Node[] stored = code.Read("f", "jacobian", stage.TieJacobian.Count);
            Matrix<Node> f = Transition(
                Matrix.Tabulate(stored.Length, e => stage.TieJacobian[e].Value is { IsConstant: true } value ? value : stored[e]),
                code.Read("d", "defect", group));
            Node[] next = Matrix.Tabulate(states, r => code.Keep(Dot(variables, k => f[r, k], k => x[k]), "next" + r.Text()));
            code.Store("change", [.. x.Skip(states)]);
            code.Store("step", [.. next.Skip(1).Take(group)]);
            code.Store("momentum", Matrix.Tabulate(group, r => Dot(states, k => costate[(r * states) + k], k => next[k])));
            code.Assign(state, [.. next.Skip(1)]);
        });
        writer.Gap();
        code.Store("state", state, 1);
        writer.Line("return true;");
    }

    private void WriteResidual(StageCode code)
    {
        Node[] costate = Matrix.Tabulate(states, v => v == 0 ? graph.Zero : code.Mutable("costate" + v.Text(), $"costate[{v.Text()}]"));
        Node[] scales = Matrix.Tabulate(q, a => code.Mutable("scale" + (a + 1).Text(), $"scales[{a.Text()}]"));
        Node[] largest = [code.Mutable("residual", "largest[0]"), code.Mutable("terms", "largest[1]"), code.Mutable("stiffness", "largest[2]")];
        Node[] multipliers = OpenBackward(code);
        code.Body.Plan(FirstOrder.Concat(TermHessians));

        Comment("The gradient by the stage's variables, with every later point held.");
        Matrix<Node> f = Transition(Jacobian(code), null);
        Node[] y = Matrix.Tabulate(variables, k => code.Keep(Dot(states, r => costate[r], r => f[r, k]), "pulled" + k.Text()));
        Raise(1, Matrix.Tabulate(q, a => y[states + a] * scales[a]));
        for (int term = 0; term < stage.Terms.Length; term++)
        {
            foreach (StageEntry entry in stage.Terms[term].Gradient)
            {
                Node slope = code.Keep(multipliers[term] * entry.Value, "slope" + entry.Row.Text());
                y[entry.Row] += slope;
                Raise(1, [slope * Scale(entry.Row)]);
            }

            Raise(2, [.. stage.Terms[term].Hessian.Select(e => multipliers[term] * e.Value * Scale(e.Row) * Scale(e.Column))]);
        }

        y = Matrix.Tabulate(variables, k => code.Keep(y[k], "gradient" + k.Text()));
        Raise(0, Matrix.Tabulate(q, a => y[states + a] * scales[a]));

        Comment("The force on the stage's point, and the gradient with that point held too.");
        Matrix<Node> c = code.Keep(PointJacobian(code).Times(f), "c"), inverse = code.Inverse(new(q, q, (i, a) => c[i, states + a]), "inverse");
        Node[] force = Matrix.Tabulate(q, i => code.Keep(Dot(q, a => y[states + a], a => inverse[a, i]), "force" + (i + 1).Text()));
        code.Assign([.. costate.Skip(1)], Matrix.Tabulate(states - 1, v => Dot(q, i => -force[i], i => c[i, v + 1], y[v + 1])));
        writer.Close();
        writer.Gap();
        code.Store("costate", costate);
        code.Store("largest", largest);
        writer.Line("return true;");

        Node Scale(int variable) => scales[stage.Variables[variable]!.Index];

        void Raise(int which, Node[] values)
        {
            string name = code.Body.Compute(largest[which]);
            Array.ForEach(code.Body.Compute(values), value => writer.Line($"{name} = double.MaxNative({name}, double.Abs({value}));"));
        }
    }

    /// <summary>C: the displacement of the stage's point, in the state after the stage.</summary>
    private Matrix<Node> PointJacobian(StageCode code)
    {
        Node[] point = stage.Point(problem.Frame.FramePoints.Count - 1);
        Matrix<Node> phi = problem.Frame.Action.Infinitesimals.Map(new Substitution(graph, s => point[s.Index]).Apply);
        var jacobian = new Matrix<Node>(q, states, (c, v) =>
            v == 0 ? graph.Zero : v <= group ? -phi[c, v - 1] : point[c].Differentiate(stage.Source(v)));
        return code.Keep(jacobian, "point");
    }
}
