namespace Noether;

/// <summary>The sizes and names of a declaration: what a caller needs to make buffers and label columns.</summary>
public sealed class FrameShape
{
    internal FrameShape(
        string[] variables, string[] invariants, string[] multipliers, string[] parameters, int matrixSize, int framePoints)
    {
        Variables = variables.AsReadOnly();
        Invariants = invariants.AsReadOnly();
        Multipliers = multipliers.AsReadOnly();
        Parameters = parameters.AsReadOnly();
        (Dimension, GroupDimension, MatrixSize, FramePoints) = (variables.Length, parameters.Length, matrixSize, framePoints);
    }

    /// <summary>The names of a point's components.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The names of the invariants' columns.</summary>
    public IReadOnlyList<string> Invariants { get; }

    /// <summary>The names of the constraints' multipliers, whose columns follow the invariants.</summary>
    public IReadOnlyList<string> Multipliers { get; }

    /// <summary>The group parameters that name the Lie algebra's basis, and so the components of V and k.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>q: the number of variables, and of invariants.</summary>
    public int Dimension { get; }

    /// <summary>R: the dimension of the group.</summary>
    public int GroupDimension { get; }

    /// <summary>m: the size of the group's matrices.</summary>
    public int MatrixSize { get; }

    /// <summary>The number of consecutive points that fix one frame.</summary>
    public int FramePoints { get; }
}
