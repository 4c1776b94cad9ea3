namespace Noether;

/// <summary>How a march ended. Whatever the status, the sites computed so far are kept.</summary>
public enum MarchStatus
{
    /// <summary>Every step met the tolerance.</summary>
    Converged,

    /// <summary>The equations are singular at a site: they do not determine its values.</summary>
    Singular,

    /// <summary>Newton's method found no solution at a site. Usually there is no real one.</summary>
    NoSolution,

    /// <summary>The solution leaves the domain of the frame or of the Lagrangian, or the range of <see cref="double"/>.</summary>
    OffDomain,

    /// <summary>
    /// The equations of this Lagrangian determine no next site anywhere, as when the action ignores how points are spaced.
    /// </summary>
    Degenerate,

    /// <summary>An array member that the Lagrangian reads has no value for a site.</summary>
    OutOfData,

    /// <summary><see cref="MarchOptions.CancellationToken"/> was canceled.</summary>
    Canceled,

    /// <summary>The equations at a site have several roots, and the motion so far does not tell which continues it.</summary>
    Ambiguous,

    /// <summary>The next point would cross a bound: a constraint that is an inequality.</summary>
    AtBound,

    /// <summary>
    /// This march cannot honour a term: a constraint on a sum, or a term in the points when it has only invariants.
    /// </summary>
    Unsupported,

    /// <summary>The start of a member of an ensemble is too short or malformed. A single march throws instead.</summary>
    InvalidStart,
}
