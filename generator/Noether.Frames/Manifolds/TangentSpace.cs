namespace Noether.Frames;

/// <summary>
/// The directions in which the normalized point can move on the manifold. Some coordinates of its velocity are free, and are the
/// components of σ; the manifold's equations give the others.
/// </summary>
internal sealed class TangentSpace
{
    /// <param name="manifold">The manifold.</param>
    /// <param name="variables">A point's coordinates.</param>
    /// <param name="point">I₀,₀, in the invariants.</param>
    /// <param name="signs">Asks curves in the domain.</param>
    public TangentSpace(Manifold manifold, Symbol[] variables, Fraction[] point, SignOracle signs)
    {
        var atPoint = new Evaluation(signs, s => point[s.Index]);
        Fraction[][] rows =
            [.. manifold.AllEquations.Select(e => Array.ConvertAll(variables, v => atPoint.Of(e.Differentiate(v))))];
        var solvedFor = new List<int>();
        for (int i = 0; i < rows.Length; i++)
        {
            Symbol? pivot =
                variables.Where(v => !rows[i][v.Index].IsZero).OrderBy(v => Risk(rows[i][v.Index], signs)).FirstOrDefault();
            solvedFor.Add(pivot?.Index ?? -1);
            if (pivot is not null)
            {
                Fraction[] unit = Array.ConvertAll(rows[i], entry => entry / rows[i][pivot.Index]);
                rows = [.. rows.Select((row, k) => k == i ? unit : [.. row.Select((x, a) => x - (row[pivot.Index] * unit[a]))])];
            }
        }

        Free = Array.FindAll(variables, variable => !solvedFor.Contains(variable.Index));
        if (Free.Length != variables.Length - manifold.Equations.Length)
        {
            throw ManifoldReader.Whole.Error(
                ErrorCode.BadManifold,
                "The manifold is not smooth where the normalization puts point 0; "
                + "normalize to other values, or simplify the equations");
        }

        Basis = new(variables.Length, Free.Length, (a, b) => solvedFor.IndexOf(a) is int i and >= 0
            ? -rows[i][Free[b].Index].CancelRoots()
            : a == Free[b].Index ? signs.Field.One : signs.Field.Zero);
    }

    /// <summary>The coordinates whose velocities are σ.</summary>
    public Symbol[] Free { get; }

    /// <summary>Coordinates × freedoms: the whole velocity for a unit of each component of σ.</summary>
    public Matrix<Fraction> Basis { get; }

    /// <summary>The rows of the free coordinates, in a matrix whose columns are tangent to the manifold.</summary>
    public Matrix<Fraction> FreeRows(Matrix<Fraction> velocities) =>
        new(Free.Length, velocities.Columns, (b, column) => velocities[Free[b].Index, column]);

    /// <summary>A pivot becomes a denominator, so a constant is best, and then what keeps its sign.</summary>
    private static int Risk(Fraction pivot, SignOracle signs) =>
        pivot.IsConstant ? 0 : Array.TrueForAll(pivot.Factors, factor => signs.SignOf(factor, reliedOn: false) != 0) ? 1 : 2;
}
