namespace Noether;

/// <summary>One of the problems that <see cref="SolveExtensions.SolveAll"/> solves.</summary>
/// <param name="Problem">The declared problem, with its members' values.</param>
/// <param name="Guess">The curve to start from. Cases may share one.</param>
/// <param name="Pinned">The sites whose points stay where the guess has them.</param>
public readonly record struct SolveCase(IVariationalProblem Problem, Sequence Guess, IReadOnlyList<int> Pinned);
