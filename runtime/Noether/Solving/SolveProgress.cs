namespace Noether;

/// <summary>The state of a solve after a step.</summary>
/// <param name="Iteration">The number of steps so far.</param>
/// <param name="Action">The action. It may rise, since the curve meets its pins exactly only at the end.</param>
/// <param name="Residual">The relative residual, as in <see cref="SolveResult.Residual"/>.</param>
/// <param name="Step">The size of the step: the largest turn of a frame in radians, or relative change of an invariant.</param>
public readonly record struct SolveProgress(int Iteration, double Action, double Residual, double Step);
