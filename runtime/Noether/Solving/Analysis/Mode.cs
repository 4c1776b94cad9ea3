namespace Noether;

/// <summary>A disturbance on which the second variation of the action is stationary for its size.</summary>
public sealed class Mode
{
    internal Mode(double value, Sequence shape) => (Value, Shape) = (value, shape);

    /// <summary>
    /// The second derivative of the action along <see cref="Shape"/>. For a potential energy and a curve of unit mass, it is the
    /// square of the mode's angular frequency. It is negative if the mode is unstable.
    /// </summary>
    public double Value { get; }

    /// <summary>The motion of each point. The mean of its squared lengths is 1.</summary>
    public Sequence Shape { get; }
}
