namespace Noether;

/// <summary>How a solve ended. <see cref="SolveResult.Message"/> gives the particulars.</summary>
public enum SolveStatus
{
    /// <summary>The curve is stationary, passes through the pins and obeys the constraints.</summary>
    Converged,

    /// <summary>The group can move the curve without moving a pin, so no solution is isolated.</summary>
    TooFewPins,

    /// <summary>The frame, the Lagrangian or a constraint is not defined on the guess.</summary>
    GuessOffDomain,

    /// <summary>No curve near the guess both passes through the pins and obeys the constraints.</summary>
    Infeasible,

    /// <summary>The action goes on falling as the curve runs off to infinity.</summary>
    Unbounded,

    /// <summary>The action goes on falling up to the edge of the domain, as when an edge shrinks to nothing.</summary>
    LeftDomain,

    /// <summary>No step makes progress, as when the Lagrangian is not smooth or rounding hides the solution.</summary>
    Stalled,

    /// <summary><see cref="SolveOptions.MaxIterations"/> were not enough.</summary>
    IterationLimit,
}
