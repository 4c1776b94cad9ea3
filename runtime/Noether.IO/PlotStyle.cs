namespace Noether.IO;

/// <summary>How a series is drawn.</summary>
public enum PlotStyle
{
    /// <summary>A solid line.</summary>
    Line,

    /// <summary>A dashed line.</summary>
    Dashed,

    /// <summary>A marker at each point.</summary>
    Points,

    /// <summary>A solid line with a marker at each point.</summary>
    LineAndPoints,

    /// <summary>A fine dot at each point, for clouds of many.</summary>
    Dots,
}
