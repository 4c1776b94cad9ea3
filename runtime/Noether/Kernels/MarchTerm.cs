using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>What one term reads, and how its results are laid out. It is no part of the public contract.</summary>
/// <remarks>An equality is a term of the action: its multiplier times left − right.</remarks>
/// <param name="text">The term as it was declared.</param>
/// <param name="isBound">Whether it is an inequality, which exerts no force and stops the march where it would fail.</param>
/// <param name="hasDivergence">Whether some generator changes it by a total difference.</param>
/// <param name="broken">The generators that change it otherwise, and so have a balance law.</param>
/// <param name="points">The points that it reads.</param>
/// <param name="rows">The rows of its window.</param>
/// <param name="variables">The unknowns that it reads, each as a column and a shift.</param>
/// <param name="hessian">The second derivatives of the upper triangle that are computed, each as two variables.</param>
/// <param name="data">The values of array members that it reads, each as a member and a shift.</param>
/// <param name="logarithms">How many arguments of logarithms it lists.</param>
/// <param name="denominators">How many denominators it lists.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MarchTerm(
    string text, bool isBound, bool hasDivergence, int[] broken, ShiftRange points, ShiftRange rows, int[] variables,
    int[] hessian, int[] data, int logarithms, int denominators)
{
    internal bool IsBound { get; } = isBound;

    internal bool HasDivergence { get; } = hasDivergence;

    internal int[] Broken { get; } = broken;

    internal string Text { get; } = text;

    internal ShiftRange Points { get; } = points;

    internal ShiftRange Rows { get; } = rows;

    internal (int Column, int Shift)[] Variables { get; } = Pairs(variables);

    internal (int First, int Second)[] Hessian { get; } = Pairs(hessian);

    internal (int Member, int Shift)[] Data { get; } = Pairs(data);

    internal int Logarithms { get; } = logarithms;

    internal int Denominators { get; } = denominators;

    private static (int, int)[] Pairs(int[] values)
    {
        var pairs = new (int, int)[values.Length / 2];
        for (int i = 0; i < pairs.Length; i++)
        {
            pairs[i] = (values[2 * i], values[(2 * i) + 1]);
        }

        return pairs;
    }
}
