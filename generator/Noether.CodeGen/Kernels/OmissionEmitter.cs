namespace Noether.CodeGen;

/// <summary>Emits, for each part that a declaration leaves out, the override that says so.</summary>
internal static class OmissionEmitter
{
    public static GeneratedFile Emit(Emission emission) => emission.File("Omitted", "What [Omit] leaves out.", writer =>
    {
        if (emission.Problem is not null)
        {
            Write(Parts.Solve, emission.ProblemKernel, $"protected override {Api.Services}.SolveKernel CreateSolveKernel()");
            Write(Parts.March, emission.ProblemKernel, $"protected override {Api.Services}.MarchKernel March");
        }

        Write(Parts.Numbers, emission.FrameKernel, GenericEmitter.Override);
        Write(Parts.Derivation, emission.FrameKernel, DerivationEmitter.Override);

        void Write(Parts part, string kernel, string header)
        {
            if (!emission.Has(part))
            {
                string error = $"{Api.Guard}.Omitted(global::Noether.Parts.{part}, typeof({emission.Type.FullName}))";
                writer.Gap();
                writer.Block("partial class " + kernel, () => writer.Line($"{header} =>\n    throw {error};"));
            }
        }
    });
}
