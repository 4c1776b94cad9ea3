using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Noether.Solving;

/// <summary>
/// The lowest modes of the second variation H against the mean square M of the points' motion, by subspace iteration with
/// (H + σM)⁻¹. Both forms have limits as the mesh is refined, and so have the values.
/// </summary>
internal static class ModalAnalysis
{
    private const int MostIterations = 300;

    /// <summary>So many modes beyond those asked for are carried along, which speeds the last of those.</summary>
    private const int Guards = 6;

    /// <summary>
    /// A mode is accepted once one more iteration changes it by this share. Its value is then good to the square.
    /// </summary>
    private const double Accepted = 1e-7;

    /// <summary>A response below this share of the greatest is that of a constraint's penalty, and belongs to no mode.</summary>
    private const double Rigid = 1e-6;

    public static Stability Of(Linearization linearization, int count)
    {
        int unstable = linearization.Factor();
        if (count == 0)
        {
            return new(unstable, []);
        }

        (NewtonState state, BoundaryValueProblem problem) = (linearization.State, linearization.State.Problem);
        int[] gauge = problem.Gauge;
        try
        {
            // A gauge would hold the seam, and bend the modes round it.
            problem.Gauge = [];
            return new(unstable, Iterate(linearization, FactorWithMass(state), count));
        }
        finally
        {
            (problem.Gauge, state.System.Weights.Mass) = (gauge, 0);
            linearization.Discard();
        }
    }

    /// <summary>Factors H + σM for a σ that makes it amply positive, and returns σ.</summary>
    private static double FactorWithMass(NewtonState state)
    {
        double extent = state.Problem.Layout.CurvedCoordinates.Length == state.Problem.Dimension
            ? 1
            : state.Scales.Edge * state.Problem.LongestGap;
        Weights weights = state.System.Weights;
        Array.Clear(weights.Damping);
        weights.Mass = state.Scales.Energy / extent / extent;
        for (; state.System.Factor(state.Current, 0) is null; weights.Mass *= 4)
        {
            if (double.IsInfinity(weights.Mass))
            {
                throw new InvalidOperationException("The second variation has no lowest mode at this solution.");
            }
        }

        weights.Mass *= 2;
        state.System.Factor(state.Current, 0);
        return weights.Mass * state.Problem.Count;
    }

    private static Mode[] Iterate(Linearization linearization, double shift, int count)
    {
        BoundaryValueProblem problem = linearization.State.Problem;
        int size = problem.Count * problem.Dimension, width = (int)Math.Min(size, (long)count + Guards);
        var random = new Random(1);
        Matrix<double> basis = Matrix<double>.Build.Dense(size, width, (_, _) => random.NextDouble() - 0.5);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            basis = basis.QR(QRMethod.Thin).Q;
            Matrix<double> images =
                Matrix<double>.Build.DenseOfColumnArrays(basis.ToColumnArrays().Select(forces => Respond(linearization, forces)));
            Matrix<double> projected = basis.TransposeThisAndMultiply(images);
            Evd<double> ritz = ((projected + projected.Transpose()) / 2).Evd(Symmetricity.Symmetric);
            (Matrix<double> shapes, basis) = (basis * ritz.EigenVectors, images * ritz.EigenVectors);

            // The values ascend, and the greatest response is the lowest mode.
            int[] wanted = [.. Enumerable.Range(0, width).Reverse().Take(count)
                .Where(k => IsMode(linearization, basis.Column(k), shapes.Column(k), ritz.D[k, k]))];
            if (iteration > 0 && Array.TrueForAll(
                wanted, k => (basis.Column(k) - (ritz.D[k, k] * shapes.Column(k))).L2Norm() <= Accepted * ritz.D[k, k]))
            {
                return [.. wanted.Select(k => new Mode((1 / ritz.D[k, k]) - shift, Shape(linearization, basis.Column(k))))];
            }
        }

        throw new InvalidOperationException("The modes lie too close together to be told apart. Ask for more of them.");
    }

    /// <summary>A short curve may have fewer modes than were asked for. What is left then only strains the constraints.</summary>
    private static bool IsMode(Linearization linearization, Vector<double> image, Vector<double> shape, double response)
    {
        NewtonState state = linearization.State;
        if (!(response > 0) || image.L2Norm() < Rigid * Rigid * Rigid / (state.System.Weights.Mass * state.Problem.Count))
        {
            return false;
        }

        if (state.Problem.Rows == 0 || response * state.System.Weights.Mass * state.Problem.Count > Rigid * 1e3)
        {
            return true;
        }

        Respond(linearization, shape.ToArray());
        ReadOnlySpan<double> penalties = state.System.Weights.Penalties, changes = state.Residual.Rows;
        double strain = 0;
        for (int row = 0; row < penalties.Length; row++)
        {
            strain += penalties[row] > 0 ? changes[row] * changes[row] / penalties[row] : 0;
        }

        return strain * state.Problem.Count < response / 2;
    }

    private static double[] Respond(Linearization linearization, double[] forces)
    {
        (NewtonState state, double[] motions) = (linearization.State, new double[forces.Length]);
        linearization.Load(forces, state.Residual);
        state.Residual.Scale(-1.0 / state.Problem.Count);
        state.System.Solve(state.Residual);
        linearization.Displace(state.Residual, motions);
        return motions;
    }

    /// <summary>A mode of unit mean square, whose largest entry is positive.</summary>
    private static Sequence Shape(Linearization linearization, Vector<double> mode) => linearization.ToSequence(
        mode.ToArray(),
        Math.CopySign(Math.Sqrt(linearization.State.Problem.Count) / mode.L2Norm(), mode[mode.AbsoluteMaximumIndex()]));
}
