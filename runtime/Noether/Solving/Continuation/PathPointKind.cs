namespace Noether;

/// <summary>What happens at a point of a path.</summary>
public enum PathPointKind
{
    /// <summary>Nothing of note.</summary>
    Regular,

    /// <summary>The parameter turns back: a limit point, past which the curve snaps.</summary>
    Fold,

    /// <summary>The stability changes while the parameter goes on, so another branch of solutions crosses here.</summary>
    Bifurcation,
}
