namespace Noether.Solving;

/// <summary>
/// The equations that put each pinned point where the guess has it: one for each of its freedoms. Unlike a constraint's they are
/// solved outright, since a stage's new invariants are coordinates for its point and there is never a rank to decide.
/// </summary>
internal sealed class PinEquations
{
    /// <summary>The forces of a clamp nearly cancel. What is left below this share of one of them is their rounding.</summary>
    private const double ForceRounding = 2e-15;

    private readonly BoundaryValueProblem problem;
    private readonly int q, freedoms, size;
    private readonly double[] point, given, force, pointJacobian;

    // On a manifold, an orthonormal basis of each pin's tangent space. It is blind to the sign of a quaternion.
    private readonly Table<double> tangents;

    public PinEquations(BoundaryValueProblem problem)
    {
        (this.problem, q, freedoms, size) = (problem, problem.Dimension, problem.Layout.Controls, problem.Layout.Variables);
        (point, given, force, Gap) = (new double[q], new double[q], new double[q], new double[freedoms]);
        (Jacobian, Hessian) = (new double[freedoms * size], new double[size * size]);
        pointJacobian = q == freedoms ? Jacobian : new double[q * size];
        tangents = problem.Workspace.Table<double>(q == freedoms ? 0 : problem.Pins.Length, freedoms * q);
        for (int pin = 0; pin < problem.Pins.Length && q > freedoms; pin++)
        {
            FindTangents(pin);
        }

        while (InHead < problem.Pins.Length && problem.Pins[InHead] < problem.FirstStage)
        {
            InHead++;
        }
    }

    /// <summary>The number of pins in the head.</summary>
    public int InHead { get; }

    /// <summary>By how much the pin last expanded is missed.</summary>
    public double[] Gap { get; }

    /// <summary>The gap's Jacobian by the stage's variables.</summary>
    public double[] Jacobian { get; }

    /// <summary>The Hessian of the gap times its multiplier, on and below the diagonal.</summary>
    public double[] Hessian { get; }

    public void Expand(Iterate at, int pin)
    {
        int index = problem.Pins[pin], stage = problem.StageOf(index);
        Array.Clear(pointJacobian);
        Array.Clear(Hessian);
        Force(at.PinMultipliers[pin], pin, force);
        problem.Kernel.ExpandPoint(stage - index, at.Window(stage), force, point, pointJacobian, Hessian);
        problem.Posing.ReadPoint(index, given);
        Dense.AddMultiple(point, given, -1);
        Project(point, pin, Gap);
        if (q > freedoms)
        {
            Dense.Multiply(tangents[pin], pointJacobian, Jacobian, freedoms, q, size);
        }
    }

    /// <summary>A motion in the coordinates, in a pin's freedoms.</summary>
    public void Project(ReadOnlySpan<double> motion, int pin, Span<double> along)
    {
        if (q == freedoms)
        {
            motion.CopyTo(along);
            return;
        }

        Dense.Multiply(tangents[pin], motion, along, freedoms, q, 1);
    }

    /// <summary>A pin's multipliers as a force in the coordinates.</summary>
    public void Force(ReadOnlySpan<double> multipliers, int pin, Span<double> coordinates)
    {
        if (q == freedoms)
        {
            multipliers.CopyTo(coordinates);
            return;
        }

        Dense.Multiply(multipliers, tangents[pin], coordinates, 1, freedoms, q);
    }

    /// <summary>Writes the gaps, and adds the gradient of the gaps times their multipliers.</summary>
    public void Evaluate(Iterate at, KktVector residual)
    {
        Span<double> all = residual.All;
        for (int pin = 0; pin < problem.Pins.Length; pin++)
        {
            Expand(at, pin);
            Gap.CopyTo(residual.Pins[pin]);
            ReadOnlySpan<double> multipliers = at.PinMultipliers[pin];
            for (int v = 0, start = residual.IndexOf(problem.StageOf(problem.Pins[pin])); v < size; v++)
            {
                ref double entry = ref all[start + problem.Layout.Offsets[v]];
                double terms = 0;
                for (int c = 0; c < freedoms; c++)
                {
                    double term = multipliers[c] * Jacobian[(c * size) + v];
                    (entry, terms) = (entry + term, terms + Math.Abs(term));
                }

                entry = Math.Abs(entry) <= ForceRounding * terms ? 0 : entry;
            }
        }
    }

    private void FindTangents(int pin)
    {
        double[] normals = new double[(q - freedoms) * q];
        problem.Posing.ReadPoint(problem.Pins[pin], given);
        problem.Kernel.Normals(given, normals);
        List<double[]> across = [];
        foreach (double[] normal in normals.Chunk(q))
        {
            Orthonormal.Extend(across, normal, 0);
        }

        List<double[]> along = Orthonormal.Complement(across, q);
        for (int i = 0; i < freedoms; i++)
        {
            along[i].CopyTo(tangents[pin][(i * q)..]);
        }
    }
}
