namespace Noether.CodeGen;

/// <summary>
/// Emits the Riccati recursion and its substitutions over a run of free points, as straight-line code without the structural
/// zeros. They do what the runtime's loops do for any stage, several times as fast, and keep the same tables.
/// </summary>
internal sealed class RiccatiEmitter(SourceWriter writer, StageModel stage)
{
    // Past these the just-in-time compiler gives up optimizing, and the build pays for nothing.
    private const int MostMultiplications = 1200, MostNodes = 1000;

    /// <summary>A page and more, since the processor does not itself fetch across the end of one.</summary>
    private const int PrefetchedDoubles = 768;

    private readonly Graph graph = stage.Graph;
    private readonly int controls = stage.Controls, group = stage.Group, states = stage.States,
        variables = stage.Variables.Length;

    private int FirstCostate => GainOffset(variables);

    private int FactorWidth => CostateOffset(group, group);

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
        SharedValues hessian = new ExpansionEmitter(writer, stage).Write(FactorWidth);
        writer.Gap();
        writer.Line($"protected override int HessianSize => {hessian.Values.Count.Text()};");
        WriteFactor(hessian);
        WriteBackward();
        WriteForward();
    }

    private int GainOffset(int variable) =>
        stage.JacobianValues.Values.Count + ((variable - states) * (variable + states + 1) / 2);

    /// <summary>Where an entry of P lies, on or above the diagonal in a row for ξ.</summary>
    private int CostateOffset(int row, int column) => FirstCostate + (row * states) - (row * (row + 1) / 2) + column;

    /// <summary>F: the next state in the stage's variables, from the values of the tie's Jacobian.</summary>
    private Matrix<Node> Transition(MethodBuilder code, Buffer factors)
    {
        Node[] jacobian = stage.JacobianValues.Expand(code.Load(factors, 0, stage.JacobianValues.Values.Count, "f"));
        var f = new Matrix<Node>(
            states, variables, (row, column) => row >= group && column == stage.Source(row) ? graph.One : graph.Zero);
        for (int e = 0; e < jacobian.Length; e++)
        {
            f.Entries[(stage.TieJacobian[e].Row * variables) + stage.TieJacobian[e].Column] = jacobian[e];
        }

        return f;
    }

    private void WriteFactor(SharedValues hessian)
    {
        var method = new StageCode(stage, "int Factor", loops: true);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        Buffer hessians = code.Input("hessians"), weights = code.Input("damping"), form = code.Output("p");
        Buffer pinned = code.Output("pinned");
        Node[] damping = Matrix.Tabulate(group, r => code.Compute(code.Load(weights, controls + r, method.NameOf("damping", r))));
        (int Row, int Column)[] places = [.. Enumerable.Range(0, states)
            .SelectMany(i => Enumerable.Range(0, i + 1).Select(k => (i, k)))];
        Variable[] carried = Array.ConvertAll(places, at =>
            code.Declare(method.NameOf("p", at.Row, at.Column), code.Load(form, (at.Row * states) + at.Column)));
        Matrix<Node> Form() =>
            new(states, states, (i, k) => carried[(Math.Max(i, k) * (Math.Max(i, k) + 1) / 2) + Math.Min(i, k)].Value);

        code.ForBackward("i", "0", "run.Count", () =>
        {
            Buffer factors = method.Row("factors", "run.Factors", FactorWidth);
            method.Prefetch("factors", FactorWidth, "-run.Count");
            method.Prefetch($"run.Iterate[({stage.IterateWidth.Text()} * i)..]", stage.IterateWidth, "-run.Count");
            Buffer w = code.View(
                "w", hessians, $"RowLanes.Lane(hessians, {hessian.Values.Count.Text()}, i)", stride: "Doubles.Count");
            Matrix<Node> undamped = Form();
            var p = new Matrix<Node>(states, states, (i, k) =>
                i == k && i < group ? code.Keep(undamped[i, i] + damping[i], method.NameOf("damped", i)) : undamped[i, k]);
            code.Store(factors, FirstCostate, [.. p.Entries.Take(group * states).Where((_, e) => e % states >= e / states)]);

            code.Section("T = PF, and G = W + FᵀT, where F is the transition.");
            Node[] g = hessian.Expand(
                [.. hessian.FirstUses.Select((e, slot) => code.Load(w, slot, method.NameOf("w", e / variables, e % variables)))]);
            Propagate(method, p, Transition(code, factors), g);
            code.If("!pinned.IsEmpty", () =>
            {
                code.Store(pinned, 0, [.. g.Select((entry, e) => e % variables <= e / variables ? entry : null)]);
                code.Statement("return 1;");
            });
            for (int v = variables - 1; v >= states;)
            {
                Array.ForEach(InvertPivots(method, g, v), inverse => Minimize(method, factors, g, v--, inverse));
            }

            code.Assign(carried, Array.ConvertAll(places, at => g[(at.Row * variables) + at.Column]));
        });
        code.Store(form, 0, Form().Entries);
        code.Return("run.Count");
        writer.Method(code);
    }

    /// <summary>Adds FᵀPF to G, on and below the diagonal. Equal or opposite columns of F share their products.</summary>
    private void Propagate(StageCode method, Matrix<Node> p, Matrix<Node> f, Node[] g)
    {
        MethodBuilder code = method.Builder;
        (int Column, int Sign)[] like = [.. Enumerable.Range(0, variables).Select(v => FirstLike(f, v))];
        var t = new Matrix<Node>(states, variables, (r, k) => like[k].Column < k
            ? graph.Zero
            : code.Keep(method.Dot(states, l => p[r, l], l => f[l, k]), method.NameOf("t", r, k)));
        bool IsShared(int v) => like.Count(other => other.Column == like[v].Column) > 1;
        for (int i = 0; i < variables; i++)
        {
            for (int k = 0; k <= i; k++)
            {
                (int a, int b) = (Math.Max(like[i].Column, like[k].Column), Math.Min(like[i].Column, like[k].Column));
                Node Product(Node? start) => method.Dot(states, r => f[r, a], r => t[r, b], start);
                ref Node entry = ref g[(i * variables) + k];
                entry = IsShared(i) || IsShared(k)
                    ? entry + (like[i].Sign * like[k].Sign * code.Compute(Product(null), method.NameOf("fpf", a, b)))
                    : Product(entry);
                entry = code.Keep(entry, method.NameOf("g", i, k));
            }
        }
    }

    /// <summary>The first column that is equal or opposite to a column, and which of the two.</summary>
    private (int Column, int Sign) FirstLike(Matrix<Node> f, int column)
    {
        for (int other = 0; ; other++)
        {
            foreach (int sign in (int[])[1, -1])
            {
                if (Enumerable.Range(0, states).All(r => f[r, column] == sign * f[r, other]))
                {
                    return (other, sign);
                }
            }
        }
    }

    /// <summary>
    /// −1 over a control's pivot, and over the next one's. The second comes from their determinant, so that its division need not
    /// wait for the first.
    /// </summary>
    private Node[] InvertPivots(StageCode method, Node[] g, int v)
    {
        MethodBuilder code = method.Builder;
        Node pivot = code.Opaque(g[v * (variables + 1)]), minusOne = code.Opaque(-graph.One);
        Node first = code.Opaque(minusOne / pivot, method.NameOf("inverse", v));
        if (v == states)
        {
            return [first];
        }

        Node next = code.Opaque(g[(v - 1) * (variables + 1)]), between = g[(v * variables) + v - 1];
        Node ratio = between.IsZero ? minusOne / next
            : pivot / code.Opaque((between * between) - (pivot * next), "minusDeterminant");
        return [first, code.Opaque(ratio, method.NameOf("inverse", v - 1))];
    }

    private void Minimize(StageCode method, Buffer factors, Node[] g, int v, Node inverse)
    {
        MethodBuilder code = method.Builder;
        code.Section($"Minimize over the new {method.NameOf(v)}.");
        code.Statement($"if (!({inverse} is < 0 and > NegativeInfinity)) return run.Count - 1 - i;");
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
        var method = new StageCode(stage, "void " + name, loops: true, schedule: Schedule.Latency);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        Buffer buffer = code.Output(carried);
        Variable[] vector = Matrix.Tabulate(states, v => code.Declare(method.NameOf(carried, v), code.Load(buffer, v)));
        Action<string, string, string, Action> loop = isBackward ? code.ForBackward : code.For;
        loop("i", "0", "run.Count", () =>
        {
            Buffer row = code.Slice(
                "row", new("run.Vector"), $"{stage.VectorWidth.Text()} * (i + {stage.History.Text()})", stage.VectorWidth);
            Buffer factors = method.Row("factors", "run.Factors", FactorWidth);
            string ahead = ((isBackward ? -1 : 1) * (1 + (PrefetchedDoubles / FactorWidth))).Text();
            method.Prefetch("factors", FactorWidth, ahead);
            method.Prefetch("row", stage.VectorWidth, ahead);
            code.Assign(vector, advance(method, [.. vector.Select(x => x.Value)], row, factors));
        });
        code.Store(buffer, 0, [.. vector.Select(x => x.Value)]);
        writer.Method(code);
    }

    private void WriteBackward() => WriteSubstitution("Backward", "costate", isBackward: true, (method, costate, row, factors) =>
    {
        MethodBuilder code = method.Builder;
        Node[] residual = code.Load(row, 0, controls, "residual"), defect = code.Load(row, controls + group, group, "defect");
        Node[] slope = Matrix.Tabulate(group, r => code.Load(row, controls + r, method.NameOf("slope", r)));
        code.Store(row, controls, Matrix.Tabulate(group, r => costate[r] + slope[r]));

        code.Section("The gradient by the stage's variables: Fᵀ(costate + slope + P·defect).");
        Matrix<Node> p = Costates(method, factors), f = Transition(code, factors);
        Node[] y = Matrix.Tabulate(
            states, k => code.Keep(
                costate[k] + code.Compute(method.Dot(group, r => p[r, k], r => defect[r], k < group ? slope[k] : null)),
                method.NameOf("y", k)));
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
            Node partial = code.Load(row, v - states, method.NameOf("partial", v));
            x.Add(code.Keep(method.Dot(v, k => gain[k], k => x[k], partial), method.NameOf("change", v)));
        }

        code.Section("The next state, and the change in the tie's multiplier.");
        Matrix<Node> p = Costates(method, factors), f = Transition(code, factors);
        Node[] offset = code.Load(row, controls, group, "offset"), defect = code.Load(row, controls + group, group, "defect");
        Node[] next = Matrix.Tabulate(states, r =>
            code.Keep(method.Dot(variables, k => f[r, k], k => x[k], r < group ? defect[r] : null),
                method.NameOf("next", r)));
        Node[] momentum = Matrix.Tabulate(group,
            r => method.Dot(states, k => p[r, k], k => next[k], offset[r]));
        code.Store(row, 0, [.. x.Skip(states), .. next.Take(group), .. momentum]);
        return next;
    });

    /// <summary>The rows for ξ of the form P after the stage.</summary>
    private Matrix<Node> Costates(StageCode method, Buffer factors)
    {
        var upper = new Matrix<Node>(group, states, (r, k) =>
            k < r ? graph.Zero : method.Builder.Load(factors, CostateOffset(r, k), method.NameOf("p", k, r)));
        return new(group, states, (r, k) => k < r ? upper[k, r] : upper[r, k]);
    }
}
