namespace Noether;

/// <summary>
/// A run of free points between pins, or between a pin and a free end. Pins exert forces, so each run has its own constants.
/// </summary>
public sealed class SolveSpan
{
    internal SolveSpan(int first, int last, double[] constants) =>
        (First, Last, Constants) = (first, last, constants.AsReadOnly());

    /// <summary>The site of the first free point.</summary>
    public int First { get; }

    /// <summary>
    /// The site of the last free point. It is below <see cref="First"/> for a run across the seam of a closed curve.
    /// </summary>
    public int Last { get; }

    /// <summary>The Noether constants k = V·Ad(ρ), one for each of <see cref="FrameShape.Parameters"/>.</summary>
    public IReadOnlyList<double> Constants { get; }
}
