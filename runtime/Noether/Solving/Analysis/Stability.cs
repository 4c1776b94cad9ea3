namespace Noether;

/// <summary>How the action changes, to second order, when a solution is disturbed as its pins and constraints allow.</summary>
public sealed class Stability
{
    internal Stability(int unstableDirections, Mode[] modes) =>
        (UnstableDirections, Modes) = (unstableDirections, modes.AsReadOnly());

    /// <summary>The number of independent disturbances that lower the action. It is 0 at a minimum.</summary>
    public int UnstableDirections { get; }

    /// <summary>The modes of least value, lowest first.</summary>
    public IReadOnlyList<Mode> Modes { get; }
}
