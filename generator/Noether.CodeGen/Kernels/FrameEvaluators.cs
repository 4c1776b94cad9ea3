namespace Noether.CodeGen;

/// <summary>The evaluators that both the interface and the runtime's kernel call.</summary>
internal sealed class FrameEvaluators
{
    public FrameEvaluators(Emission emission)
    {
        FrameDerivation frame = emission.Frame;
        Frame = new(
            emission, "Frame", "rho", frame.Frame.Map(entry => frame.FrameScale * entry),
            [.. frame.FrameDomain, .. frame.RealFrameDomain])
        {
            Summary = "The frame ρ: the group element that sends the points at a site to the cross-section.",
            Formula = "rho",
        };
        MaurerCartan = new(emission, "MaurerCartan", "K", frame.MaurerCartan.Map(entry => frame.MaurerCartanScale * entry))
        {
            Summary =
                "The Maurer–Cartan matrix K = ρ[1]ρ⁻¹" + (frame.IsProjective ? ", up to a sign that the action ignores." : "."),
            Formula = "K",
        };
        RealFrame = frame.IsProjective
            ? new(emission, MemberNames.Private + "RootFreeFrame", "rho", frame.Frame, frame.FrameDomain)
            : Frame;
        RealMaurerCartan = frame.IsProjective
            ? new(emission, MemberNames.Private + "RootFreeMaurerCartan", "K", frame.MaurerCartan)
            : MaurerCartan;
    }

    public Evaluator Frame { get; }

    public Evaluator MaurerCartan { get; }

    /// <summary>The frame, or a multiple that is real on the whole domain.</summary>
    public Evaluator RealFrame { get; }

    public Evaluator RealMaurerCartan { get; }
}
