namespace Noether.Tests.Textbook;

/// <summary>What to omit from a model that is only marched, or only solved.</summary>
internal static class Lean
{
    public const Parts March = Parts.Solve | Unused, Solve = Parts.March | Unused;

    private const Parts Unused = Parts.Vectors | Parts.Numbers | Parts.Derivation;
}
