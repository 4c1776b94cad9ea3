using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// The shifts that a formula reads from one column. It is empty when <paramref name="last"/> is below <paramref name="first"/>.
/// </summary>
/// <param name="first">The lowest shift.</param>
/// <param name="last">The highest shift.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ShiftRange(int first, int last)
{
    internal int First { get; } = first;

    internal int Last { get; } = last;

    internal bool IsEmpty => Last < First;

    internal int Count => IsEmpty ? 0 : Last - First + 1;
}
