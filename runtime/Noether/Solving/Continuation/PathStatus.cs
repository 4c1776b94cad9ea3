namespace Noether;

/// <summary>How a continuation ended. Whichever way, the path keeps the points that were found.</summary>
public enum PathStatus
{
    /// <summary>The parameter reached the value asked for.</summary>
    Reached,

    /// <summary><see cref="ContinuationOptions.MaxPoints"/> were not enough, as on a path that turns away or closes up.</summary>
    PointLimit,

    /// <summary>No step, however short, leads to another solution.</summary>
    Stalled,

    /// <summary>The token was canceled.</summary>
    Canceled,
}
