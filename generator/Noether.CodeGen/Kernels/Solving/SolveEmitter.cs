namespace Noether.CodeGen;

/// <summary>Emits the derivatives that Solve needs, as a subclass of the runtime's SolveKernel.</summary>
internal sealed class SolveEmitter(SourceWriter writer, ProblemDerivation problem)
{
    private const string In = Api.ReadOnlySpan, Out = Api.Span, Members = Api.Services + ".MemberValues members";

    private readonly FrameDerivation frame = problem.Frame;
    private readonly StageModel stage = new(problem);

    public static GeneratedFile Emit(Emission emission, ProblemDerivation problem) => emission.File(
        "Solve",
        "The derivatives with which Solve runs Newton's method. A stage adds point 0, and shifts are counted from it.",
        writer => new SolveEmitter(writer, problem).Write(emission));

    /// <summary>Writes an override. One that loops over stages is optimized at once, since a single call may do all the work.</summary>
    public static void Override(SourceWriter writer, StageModel stage, string signature, Action<StageCode> body, bool loops = false)
    {
        const string Compiler = "global::System.Runtime.CompilerServices";
        writer.Gap();
        writer.Block(
            (loops ? $"[{Compiler}.MethodImpl({Compiler}.MethodImplOptions.AggressiveOptimization)]\n" : "") + "protected override " + signature,
            () => body(new StageCode(writer, stage, isHot: loops)));
    }

    private static string Places(List<StageEntry> entries) => $"[{string.Join(", ", entries.Select(e => $"{e.Row.Text()}, {e.Column.Text()}"))}]";

    private static Node[] Values(List<StageEntry> entries) => [.. entries.Select(entry => entry.Value)];

    private void Write(Emission emission)
    {
        string name = emission.Nested("SolveKernel");
        writer.Block(
            $"partial class {emission.ProblemKernel}",
            () => writer.Line($"protected override {Api.Services}.SolveKernel CreateSolveKernel() => new {name}();"));
        writer.Gap();
        writer.Block($"private sealed class {name}() : {Api.Services}.SolveKernel({Description()})", () =>
        {
            Method($"double Value(int term, {In} window, {Members}, int site)", _ => Switch("term", stage.Terms.Length, WriteValue));
            Method(
                $"void Expand(int term, {In} window, {Members}, int site, {Out} slope, {Out} curvature)",
                _ => Switch("term", stage.Terms.Length, WriteTerm));
            Method($"(double Sum, double Size) Action(int count, {In} windows, {Members}, int firstSite)", WriteAction, loops: true);
            Method($"void Tie({In} window, {In} momentum, {Out} jacobian, {Out} curvature)", WriteTie);
            Method($"void Point(int index, {In} window, {Out} point)", _ => Switch("index", frame.FramePoints.Count, WritePoint));
            Method(
                $"void ExpandPoint(int index, {In} window, {In} multiplier, {Out} jacobian, {Out} curvature)",
                _ => Switch("index", frame.FramePoints.Count, WritePointDerivatives));
            Method($"void Infinitesimals({In} point, {In} multiplier, {Out} phi, {Out} gradient)", WriteInfinitesimals);
            Method($"(int Condition, int Stage)? Obstacle(int count, {In} before, {In} after, double kept)", WriteObstacle, loops: true);
            new FrameMotionEmitter(writer, stage, frame).Write();
            new UnrolledSweepEmitter(writer, stage, problem).Write();
        });
    }

    private string Description() => SourceWriter.List(
    [
        $"depths: [{string.Join(", ", stage.Depths)}]",
        "history: " + stage.History.Text(),
        "terms: [" + string.Join(", ", stage.Terms.Select(term =>
            $"new({SourceWriter.Quote(term.Text)}, {Api.Reach(term.Points)}, [{string.Join(", ", term.Gradient.Select(e => e.Row.Text()))}], "
            + $"{Places(term.Hessian)})")) + "]",
        "tieJacobian: " + Places(stage.TieJacobian),
        "tieCurvature: " + Places(stage.TieHessian),
        "conditions: " + Api.Strings(stage.Conditions.Select(condition => condition.Text)),
        $"conditionEnds: [{string.Join(", ", stage.Conditions.Select(condition => condition.Points.Last.Text()))}]",
    ]);

    private void Method(string signature, Action<StageCode> body, bool loops = false) => Override(writer, stage, signature, body, loops);

    /// <summary>A block for each value of an index.</summary>
    private void Switch(string index, int count, Action<StageCode, int> body)
    {
        for (int i = 0; i < count; i++)
        {
            string header = count == 1 ? "" : i == count - 1 ? "else" : $"{(i == 0 ? "" : "else ")}if ({index} == {i.Text()})";
            writer.Block(header, () => body(new(writer, stage), i));
        }
    }

    private void WriteValue(StageCode code, int term) =>
        writer.Line($"return {(term == 0 ? "Action(1, window, members, site).Sum" : code.Body.Compute(stage.Terms[term].Value))};");

    private void WriteTerm(StageCode code, int term)
    {
        (Node[] slope, Node[] curvature) = (stage.Terms[term].Slope, Values(stage.Terms[term].Hessian));
        code.Body.Plan([.. slope, .. curvature]);
        code.Store("slope", slope);
        code.Store("curvature", curvature);
    }

    private void WriteAction(StageCode code)
    {
        code.Hoist(problem.Constants);
        writer.Line("double sum = 0, lost = 0, size = 0;");
        writer.Block("for (int i = 0, site = firstSite; i < count; i++, site++)", () =>
        {
            code.Window("windows");
            string value = code.Body.Local(stage.Terms[0].Value, "lagrangian");
            writer.Line("\n// Kahan's sum, since the line search compares actions that agree in nearly every digit.");
            writer.Line($"double addend = {value} - lost, total = sum + addend;");
            writer.Line($"(lost, sum, size) = (total - sum - addend, total, size + double.Abs({value}));");
        });
        writer.Line("\nreturn (sum, size);");
    }

    private void WriteTie(StageCode code)
    {
        code.Body.Plan([.. Values(stage.TieJacobian), .. Values(stage.TieHessian)]);
        code.Store("jacobian", Values(stage.TieJacobian));
        code.Store("curvature", Values(stage.TieHessian));
    }

    private void WritePoint(StageCode code, int index) => code.Store("point", stage.Point(index));

    private void WritePointDerivatives(StageCode code, int index)
    {
        Symbol[] states = Matrix.Tabulate(stage.States - stage.Group - 1, v => stage.Source(1 + stage.Group + v));
        Node[] point = stage.Point(index);
        var jacobian = new Matrix<Node>(point.Length, states.Length, (c, v) => point[c].Differentiate(states[v]));
        Node[] work = Matrix.Row(code.Read("force", "multiplier", point.Length)).Times(jacobian).Entries;
        var hessian = new Matrix<Node>(states.Length, states.Length, (v, w) => w <= v ? work[v].Differentiate(states[w]) : stage.Graph.Zero);
        code.Body.Plan([.. jacobian.Entries, .. hessian.Entries]);
        code.Store("jacobian", Array.ConvertAll(jacobian.Entries, entry => entry.IsZero ? null : entry));
        code.Store("curvature", Array.ConvertAll(hessian.Entries, entry => entry.IsZero ? null : entry));
    }

    private void WriteInfinitesimals(StageCode code)
    {
        Matrix<Node> phi = frame.Action.Infinitesimals, work = Matrix.Row(code.Read("force", "multiplier", phi.Rows)).Times(phi);
        var gradient = new Matrix<Node>(phi.Columns, phi.Rows, (r, c) => work[0, r].Differentiate(frame.Action.Variables[c]));
        code.Body.Plan([.. phi.Entries, .. gradient.Entries]);
        code.Store("phi", phi.Entries);
        code.Store("gradient", gradient.Entries);
    }

    private void WriteObstacle(StageCode code)
    {
        Node[] margins = Array.ConvertAll(stage.Conditions, condition => condition.Expression.Shift(-condition.Points.Last));
        if (margins.Length > 0)
        {
            (string from, string to) = (code.Names.Take("from"), code.Names.Take("to"));
            writer.Block("for (int i = 0; i < count; i++)", () =>
            {
                code.Window("before", from);
                code.Window("after", to);
                (Body old, Body now) = (new StageCode(writer, stage, from, code.Names).Body, new StageCode(writer, stage, to, code.Names).Body);
                old.Plan(margins);
                now.Plan(margins);
                for (int c = 0; c < margins.Length; c++)
                {
                    (string was, string becomes) = (old.Local(margins[c], "margin"), now.Local(margins[c], "newMargin"));
                    writer.Line($"if ({was} >= 0 ? {becomes} < kept * {was} : {becomes} > kept * {was}) return ({c.Text()}, i);");
                }
            });
        }

        writer.Gap();
        writer.Line("return null;");
    }
}
