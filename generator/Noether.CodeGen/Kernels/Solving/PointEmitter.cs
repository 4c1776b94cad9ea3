namespace Noether.CodeGen;

/// <summary>Emits the part of a SolveKernel that places points, differentiates them, and watches the chart's domain.</summary>
internal sealed class PointEmitter(SourceWriter writer, StageModel stage)
{
    private readonly FrameDerivation frame = stage.Chart.Declared;

    /// <param name="withGroup">Whether to add what the runtime needs once of the declared group, whatever the chart.</param>
    public void Write(bool withGroup)
    {
        WriteExpand();
        WritePlace();
        WriteDisplace();
        if (stage.Margins.Length > 0)
        {
            WriteObstacle();
        }

        if (withGroup && frame.Algebra.Dimension > 0)
        {
            WriteAtPoint("Infinitesimals", "phi", frame.Action.Infinitesimals.Entries, withSite: true);
        }

        if (frame.PointConstraints.Length > 0)
        {
            Node[] normals =
                [.. frame.PointConstraints.SelectMany(equation => frame.Action.Variables.Select(equation.Differentiate))];
            WriteAtPoint("Normals", "normals", normals, withSite: false);
        }
    }

    private void WriteExpand()
    {
        var method = new StageCode(stage, "void ExpandPoint");
        MethodBuilder code = method.Builder;
        code.Parameter("int", "age");
        Buffer window = code.Input("window"), forces = code.Input("force"), point = code.Output("point");
        Buffer jacobian = code.Output("jacobian"), hessian = code.Output("hessian");
        int size = stage.Variables.Length;
        code.Switch("age", stage.Chart.FramePoints + 1, age =>
        {
            method.Read(window, "0");
            StageFunction[] coordinates = Array.ConvertAll(stage.Chart.Point(age), x => new StageFunction(x, stage.Variables));
            Node[] force = code.Load(forces, 0, coordinates.Length, "force");
            (var first, var second) = (new Node?[coordinates.Length * size], new Node?[size * size]);
            for (int c = 0; c < coordinates.Length; c++)
            {
                coordinates[c].Gradient.ForEach(entry => first[(c * size) + entry.Row] = entry.Value.IsZero ? null : entry.Value);
                foreach (StageEntry entry in coordinates[c].Hessian)
                {
                    second[(entry.Row * size) + entry.Column] = (second[(entry.Row * size) + entry.Column] ?? stage.Graph.Zero)
                        + (force[c] * entry.Value);
                }
            }

            code.Store(point, 0, [.. coordinates.Select(coordinate => coordinate.Value)]);
            code.Store(jacobian, 0, first);
            code.Store(hessian, 0, second);
        });
        writer.Method(code);
    }

    private void WritePlace()
    {
        var method = new StageCode(stage, "void Place", loops: true);
        MethodBuilder code = method.Builder;
        code.Parameter("int", "count");
        code.Input("iterate");
        code.Output("points");
        code.For("i", "0", "count", () =>
        {
            method.Read(method.Row("window", "iterate", stage.IterateWidth, stage.History), "0", frameLag: 0);
            code.Store(method.Row("point", "points", frame.Dimension), 0, stage.Chart.Placed);
        });
        writer.Method(code);
    }

    private void WriteDisplace()
    {
        var method = new StageCode(stage, "void Displace", loops: true);
        MethodBuilder code = method.Builder;
        code.Parameter("int", "count");
        code.Input("iterate");
        code.Input("steps");
        code.Output("motions");
        code.For("i", "0", "count", () =>
        {
            method.Read(method.Row("window", "iterate", stage.IterateWidth, stage.History), "0", frameLag: 0);
            Buffer step = method.Row("step", "steps", stage.VectorWidth, stage.History);
            Node[] changes = Matrix.Tabulate(stage.Variables.Length, v =>
                code.Load(step, stage.PlaceOf(v) + (v < stage.Group ? stage.VectorWidth : 0), method.NameOf("change", v)));
            Node Motion(Node coordinate) =>
                stage.Graph.Sum([.. new StageFunction(coordinate, stage.Variables)
                    .Gradient.Select(entry => entry.Value * changes[entry.Row])]);
            code.Store(method.Row("motion", "motions", frame.Dimension), 0, Array.ConvertAll(stage.Chart.Displaced, Motion));
        });
        writer.Method(code);
    }

    private void WriteObstacle()
    {
        var method = new StageCode(stage, "(int Condition, int Stage)? Obstacle", loops: true, hasLanes: true);
        MethodBuilder code = method.Builder;
        code.Parameter("int", "count");
        code.Parameter("ReadOnlySpan<double>", "iterate");
        code.Parameter("ReadOnlySpan<double>", "steps");
        (Node length, Node kept) = (code.Number("length", isScalar: true), code.Number("kept", isScalar: true));
        method.ForStages(() =>
        {
            method.Read(method.Row("window", "iterate", stage.IterateWidth, stage.History), "0");
            Buffer step = method.Row("step", "steps", stage.VectorWidth, stage.History);
            var moved = new Substitution(
                stage.Graph, symbol => symbol.Kind != SymbolKind.Invariant ? null : stage.Graph.Leaf(symbol)
                + (length * code.Load(
                    step, ((stage.History - stage.Chart.Lag(symbol)) * stage.VectorWidth) + symbol.Index, "change")));
            for (int c = 0; c < stage.Margins.Length; c++)
            {
                Node was = code.Keep(stage.Margins[c], "margin"), becomes = code.Keep(moved.Apply(stage.Margins[c]), "newMargin");
                Node least = code.Keep(kept * was, "least");
                Node isLost = code.Select(code.Less(was, stage.Graph.Zero), code.Less(least, becomes), code.Less(becomes, least));
                code.If($"RowLanes.First({isLost}) is >= 0 and int lane{c}", () => code.Statement($"return ({c}, i + lane{c});"));
            }
        });
        code.Statement("return null;");
        writer.Method(code);
    }

    private void WriteAtPoint(string name, string result, Node[] values, bool withSite)
    {
        MethodBuilder code = new StageCode(stage, "void " + name).Builder;
        Buffer point = code.Input("point");
        if (withSite)
        {
            code.Parameter("int", "site");
        }

        code.Bind(symbol => symbol.Kind == SymbolKind.Site ? code.Read($"(double)({SourceWriter.Offset("site", symbol.Shift)})")
            : code.Load(point, symbol.Index));
        code.Store(code.Output(result), 0, values);
        writer.Method(code);
    }
}
