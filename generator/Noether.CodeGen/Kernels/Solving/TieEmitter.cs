namespace Noether.CodeGen;

/// <summary>Emits the part of a SolveKernel that ties each frame to the next, and moves them.</summary>
internal sealed class TieEmitter(SourceWriter writer, StageModel stage)
{
    private readonly Chart chart = stage.Chart;
    private readonly FrameArithmetic? matrices = stage.Chart is InvariantChart invariant ? new(invariant) : null;

    /// <summary>Matrices take enough arithmetic to repay gathering several stages into vectors.</summary>
    private bool HasLanes => matrices is not null;

    public void Write()
    {
        if (stage.JacobianValues.Values.Count + stage.TieHessian.Count > 0)
        {
            WriteExpand();
        }

        WriteTies();
        WriteMove();
        if (matrices is not null)
        {
            WriteFrames(matrices);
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

    private void WriteTies()
    {
        var method = new StageCode(stage, "void WriteTies", loops: true, HasLanes);
        MethodBuilder code = method.Builder;
        method.TakeRun();
        method.ForStages(() =>
        {
            Buffer window = method.ReadRun(), vector = method.Row("vector", "run.Vector", stage.VectorWidth, stage.History);
            Node[] before = method.Frame(window, 1, "before"), after = method.Frame(window, 0, "after");

            code.Section("The defect: the logarithm of Kρρ'⁻¹, where ρ' is the stage's frame and ρ the one before.");
            Node[] defect = matrices?.Defect(code, before, after)
                ?? Matrix.Tabulate(
                    before.Length, c => code.Opaque(after[c] - before[c]) - stage.Graph.Leaf(chart.Invariant(c, 0)));
            defect = Matrix.Tabulate(defect.Length, r => code.Keep(defect[r], "defect" + (r + 1).Text()));

            code.Section("The gradient. The multiplier acts from halfway across the defect.");
            Node[] turned = chart.Coadjoint(chart.Momentum, defect);
            Node[] pull = Matrix.Tabulate(
                stage.Group, r => code.Keep(chart.Momentum[r] + (Rational.Half * turned[r]), "pull" + (r + 1).Text()));
            Node[] jacobian = stage.JacobianValues.Expand([.. stage.JacobianValues.Values.Select(value => code.Compute(value))]);
            Node[] slopes = Matrix.Tabulate(stage.Variables.Length, v => code.Compute(
                method.Dot(jacobian.Length, e => stage.TieJacobian[e].Column == v ? jacobian[e] : stage.Graph.Zero,
                    e => pull[stage.TieJacobian[e].Row]),
                method.NameOf("slope", v)));
            code.Store(vector, stage.History * stage.VectorWidth,
                [.. slopes.Skip(stage.States), .. chart.Momentum.Select(momentum => -momentum), .. defect]);
            method.AddGradient(vector, v => slopes[v], fromLag: 1);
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
        Node length = code.Number("fraction", isScalar: true);
        code.Parameter("ReadOnlySpan<double>", "series");
        method.ForStages(() =>
        {
            Buffer row = method.Row("row", "iterate", stage.IterateWidth), step = method.Row("step", "steps", stage.VectorWidth);
            (int f, int group, int size) = (stage.Controls, stage.Group, chart.Frame.Length);
            Node[] xi = Matrix.Tabulate(group, r => code.Keep(length * code.Load(step, f + r), "xi" + (r + 1).Text()));
            Node[] invariants = Matrix.Tabulate(f, a => code.Load(row, a) + (length * code.Load(step, a)));

            code.Section("The multiplier, which turns with its frame.");
            Node[] momentum = code.Load(row, f + size, group, "V"), turned = chart.Coadjoint(momentum, xi);
            momentum = Matrix.Tabulate(group, r => code.Keep(
                momentum[r] + code.Compute((length * code.Load(step, f + group + r)) + (Rational.Half * turned[r])),
                "newV" + (r + 1).Text()));

            code.Section("The frame: ρ⁻¹ becomes ρ⁻¹·exp(−ξ).");
            Node[] frame = code.Load(row, f, size, "g"), back = [.. xi.Select(x => -x)];
            frame = matrices?.TimesExponential(code, frame, back) ?? Matrix.Tabulate(size, c => frame[c] + back[c]);
            code.Store(row, 0, [.. invariants, .. frame, .. momentum]);
        });
        writer.Method(code);
    }

    private void WriteFrames(FrameArithmetic arithmetic)
    {
        var method = new StageCode(stage, "double WriteFrames", loops: true, hasLanes: true);
        (MethodBuilder code, FrameDerivation frame) = (method.Builder, chart.Declared);
        code.Parameter("int", "count");
        code.Parameter("global::Noether.Sequence", "curve");
        code.Parameter("Span<double>", "iterate");
        Buffer[] columns = Matrix.Tabulate(
            frame.Dimension, c => code.View("column" + c.Text(), new("curve"), $"curve.Column({c.Text()})"));
        Variable sum = code.Declare("sum", stage.Graph.Zero);
        method.ForStages(() =>
        {
            Buffer[] points = Matrix.Tabulate(
                frame.Dimension, c => method.Row("points" + c.Text(), columns[c].Name, 1, frame.FramePoints.Count - 1));
            Buffer row = method.Row("row", "iterate", stage.IterateWidth);
            code.Bind(symbol => symbol.Kind == SymbolKind.Point
                ? code.Load(points[symbol.Index], symbol.Shift - frame.FramePoints.First)
                : null);
            Node[] inverse =
                [.. arithmetic.Invert(code, frame.Frame).Select((value, i) => code.Keep(value, "g" + (i + 1).Text()))];
            code.Store(row, stage.Controls, inverse);
            code.Assign(sum, sum.Value + code.Compute(stage.Graph.Sum(inverse)));
        });
        code.Return($"RowLanes.Sum({sum.Value})");
        writer.Method(code);
    }

    private void WriteCharacteristic(FrameArithmetic arithmetic)
    {
        var method = new StageCode(stage, "void Characteristic", loops: true, hasLanes: true);
        MethodBuilder code = method.Builder;
        code.Parameter("int", "count");
        code.Parameter("ReadOnlySpan<double>", "steps");
        code.Parameter("Span<double>", "largest");
        List<Node>[] coefficients = arithmetic.Characteristic(chart.Xi);
        Variable?[] largest =
            [.. coefficients.Select((c, k) => c.Count == 0 ? null : code.Declare("largest" + k.Text(), stage.Graph.Zero))];
        method.ForStages(() =>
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
        for (int k = 0; k < largest.Length; k++)
        {
            Template size = largest[k] is { } most ? $"RowLanes.Max({most.Value})" : (Template)"0";
            code.Statement($"largest[{k}] = {size};");
        }

        writer.Method(code);
    }
}
