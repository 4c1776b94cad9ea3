namespace Noether.CodeGen;

/// <summary>Emits the derivation as text.</summary>
internal static class DerivationEmitter
{
    public static GeneratedFile Emit(Emission emission) => emission.File("Derivation", "The whole derivation, as plain text and as LaTeX.", writer =>
    {
        writer.Line("/// <summary>The derived formulas. <c>ToString()</c> gives plain text, and <c>ToLatex()</c> a document.</summary>");
        writer.Line($"{Api.GeneratedCode}\npublic static global::Noether.Derivation {emission.Type.Free("Derivation")} => {emission.FrameKernel}.Instance.Derivation;");
        writer.Gap();
        writer.Line($"{Api.GeneratedCode}\nglobal::Noether.Derivation {Api.MovingFrame}.Derivation => {emission.FrameKernel}.Instance.Derivation;");
        writer.Gap();
        writer.Block($"partial class {emission.FrameKernel}", () =>
        {
            writer.Line("protected override global::Noether.Formula[] Formulas() =>\n[");
            foreach (FormulaBook.Entry f in emission.Formulas.Entries)
            {
                writer.Line($"    new({SourceWriter.Quote(f.Section)}, {SourceWriter.Quote(f.Name)},\n        {SourceWriter.Quote(f.Text)},\n        {SourceWriter.Quote(f.Latex)}),");
            }

            writer.Line("];");
        });
    });
}
