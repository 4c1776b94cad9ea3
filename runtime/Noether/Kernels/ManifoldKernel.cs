using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>The manifold that a declaration's points lie on. It is no part of the public contract.</summary>
/// <param name="description">Its conditions, as text.</param>
/// <param name="independent">How many of its equations, the first ones, are independent.</param>
/// <param name="equations">How many equations it has.</param>
/// <param name="inequalities">How many inequalities follow them.</param>
/// <param name="upToSign">Sets of coordinates. Negating all of one set gives the same point.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ManifoldKernel(string description, int independent, int equations, int inequalities, int[][] upToSign)
{
    /// <summary>
    /// Newton's method halves a far point's distance at each step, so this reaches from 10⁹ times too large or small.
    /// </summary>
    private const int MostSteps = 40;

    /// <summary>
    /// A step of a few units in the last place is rounding. Leaving it out makes projecting twice the same as once.
    /// </summary>
    private const double Rounding = 1e-15;

    /// <summary>
    /// An equation that cancels heavily is noisier than that. Below this share of the point, a step that stalls is noise.
    /// </summary>
    private const double Noise = 1e-9;

    internal string Condition { get; } = $"the point is near the manifold {description}";

    /// <summary>
    /// Moves a point onto the manifold by the shortest steps that meet its linearized equations, which scales a quaternion to
    /// unit length. False, with the point unchanged, if it is not finite, has no nearest point, or is nearest to an excluded
    /// part.
    /// </summary>
    internal bool Project(Span<double> point)
    {
        Span<double> at = stackalloc double[point.Length], step = stackalloc double[point.Length];
        Span<double> values = stackalloc double[equations + inequalities];
        Span<double> gradients = stackalloc double[equations * point.Length];
        point.CopyTo(at);
        double previous = double.PositiveInfinity;
        for (int count = 0; count < MostSteps; count++)
        {
            Evaluate(at, values, gradients);
            ShortestStep(values, gradients, step);
            double length = Dense.MaxNorm(step), size = ConstrainedSize(at, gradients);
            if (length <= Rounding * size || (length <= Noise * size && length > previous / 2))
            {
                bool holds = double.IsFinite(Dense.MaxNorm(at)) && MeetsTheRest(values, gradients, size, point.Length);
                (holds ? at : point).CopyTo(point);
                return holds;
            }

            Dense.AddMultiple(at, step, -1);
            previous = length;
        }

        return false;
    }

    /// <summary>Gives a point, of the signs that mean nothing, those that bring it nearest to a reference.</summary>
    internal void Align(ReadOnlySpan<double> reference, Span<double> point)
    {
        foreach (int[] set in upToSign)
        {
            double along = 0;
            foreach (int coordinate in set)
            {
                along += reference[coordinate] * point[coordinate];
            }

            for (int i = 0; i < set.Length && along < 0; i++)
            {
                point[set[i]] = -point[set[i]];
            }
        }
    }

    /// <summary>Writes each equation's value and then each inequality's, and the equations' gradients as rows.</summary>
    protected internal abstract void Evaluate(ReadOnlySpan<double> point, Span<double> values, Span<double> gradients);

    /// <summary>The largest coordinate that an equation reads, so that a far position does not loosen a quaternion.</summary>
    private static double ConstrainedSize(ReadOnlySpan<double> point, ReadOnlySpan<double> gradients)
    {
        double size = 0;
        for (int entry = 0; entry < gradients.Length; entry++)
        {
            size = gradients[entry] == 0 ? size : Math.Max(size, Math.Abs(point[entry % point.Length]));
        }

        return size;
    }

    /// <summary>Jᵀ(JJᵀ)⁻¹F, for the independent equations F and their gradients J.</summary>
    private void ShortestStep(ReadOnlySpan<double> values, ReadOnlySpan<double> gradients, Span<double> step)
    {
        Span<double> gram = stackalloc double[independent * independent], weights = stackalloc double[independent];
        int width = step.Length;
        for (int entry = 0; entry < gram.Length; entry++)
        {
            gram[entry] =
                Dense.Dot(gradients.Slice(entry / independent * width, width), gradients[(entry % independent * width)..]);
        }

        values[..independent].CopyTo(weights);
        Dense.Solve(gram, independent, weights, 1);
        Dense.Multiply(weights, gradients, step, 1, independent, width);
    }

    private bool MeetsTheRest(ReadOnlySpan<double> values, ReadOnlySpan<double> gradients, double size, int width)
    {
        bool holds = true;
        for (int i = independent; i < values.Length; i++)
        {
            holds &= i >= equations ? values[i] > 0
                : Math.Abs(values[i]) <= Noise * size * Dense.MaxNorm(gradients.Slice(i * width, width));
        }

        return holds;
    }
}
