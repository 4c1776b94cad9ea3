namespace Noether.IO.Plots;

/// <summary>Points to draw. A guide is drawn faintly, with its label at its end and not in the legend.</summary>
internal sealed record Series(double[] X, double[] Y, string Label, PlotStyle Style, bool IsGuide = false);
