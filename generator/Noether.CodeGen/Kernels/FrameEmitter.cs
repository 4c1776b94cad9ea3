namespace Noether.CodeGen;

/// <summary>Emits IMovingFrame: from the group to the syzygy.</summary>
internal static class FrameEmitter
{
    public static GeneratedFile Emit(Emission emission, FrameEvaluators shared) =>
        emission.File(
            "Frame", "The group, its moving frame, and how the invariants move.", writer => Write(writer, emission, shared),
            Api.MovingFrame);

    private static void Write(SourceWriter writer, Emission emission, FrameEvaluators shared)
    {
        FrameDerivation frame = emission.Frame;
        void Evaluator(
            string name, string stem, Matrix<Node> result, string formula, string summary,
            IEnumerable<Condition>? conditions = null) =>
            Members.Write(
                writer, emission, name, new(emission, name, stem, result, conditions) { Summary = summary, Formula = formula });

        IEnumerable<string> about =
            frame.Invariants.SelectMany(invariant => emission.Formulas.Lines("invariant " + invariant.Symbol.Name))
                .Concat(frame.FrameDomain.Concat(frame.CurveDomain).Concat(frame.InvariantDomain).Select(c => c.Text));
        writer.Line("/// <summary>The sizes and names of this declaration.</summary>");
        writer.Line("/// <remarks>\n/// The invariants, in the order of their columns, and the domain:");
        writer.Line(
            $"/// <code>\n{string.Concat(about.Select(line => $"/// {SourceWriter.Xml(line)}\n"))}/// </code>\n/// </remarks>");
        writer.Line(Members.Header(emission.Type, Api.MovingFrame, "global::Noether.FrameShape", "Shape")
            + $" => {emission.FrameKernel}.Instance.Shape;");
        Members.WriteColumns(
            writer, emission.Type,
            [.. frame.Action.Variables, .. emission.Problem?.Columns ?? frame.Invariants.Select(i => i.Symbol)]);

        Evaluator(
            "Adjoint", "Ad", frame.Adjoint, "Ad(g)",
            $"Ad(g): column s holds g Xₛ g⁻¹ in the basis ({string.Join(", ", frame.Algebra.Names)}).");
        Members.Write(writer, emission, "Frame", shared.Frame);
        Evaluator(
            "AdjointOfFrame", "Ad", frame.AdjointOf(frame.Frame), "Ad(rho)",
            "Ad(ρ), which takes the momentum to the constants: k = V·Ad(ρ).", frame.FrameDomain);
        Members.Write(writer, emission, "MaurerCartan", shared.MaurerCartan);
        Evaluator("AdjointOfMaurerCartan", "Ad", frame.AdjointOfMaurerCartan, "Ad(K)", "Ad(K). On a solution, V = V[1]·Ad(K).");
        Evaluator(
            "Curvature", "N", frame.Curvature, "N",
            "The curvature matrix N = (dρ/dt)ρ⁻¹, where σ is each point's velocity in its own frame.");

        ShiftRange shifts = frame.Syzygy.Window;
        int length = frame.Freedoms * frame.Freedoms;
        Members.WriteByShift(
            writer, emission, "Syzygy", "One coefficient of the syzygy dκ/dt = Hσ, invariants × variables.", length, shifts, j =>
            new(emission, Named("Syzygy", j), "H", frame.Syzygy[j])
            {
                Summary = $"The coefficient of S^{j.Text()} in the syzygy dκ/dt = Hσ, invariants × variables.",
                Formula = $"H[{j.Text()}]",
            });
        Members.WriteByShift(
            writer, emission, "SyzygyAdjoint", "One coefficient of H*, variables × invariants.", length,
            new(-shifts.Last, -shifts.First), j =>
            new(emission, Named("SyzygyAdjoint", j), "H", frame.Syzygy[-j].Shift(j).Transpose())
            {
                Summary = $"The coefficient of S^{j.Text()} in H*, variables × invariants.",
                Formula = $"H*[{j.Text()}]",
            });
        Evaluator(
            "Infinitesimals", "Phi", frame.Infinitesimals, "Phi",
            "Φ(I): the velocity of the normalized point under each basis matrix.");

        writer.Gap();
        writer.Line("/// <summary>The number of first integrals.</summary>");
        writer.Line(Members.Header(emission.Type, Api.MovingFrame, "int", "FirstIntegralCount")
            + $" => {frame.FirstIntegrals.Length.Text()};");
        if (frame.FirstIntegrals.Length > 0)
        {
            Evaluator(
                "FirstIntegrals", "F", Matrix.Row(frame.FirstIntegrals), "F",
                "The polynomials that take the same values on the momentum V as on the constants k.");
        }
        else
        {
            const string None =
                "/// <summary>Writes nothing: no polynomial of low degree is fixed by this group's coadjoint action.</summary>";
            Members.Open(writer, emission, "FirstIntegrals", None, 0, [], _ => { });
        }
    }

    public static string Named(string name, int shift) => name + (shift < 0 ? "Minus" : "") + Math.Abs(shift).Text();
}
