namespace Noether.CodeGen;

/// <summary>Emits the derivation as text.</summary>
internal static class DerivationEmitter
{
    public const string Override = "protected override global::Noether.Formula[] Formulas()";

    public static GeneratedFile Emit(Emission emission) =>
        emission.File("Derivation", "The whole derivation, as plain text, as LaTeX and for SymPy.", writer =>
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
            writer.Line(Override + " =>\n[");
            foreach (FormulaBook.Entry entry in emission.Formulas.Entries)
            {
                string[] texts = [entry.Section, entry.Name, entry.Text, entry.Latex];
                writer.Indented(() => writer.Line($"new({SourceWriter.List(texts.Select(Literals.Of))}),"));
            }

            writer.Line("];");
            writer.Gap();

            // The script is plain ASCII with no three quotes in a row, so a raw literal holds it as it is.
            writer.Line("protected override string SymPyScript => \"\"\"");
            writer.Indented(() => writer.Line(string.Join("\n", emission.Formulas.Script.Lines) + "\n\"\"\";"));
        });
    }
}
