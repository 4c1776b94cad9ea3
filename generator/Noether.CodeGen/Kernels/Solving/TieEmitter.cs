namespace Noether.CodeGen;

/// <summary>Emits the part of a SolveKernel that ties each frame to the next, and moves them.</summary>
internal sealed class TieEmitter(SourceWriter writer, StageModel stage)
{
    private readonly Chart chart = stage.Chart;
    private readonly FrameArithmetic? matrices = stage.Chart is InvariantChart invariant ? new(invariant) : null;

    /// <summary>
    /// Matrices take enough arithmetic to repay gathering several stages into vectors. A tie that reads the site stays scalar.
    /// </summary>
    private bool HasLanes => matrices is not null && !chart.Declared.Action.DependsOnSite;

    public void Write()
    {
        if (stage.JacobianValues.Values.Count + stage.TieHessian.Count > 0)
        {
            WriteExpand();
        }

        WriteAdd();
        WriteMove();
        if (matrices is not null)
        {
            WriteInvert(matrices);
            WriteCharacteristic(matrices);
        }
    }

    private void WriteExpand()
    {
        var method = new StageCode(stage, "void ExpandTie");
        MethodBuilder code = method.Builder;
        method.Read(code.Input("window"), "0");
        code.Store(code.Output("jacobian"), 0, stage.JacobianValues.Values);
        code.Store(code.Output("hessian"), 0, method.TieHessian());
        writer.Method(code);
    }

    private void WriteAdd()
    {
        var method = new StageCode(stage, "void AddTies", loops: true, HasLanes);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        method.ForStages(() =>
        {
            Buffer window = method.ReadRun(), vector = method.Row("vector", "run.Vector", stage.VectorWidth, stage.History);
            Node[] before = method.Frame(window, 1, "before"), after = method.Frame(window, 0, "after");
            int own = (stage.History * stage.VectorWidth) + stage.Controls;

            code.Section("The defect: the logarithm of Kρρ'⁻¹, where ρ' is the stage's frame and ρ the one before.");
            Node[] defect = matrices?.Defect(code, before, after)
                ?? Matrix.Tabulate(
                    before.Length, c => code.Opaque(after[c] - before[c]) - stage.Graph.Leaf(chart.Invariant(c, 0)));
            defect = Matrix.Tabulate(defect.Length, r => code.Keep(defect[r], "defect" + (r + 1).Text()));
            code.Store(vector, own + stage.Group, defect);

            code.Section("The gradient. The multiplier acts from halfway across the defect.");
            Node[] turned = chart.Coadjoint(chart.Momentum, defect);
            Node[] pull = Matrix.Tabulate(
                stage.Group, r => code.Keep(chart.Momentum[r] + (Rational.Half * turned[r]), "pull" + (r + 1).Text()));
            code.Store(vector, own, [.. chart.Momentum.Select(momentum => -momentum)]);
            Node[] jacobian = stage.JacobianValues.Expand([.. stage.JacobianValues.Values.Select(value => code.Compute(value))]);
            for (int v = 0; v < stage.Variables.Length; v++)
            {
                Node Entry(int e) => stage.TieJacobian[e].Column == v ? jacobian[e] : stage.Graph.Zero;
                code.Accumulate(
                    vector, stage.PlaceOf(v), method.Dot(jacobian.Length, Entry, e => pull[stage.TieJacobian[e].Row]));
            }
        });
        writer.Method(code);
    }

    private void WriteMove()
    {
        var method = new StageCode(stage, "void Move", loops: true, HasLanes);
        MethodBuilder code = method.Builder;
        code.Parameter("int", "count");
        code.Parameter("Span<double>", "iterate");
        code.Parameter("ReadOnlySpan<double>", "steps");
        code.Parameter("double", "fraction");
        code.Parameter("ReadOnlySpan<double>", "series");
        Node length = code.Read("fraction", "length", isScalar: true);
        method.ForStages(() =>
        {
            Buffer row = method.Row("row", "iterate", stage.IterateWidth), step = method.Row("step", "steps", stage.VectorWidth);
            (int f, int group, int size) = (stage.Controls, stage.Group, chart.Frame.Length);
            Node[] xi = Matrix.Tabulate(group, r => code.Keep(length * code.Load(step, f + r), "xi" + (r + 1).Text()));
            code.Accumulate(row, 0, Matrix.Tabulate(f, a => length * code.Load(step, a)));

            code.Section("The multiplier, which turns with its frame.");
            Node[] turned = chart.Coadjoint(code.Load(row, f + size, group, "V"), xi);
            code.Accumulate(row, f + size,
                Matrix.Tabulate(group, r => (length * code.Load(step, f + group + r)) + (Rational.Half * turned[r])));

            code.Section("The frame: ρ⁻¹ becomes ρ⁻¹·exp(−ξ).");
            Node[] frame = code.Load(row, f, size, "g"), back = [.. xi.Select(x => -x)];
            code.Store(row, f, matrices?.TimesExponential(code, frame, back) ?? Matrix.Tabulate(size, c => frame[c] + back[c]));
        });
        writer.Method(code);
    }

    private void WriteInvert(FrameArithmetic arithmetic)
    {
        MethodBuilder code = new StageCode(stage, "void Invert").Builder;
        Buffer element = code.Input("element");
        code.Store(code.Output("inverse"), 0,
            arithmetic.Invert(code, code.Load(element, 0, chart.Declared.Generic.Entries.Length, "rho")));
        writer.Method(code);
    }

    private void WriteCharacteristic(FrameArithmetic arithmetic)
    {
        var method = new StageCode(stage, "void Characteristic", loops: true);
        MethodBuilder code = method.Builder;
        code.Parameter("int", "count");
        code.Input("steps");
        Buffer result = code.Output("largest");
        List<Node>[] coefficients = arithmetic.Characteristic(chart.Xi);
        Variable?[] largest =
            [.. coefficients.Select((c, k) => c.Count == 0 ? null : code.Declare("largest" + k.Text(), stage.Graph.Zero))];
        code.For("i", "0", "count", () =>
        {
            Buffer step = method.Row("step", "steps", stage.VectorWidth);
            code.Bind(xi => code.Load(step, stage.Controls + xi.Index));
            for (int k = 0; k < largest.Length; k++)
            {
                foreach (Node c in coefficients[k])
                {
                    Node size = code.Keep(c.Apply(Function.Abs), "size"), most = largest[k]!.Value;
                    code.Assign(largest[k]!, code.Select(code.Less(most, size), size, most));
                }
            }
        });
        code.Store(result, 0, [.. largest.Select(variable => variable?.Value ?? stage.Graph.Zero)]);
        writer.Method(code);
    }
}
