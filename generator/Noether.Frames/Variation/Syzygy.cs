namespace Noether.Frames;

/// <summary>
/// How the invariants and the frame move with the points, in terms of σ, the velocity of each point in its own frame. These are
/// the differential–difference syzygies of the paper's section 1.
/// </summary>
internal static class Syzygy
{
    public static Symbol Sigma(Symbol variable, int column) => new(SymbolKind.Velocity, "sigma_" + variable.Name, column);

    /// <summary>H in dκ/dt = Hσ (the paper's equation mainDDSyz). The coefficient of Sʲ is ι(∂κ/∂u[j])·Pⱼ.</summary>
    /// <param name="invariants">The invariants.</param>
    /// <param name="k">K.</param>
    /// <param name="action">The action.</param>
    /// <param name="knownRates">The rates of the last invariants, in σ, where those are known already.</param>
    public static ByShift Operator(List<GeneratingInvariant> invariants, MaurerCartan k, GroupAction action, Node[] knownRates)
    {
        Node[] formulas = [.. invariants.Take(invariants.Count - knownRates.Length).Select(invariant => invariant.Canonical)];
        Symbol[] free = k.Tangents.Free;
        return new(invariants.Aggregate(new ShiftRange(0, 0), (window, invariant) => window.Join(invariant.Points)), j =>
        {
            Matrix<Fraction> gradients = Gradients(formulas, j, k, action);
            Matrix<Fraction>? rows =
                Array.TrueForAll(gradients.Entries, entry => entry.IsZero) ? null : gradients.Times(k.Push(j));
            return new(invariants.Count, free.Length, (a, b) => a >= formulas.Length
                ? knownRates[a - formulas.Length].Differentiate(Sigma(free[b], b).Shifted(j))
                : rows?[a, b].CancelRoots().ToNode() ?? action.Graph.Zero);
        });
    }

    /// <summary>
    /// N = (dρ/dt)ρ⁻¹. Point j moves in frame 0 with velocity Φ(I₀,ⱼ)ξ + Pⱼσ[j], where N = Σ ξ·basis, and the normalization
    /// equations stay true: a linear system for ξ, which needs no derivative of the frame.
    /// </summary>
    public static Matrix<Node> Curvature(
        Normalization normalization, MaurerCartan k, GroupAction action, LieAlgebra algebra, Field field)
    {
        ShiftRange points = normalization.Points;
        int q = k.Tangents.Free.Length, size = algebra.Dimension;
        Node[] equations = [.. normalization.Equations.Select(equation => equation.Expression)];
        Matrix<Fraction>[] gradients = Matrix.Tabulate(points.Count, i => Gradients(equations, points.First + i, k, action));
        Matrix<Fraction>[] byGroup = Matrix.Tabulate(
            points.Count, i => gradients[i].Times(action.InfinitesimalsAt(k.Point(points.First + i), points.First + i)));
        Matrix<Fraction>[] byPoint = Matrix.Tabulate(points.Count, i => gradients[i].Times(k.Push(points.First + i)));
        Matrix<Fraction> xi = LinearSystem.Solve(
            new(size, size, (e, r) => field.Sum([.. byGroup.Select(term => term[e, r])])), new(
                size, points.Count * q, (e, c) => -byPoint[c / q][e, c % q]))
            ?? throw Normalization.Whole.Error(
                ErrorCode.NoFrame,
                "This is no cross-section: it touches the group's orbits without crossing them; normalize to other values");
        Matrix<Fraction>[] bySigma = Matrix.Tabulate(xi.Columns, c => algebra.Element(Matrix.Tabulate(size, r => xi[r, c])));
        return new(algebra.MatrixSize, algebra.MatrixSize, (a, b) => field.Graph.Sum(Matrix.Tabulate(xi.Columns, c =>
            bySigma[c][a, b].CancelRoots().ToNode()
                * field.Graph.Leaf(Sigma(k.Tangents.Free[c % q], c % q).Shifted(points.First + (c / q))))));
    }

    /// <summary>
    /// V = Σ E[e]·Gₑ, with each Gₑ invariants × R. A symmetry has σ[i] = Φ(I[i])·Ad(ρ[i]ρ⁻¹) = Pᵢ⁻¹Φ(I₀,ᵢ), and the boundary term
    /// is collected by shift of E, since most of it then cancels.
    /// </summary>
    /// <remarks>Without an oracle the products stay as graphs: in a Cayley chart they would swell, and cancel little.</remarks>
    public static ByShift MomentumOperator(ByShift h, MaurerCartan k, GroupAction action, SignOracle? signs)
    {
        ShiftRange shifts = h.Window;
        Matrix<Fraction>[] sigma = Matrix.Tabulate(shifts.Count - 1, i =>
            k.Pull(shifts.First + i).Times(action.InfinitesimalsAt(k.Point(shifts.First + i), shifts.First + i)));
        Evaluation? exact = signs is null ? null : new(signs);
        return new(new(-shifts.Last, -shifts.First - 1), e =>
        {
            ShiftRange sites = e < 0 ? new(0, shifts.Last + e) : new(shifts.First + e, -1);
            Matrix<Node>[] left = Matrix.Tabulate(sites.Count, i => h[sites.First + i - e].Shift(e));
            Matrix<Fraction>[] right = Matrix.Tabulate(sites.Count, i => sigma[sites.First + i - shifts.First]);
            int sign = e < 0 ? 1 : -1, rows = left[0].Rows, columns = right[0].Columns;
            if (exact is null)
            {
                Matrix<Node>[] graphs = [.. left.Zip(right, (a, b) => a.Times(b.Map(entry => entry.CancelRoots().ToNode())))];
                return new(rows, columns, (a, r) => sign * action.Graph.Sum([.. graphs.Select(term => term[a, r])]));
            }

            Matrix<Fraction>[] terms = [.. left.Zip(right, (a, b) => exact.Of(a).Times(b))];
            return new(
                rows, columns, (a, r) => (sign * signs!.Field.Sum([.. terms.Select(term => term[a, r])])).CancelRoots().ToNode());
        });
    }

    private static Matrix<Fraction> Gradients(Node[] functions, int j, MaurerCartan k, GroupAction action)
    {
        List<Symbol>[] reads = Array.ConvertAll(functions, function => function.Symbols());
        return new(functions.Length, action.Dimension, (i, b) => action.Variables[b].Shifted(j) is var x && reads[i].Contains(x)
            ? k.OnSection.Of(functions[i].Differentiate(x))
            : k.Determinant.Field.Zero);
    }
}
