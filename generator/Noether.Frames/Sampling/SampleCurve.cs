namespace Noether.Frames;

/// <summary>A seeded curve. It gives values to the points, and to what <see cref="SampleCurves"/> has since added.</summary>
/// <param name="isSmooth">Whether consecutive points are close, so that K is near the identity.</param>
/// <param name="valueOf">Each symbol's value.</param>
internal sealed class SampleCurve(bool isSmooth, Func<Symbol, double> valueOf) : Sample(valueOf)
{
    private readonly bool isSmooth = isSmooth;

    public static bool IsSmooth(Sample sample) => sample is SampleCurve { isSmooth: true };
}
