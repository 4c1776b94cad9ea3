namespace Noether.Frames;

/// <summary>How the invariants and the frame move with the points, in terms of σ, the velocity of each point in its own frame.</summary>
internal static class Syzygy
{
    public static Symbol Sigma(Symbol variable, int column) => new(SymbolKind.Velocity, "sigma_" + variable.Name, column);

    /// <summary>H in dκ/dt = Hσ. The coefficient of Sʲ is ι(∂κ/∂u[j])·Pⱼ.</summary>
    public static ByShift Operator(List<GeneratingInvariant> invariants, MaurerCartan k, GroupAction action) => new(
        invariants.Aggregate(new ShiftRange(0, 0), (window, invariant) => window.Join(invariant.Points)),
        j => Gradients([.. invariants.Select(invariant => invariant.Canonical)], j, k, action).Times(k.Push(j)).Map(
            entry => entry.CancelRoots().ToNode()));

    /// <summary>
    /// N = (dρ/dt)ρ⁻¹. Point j moves in frame 0 with velocity Φ(I₀,ⱼ)ξ + Pⱼσ[j], where N = Σ ξ·basis, and the normalization equations stay true:
    /// a linear system for ξ, which needs no derivative of the frame.
    /// </summary>
    public static Matrix<Node> Curvature(Normalization normalization, MaurerCartan k, GroupAction action, LieAlgebra algebra, Field field)
    {
        ShiftRange points = normalization.Points;
        int q = k.Tangents.Free.Length, size = algebra.Dimension;
        Node[] equations = [.. normalization.Equations.Select(equation => equation.Expression)];
        Matrix<Fraction>[] gradients = Matrix.Tabulate(points.Count, i => Gradients(equations, points.First + i, k, action));
        Matrix<Fraction>[] byGroup = Matrix.Tabulate(points.Count, i => gradients[i].Times(action.InfinitesimalsAt(k.Point(points.First + i), points.First + i)));
        Matrix<Fraction>[] byPoint = Matrix.Tabulate(points.Count, i => gradients[i].Times(k.Push(points.First + i)));
        Matrix<Fraction> xi = LinearSystem.Solve(
            new(size, size, (e, r) => field.Sum([.. byGroup.Select(term => term[e, r])])), new(
                size, points.Count * q, (e, c) => -byPoint[c / q][e, c % q]))
            ?? throw Normalization.Whole.Error(
                ErrorCode.NoFrame, "This is no cross-section: it touches the group's orbits without crossing them; normalize to other values");
        Matrix<Fraction>[] bySigma = Matrix.Tabulate(xi.Columns, c => algebra.Element(Matrix.Tabulate(size, r => xi[r, c])));
        return new(algebra.MatrixSize, algebra.MatrixSize, (a, b) => field.Graph.Sum(Matrix.Tabulate(xi.Columns, c =>
            bySigma[c][a, b].CancelRoots().ToNode() * field.Graph.Leaf(Sigma(k.Tangents.Free[c % q], c % q).Shifted(points.First + (c / q))))));
    }

    /// <summary>
    /// V = Σ E[e]·Gₑ, with each Gₑ invariants × R. A symmetry has σ[i] = Φ(I[i])·Ad(ρ[i]ρ⁻¹) = Pᵢ⁻¹Φ(I₀,ᵢ), and the boundary term is collected
    /// by shift of E, since most of it then cancels.
    /// </summary>
    public static ByShift MomentumOperator(ByShift h, MaurerCartan k, GroupAction action, SignOracle signs)
    {
        ShiftRange shifts = h.Window;
        Matrix<Fraction>[] sigma = Matrix.Tabulate(shifts.Count - 1, i =>
            k.Pull(shifts.First + i).Times(action.InfinitesimalsAt(k.Point(shifts.First + i), shifts.First + i)));
        var exact = new Evaluation(signs);
        return new(new(-shifts.Last, -shifts.First - 1), e =>
        {
            ShiftRange sites = e < 0 ? new(0, shifts.Last + e) : new(shifts.First + e, -1);
            Matrix<Fraction>[] terms = Matrix.Tabulate(
                sites.Count, i => exact.Of(h[sites.First + i - e].Shift(e)).Times(sigma[sites.First + i - shifts.First]));
            return new(terms[0].Rows, terms[0].Columns, (a, r) =>
                ((e < 0 ? 1 : -1) * signs.Field.Sum([.. terms.Select(term => term[a, r])])).CancelRoots().ToNode());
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
