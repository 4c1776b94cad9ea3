using System.Numerics;

namespace Noether;

/// <summary>Takes a declared model to other number types.</summary>
public static class NumberExtensions
{
    /// <summary>The frame's evaluators over a number type.</summary>
    /// <typeparam name="T">A type whose division is exact or floating, such as <see cref="Complex"/> or a rational.</typeparam>
    /// <param name="frame">The declared frame.</param>
    /// <param name="options">Functions for the type, if it needs them.</param>
    public static MovingFrame<T> FrameOver<T>(this IMovingFrame frame, NumberOptions<T>? options = null)
        where T : INumberBase<T> => new(frame, options);

    /// <summary>The problem's evaluators over a number type, with the members' values as they are now.</summary>
    /// <typeparam name="T">A type whose division is exact or floating, such as <see cref="Complex"/> or a rational.</typeparam>
    /// <param name="problem">The declared problem.</param>
    /// <param name="options">Members' values and functions for the type, if it needs them.</param>
    public static VariationalProblem<T> Over<T>(this IVariationalProblem problem, NumberOptions<T>? options = null)
        where T : INumberBase<T> => new(problem, options);
}
