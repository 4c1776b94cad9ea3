namespace Noether.Frames;

/// <summary>Generating invariants, with the cross-section that they determine.</summary>
internal sealed record Generators(List<GeneratingInvariant> Invariants, CrossSection Section)
{
    public int SmoothCurves => Section.Signs.Samples.Count(SampleCurve.IsSmooth);
}
