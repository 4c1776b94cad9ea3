namespace Noether.CodeGen;

/// <summary>Emits the derivation as text.</summary>
internal static class DerivationEmitter
{
    public const string Override = $"protected override {Api.Services}.FormulaTable Formulas()";

    public static GeneratedFile Emit(Emission emission) =>
        emission.File("Derivation", "The whole derivation, as plain text, typeset, and for SymPy.", writer =>
            Write(writer, emission));

    private static void Write(SourceWriter writer, Emission emission)
    {
        string derivation = emission.FrameKernel + ".Instance.Derivation";
        writer.Line($"""
            /// <summary>The derived formulas. <c>ToString()</c> gives plain text, and <c>ToLatex()</c> a document.</summary>
            {Api.GeneratedCode}
            public static global::Noether.Derivation {emission.Type.Free("Derivation")} => {derivation};

            {Api.GeneratedCode}
            global::Noether.Derivation {Api.MovingFrame}.Derivation => {derivation};
            """);
        if (!emission.Has(Parts.Derivation))
        {
            return;
        }

        writer.Gap();
        writer.Block($"partial class {emission.FrameKernel}", () =>
        {
            writer.Line(Override + " => new(");
            writer.Indented(() => WriteTable(writer, emission.Formulas.Entries));
            writer.Gap();

            // The script is plain ASCII with no three quotes in a row, so a raw literal holds it as it is.
            writer.Line("protected override string SymPyScript => \"\"\"");
            writer.Indented(() => writer.Line(string.Join("\n", emission.Formulas.Script.Lines) + "\n\"\"\";"));
        });
    }

    private static void WriteTable(SourceWriter writer, List<FormulaBook.Entry> entries)
    {
        var boxes = new BoxTable();
        writer.Line("[");
        foreach (FormulaBook.Entry entry in entries)
        {
            string texts = string.Join(", ", ((string[])[entry.Section, entry.Name, entry.Text]).Select(Literals.Of));
            writer.Indented(() => writer.Line($"({texts}, {boxes.Add(entry.Typeset).Text()}),"));
        }

        writer.Line($"""
            ],

            // The same lines as trees of boxes, from which LaTeX and MathML are written.
            [{SourceWriter.List(boxes.Words.Select(Literals.Of))}],
            [{SourceWriter.List(boxes.Numbers.Select(number => number.Text()))}]);
            """);
    }
}
