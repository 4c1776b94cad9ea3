namespace Noether.Frames;

/// <summary>Exact proofs that the declared matrices are a group and the declared maps its action. False proves nothing.</summary>
internal static class GroupLaws
{
    /// <summary>
    /// The matrices are a group near the identity when their tangents there are a Lie algebra, and each X of that algebra moves
    /// the parameters within the constraints so that the matrix g has the velocity X·g.
    /// </summary>
    /// <param name="group">The declared matrices.</param>
    /// <param name="slopes">An expression's gradient in the parameters at the identity.</param>
    public static bool AreClosed(LieGroup group, Func<Node, Rational[]> slopes)
    {
        LieAlgebra algebra = group.Algebra;
        int count = algebra.Dimension, entries = group.Size * group.Size;
        if (Enumerable.Range(0, count).Any(r => Enumerable.Range(0, r).Any(s => algebra.Bracket(s, r) is null)))
        {
            return false;
        }

        Field field = group.Entries[0, 0].Field;
        var exact = new Evaluation(field);
        Node[] rows = [.. group.Element.Entries, .. group.Constraints.Where(c => c.IsEquation).Select(c => c.Expression)];
        Matrix<Fraction>[] velocities = Array.ConvertAll(algebra.Basis, x => x.Map(field.Constant).Times(group.Entries));
        Matrix<Fraction> Gradients(List<int> of) =>
            new(of.Count, group.Parameters.Count, (i, p) => exact.Of(rows[of[i]].Differentiate(group.Parameters[p])));
        Matrix<Fraction> Wanted(List<int> of) =>
            new(of.Count, count, (i, r) => of[i] < entries ? velocities[r].Entries[of[i]] : field.Zero);

        // The simplest rows that are independent at the identity give the parameters' velocities, and all rows must then agree.
        var independent = new RowReduction(group.Parameters.Count, field.Graph.Budget);
        List<int> all = [.. Enumerable.Range(0, rows.Length).OrderBy(i => rows[i].TreeSize)];
        List<int> leading = all.FindAll(i => independent.Add(slopes(rows[i])));
        return LinearSystem.Solve(Gradients(leading), Wanted(leading)) is { } flows
            && Gradients(all).Times(flows).Entries.Zip(Wanted(all).Entries, (a, b) => a - b).All(group.Annuls);
    }

    /// <summary>
    /// A map obeys the law of a left action when the identity moves nothing, and g·u has the velocity Φ(g·u) as g has the
    /// velocity X·g: then exp(tX)g·u and exp(tX)·(g·u) solve one differential equation from one start.
    /// </summary>
    /// <returns>The first variable whose map is not proved to, or null.</returns>
    public static Symbol? FirstLawless(LieGroup group, GroupAction action)
    {
        Field field = group.Entries[0, 0].Field;
        Graph graph = field.Graph;
        var exact = new Evaluation(field);
        var atImage = new Evaluation(field, s => s.Kind == SymbolKind.Point ? exact.Of(action.Image[s.Index]) : null);
        Evaluation atIdentity = group.AtIdentity();
        Matrix<Node>[] velocities = Array.ConvertAll(group.Algebra.Basis, x => x.Map(graph.Constant).Times(group.Generic));
        return Array.Find(action.Variables, variable =>
        {
            Node map = action.Image[variable.Index];
            List<Symbol> entries = map.Symbols().FindAll(symbol => symbol.Kind == SymbolKind.Entry);
            return !atIdentity.Of(map).Equals(field.Of(variable)) || velocities.Where((velocity, r) => !group.Annuls(
                field.Sum([.. entries.Select(e => exact.Of(map.Differentiate(e)) * exact.Of(velocity.Entries[e.Index]))])
                - atImage.Of(action.Infinitesimals[variable.Index, r]))).Any();
        });
    }
}
