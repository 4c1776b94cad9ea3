namespace Noether.Frames;

/// <summary>Which attribute argument a piece of text came from.</summary>
internal enum Part
{
    Matrix,
    GroupConstraint,
    Parameters,
    Action,
    Normalization,
    InvariantName,
    InvariantDefinition,
    Lagrangian,
    Constraint,
    Multiplier,
}
