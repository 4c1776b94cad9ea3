using Noether.CompilerServices;
using static System.FormattableString;

namespace Noether.Solving;

internal enum ParameterKind
{
    Constant,
    Entry,
    Pin,
}

/// <summary>Where a parameter's value lies in a posed problem.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Index">The member's number, or a pin's coordinate.</param>
/// <param name="Place">The entry's index, or the pinned point's.</param>
internal readonly record struct ParameterSlot(ParameterKind Kind, int Index, int Place)
{
    public static ParameterSlot Of(SolveParameter parameter, SolutionRecord solution)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        (Posing posing, ProblemKernel kernel) = (solution.Posing, solution.Posing.Problem.ProblemKernel);
        if (parameter.Name is null)
        {
            (long point, int c) = ((long)parameter.Index!.Value - posing.Guess.First, parameter.Component);
            bool isHeld = c >= 0 && c < posing.Guess.Dimension && (Array.Exists(posing.Pins, pin => pin == point)
                || Array.Exists(posing.Supports, held => held.Point == point && !held.IsOnEdge && held.Normal[c] != 0));
            return isHeld ? new(ParameterKind.Pin, c, (int)point) : throw Error($"No pin or support holds {parameter}.");
        }

        (int constant, int array) =
            (Array.IndexOf(kernel.ConstantNames, parameter.Name), Array.IndexOf(kernel.DataNames, parameter.Name));
        string[] known = [.. kernel.ConstantNames, .. kernel.DataNames];
        return (parameter.Index, constant >= 0, array >= 0) switch
        {
            (null, true, _) => new(ParameterKind.Constant, constant, 0),
            (null, _, true) => throw Error($"{parameter} is an array. Name one entry, or take the gradient by all of them."),
            (int index, _, true) when index >= 0 && index < solution.Members.Arrays[array].Length => new(
                ParameterKind.Entry, array, index),
            (_, _, true) => throw Error(
                Invariant($"There is no {parameter}: it has {solution.Members.Arrays[array].Length} entries.")),
            (_, true, _) => throw Error($"{parameter.Name} is no array."),
            _ => throw Error($"No term reads '{parameter.Name}'. "
                + (known.Length == 0 ? "They read no member." : $"They read {string.Join(", ", known)}.")),
        };

        static ArgumentException Error(string message) => new(message, nameof(parameter));
    }

    /// <summary>The parameter's value in a problem.</summary>
    public ref double In(BoundaryValueProblem problem) =>
        ref Kind == ParameterKind.Constant ? ref problem.Members.Constants[Index]
        : ref Kind == ParameterKind.Entry ? ref problem.Members.Arrays[Index][Place]
        : ref problem.Posing.Guess.Column(Index)[Place];
}
