namespace Noether.CodeGen;

/// <summary>Emits the part of a SolveKernel that works on frames as matrices.</summary>
internal sealed class FrameMotionEmitter(SourceWriter writer, StageModel stage, FrameDerivation frame)
{
    private const string In = Api.ReadOnlySpan, Out = Api.Span;

    private readonly int size = frame.Algebra.MatrixSize, entries = frame.Generic.Entries.Length;

    public void Write()
    {
        SolveEmitter.Override(
            writer, stage, $"void Invert({In} element, {Out} inverse)", code => code.Store("inverse", Invert(code, "g", "element").Entries));
        Loop($"void Defects(int count, {In} windows, {In} frames, {Out} defects)", WriteDefect);
        Loop($"void Place(int count, {In} windows, {In} frames, {Out} points)", WritePlace);
        SolveEmitter.Override(writer, stage, $"void Characteristic(int count, {In} steps, {Out} largest)", WriteCharacteristic, loops: true);
        Loop(
            $"void Move(int count, {In} steps, double length, int order, {In} frames, {Out} moved)",
            WriteMove,
            "var series = InverseFactorials[..(order + 1)];\n");
    }

    private void Loop(string signature, Action<StageCode> body, string opening = "") => SolveEmitter.Override(
        writer, stage, signature, code => writer.Block(opening + "for (int i = 0; i < count; i++)", () => body(code)), loops: true);

    private Matrix<Node> Invert(StageCode code, string name, string span, int offset = 0) =>
        code.Inverse(code.Element(frame.Generic, name, span, offset), "inverse");

    private void WriteDefect(StageCode code)
    {
        code.Window("windows");
        code.Row("rho", "frames", entries, rows: 2);
        code.Row("defect", "defects", stage.Group);
        Matrix<Node> k = code.Keep(stage.MaurerCartan, "k"), inverse = frame.IsProjective
            ? GroupMatrices.Adjugate(code.Element(frame.Generic, "next", "rho", entries)).Adjugate
            : Invert(code, "next", "rho", entries);
        Matrix<Node> loop = k.Times(code.Keep(code.Element(frame.Generic, "rho", "rho").Times(inverse), "back"));
        code.Body.Plan(loop.Entries);

        // Where multiples of a matrix act alike, the product is some multiple of one near the identity.
        Node scale = frame.IsProjective ? size * GroupMatrices.Trace(loop).Pow(-1)
            : IgnoresSign() ? GroupMatrices.Trace(loop).Apply(Function.Sign)
            : stage.Graph.One;
        scale = code.Keep(scale, "scale");

        // The logarithm's second term takes off the part that is not in the algebra, which coordinates would read as their basis dictates.
        var near = new Matrix<Node>(size, size, (i, j) =>
            frame.Generic[i, j].IsConstant ? stage.Graph.Zero : (scale * loop[i, j]) - (i == j ? 1 : 0));
        Matrix<Node> y = code.Keep(near, "y"), square = y.Times(y);
        code.Store("defect", frame.Algebra.Coordinates(new(size, size, (i, j) => y[i, j] - (Rational.Half * square[i, j]))));
    }

    private bool IgnoresSign()
    {
        double[] minusOne = new double[entries], point = new double[stage.Dimension];
        for (int i = 0; i < size; i++)
        {
            minusOne[i * (size + 1)] = -1;
        }

        for (int c = 0; c < point.Length; c++)
        {
            point[c] = Math.Sqrt(2.3 + c);
        }

        double[] image = frame.Action.Act(minusOne, new Sample(symbol => point[symbol.Index]), 0);
        return Array.TrueForAll(frame.Generic.Entries, entry => entry.IsZero || !entry.IsConstant)
            && Enumerable.Range(0, point.Length).All(c => Math.Abs(image[c] - point[c]) < 1e-12);
    }

    private void WritePlace(StageCode code)
    {
        code.Window("windows");
        code.Row("rho", "frames", entries);
        code.Row("point", "points", stage.Dimension);
        code.Store("point", frame.Action.Act(Invert(code, "rho", "rho"), stage.Point(frame.FramePoints.Count - 1)));
    }

    private void WriteCharacteristic(StageCode code)
    {
        Matrix<Node> x = GroupMatrices.Element(frame.Algebra, code.Read("xi", "step", stage.Group));
        Node[] coefficients = GroupMatrices.Characteristic(x, GroupMatrices.Powers(x));
        Node[] largest = Matrix.Tabulate(size, k => coefficients[k].IsZero ? coefficients[k] : code.Mutable("largest" + k.Text(), "0"));
        writer.Block("for (int i = 0; i < count; i++)", () =>
        {
            code.Row("step", "steps", stage.Group);
            string[] text = code.Body.Compute(coefficients), names = code.Body.Compute(largest);
            for (int k = 0; k < size; k++)
            {
                if (!coefficients[k].IsZero)
                {
                    writer.Line($"{names[k]} = double.MaxNative({names[k]}, double.Abs({text[k]}));");
                }
            }
        });
        writer.Gap();
        code.Store("largest", largest);
    }

    private void WriteMove(StageCode code)
    {
        code.Row("step", "steps", stage.Group);
        code.Row("rho", "frames", entries);
        code.Row("target", "moved", entries);
        Node[] xi = Matrix.Tabulate(stage.Group, r => code.Read("xi" + (r + 1).Text(), $"length * step[{r.Text()}]"));
        Matrix<Node> x = GroupMatrices.Element(frame.Algebra, xi);
        Matrix<Node>[] powers = GroupMatrices.Powers(x);
        Node[] c = GroupMatrices.Characteristic(x, powers);
        code.Body.Plan([.. c, .. powers.SelectMany(power => power.Entries)]);
        code.Body.Compute(xi);
        c = Matrix.Tabulate(size, k => code.Keep(c[k], "c" + k.Text()));

        writer.Line("\n// Horner's rule modulo the characteristic polynomial gives exp(X) = Σ wₖXᵏ.");
        Node[] w = Matrix.Tabulate(size, k => code.Mutable("w" + k.Text(), "0"));
        string[] weights = code.Body.Compute(w), factors = code.Body.Compute(c);
        string[] next = Matrix.Tabulate(size, k =>
            (k == 0 ? "series[k]" : weights[k - 1]) + (c[k].IsZero ? "" : $" + {weights[size - 1]} * {factors[k]}"));
        writer.Block(
            "for (int k = series.Length - 1; k >= 0; k--)", () => writer.Line($"({string.Join(", ", weights)}) = ({string.Join(", ", next)});"));
        writer.Gap();
        var exponential = new Matrix<Node>(size, size, (i, j) => stage.Graph.Sum(Matrix.Tabulate(size, k => w[k] * powers[k][i, j])));
        exponential = code.Keep(Shaped(exponential), "exp");
        code.Store("target", Shaped(exponential.Times(code.Element(frame.Generic, "rho", "rho"))).Entries);
    }

    /// <summary>A matrix of the group, with the entries that are the same for all written as constants.</summary>
    private Matrix<Node> Shaped(Matrix<Node> g) => new(size, size, (i, j) => frame.Generic[i, j].IsConstant ? frame.Generic[i, j] : g[i, j]);
}
