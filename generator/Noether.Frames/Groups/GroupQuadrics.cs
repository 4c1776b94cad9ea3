namespace Noether.Frames;

/// <summary>
/// The quadratic equations that the entries obey on the identity's component, found from the Lie algebra alone. They let the
/// frame be solved row by row when the declared form does not: RᵀR = I, Euler angles, quaternions.
/// </summary>
internal static class GroupQuadrics
{
    public static List<Fraction> Of(LieGroup group, Field field)
    {
        int size = group.Size, one = size * size, width = one + 1;
        WorkBudget budget = field.Graph.Budget;

        // With ĝ = (entries, 1), a quadric vanishes on the group when it kills the span of ĝ⊗ĝ, which the algebra sweeps out from
        // the identity.
        Rational[] identity = Matrix.Tabulate(width, e => e == one || e % (size + 1) == 0 ? Rational.One : Rational.Zero);
        List<Rational[]> span = [Matrix.Tabulate(width * width, p => identity[p / width] * identity[p % width])];
        var reduction = new RowReduction(width * width, budget);
        reduction.Add(span[0]);
        for (int i = 0; i < span.Count; i++)
        {
            Rational[] t = span[i];
            Rational[] Flow(Matrix<Rational> x) =>
                Matrix.Tabulate(width * width, p => Moved(x, t, p / width, p % width) + Moved(x, t, p % width, p / width));
            span.AddRange(group.Algebra.Basis.Select(Flow).Where(reduction.Add));
        }

        Fraction[] entries = [.. new Evaluation(field).Of(group.Generic).Entries, field.One];
        var quadrics = new List<Fraction>();
        for (int second = 0; second < size; second++)
        {
            for (int first = second; first >= 0; first--)
            {
                AddQuadrics(e => e / size == first || e / size == second);
            }
        }

        AddQuadrics(_ => true);
        return quadrics;

        Rational Moved(Matrix<Rational> x, Rational[] t, int e, int f) =>
            e == one ? Rational.Zero : Matrix
                .Tabulate(size, l => x[e / size, l] * t[(((l * size) + (e % size)) * width) + f])
                .Aggregate((a, b) => a + b);

        void AddQuadrics(Func<int, bool> uses)
        {
            // Low degrees come first, so that linear relations are found as such.
            var pairs = new List<int>();
            bool IsFactor(int e) => e == one || (uses(e) && !entries[e].IsConstant);
            for (int p = (width * width) - 1; p >= 0; p--)
            {
                (int e, int f) = (p / width, p % width);
                pairs.AddRange(e >= f && IsFactor(e) && IsFactor(f) ? [p] : []);
            }

            var system = new RowReduction(pairs.Count, budget);
            span.ForEach(t => system.Add(Matrix.Tabulate(pairs.Count, i => t[pairs[i]])));
            foreach (Rational[] c in system.NullSpace())
            {
                Fraction quadric =
                    field.Sum(Matrix.Tabulate(c.Length, i => c[i] * entries[pairs[i] / width] * entries[pairs[i] % width]));
                quadrics.AddRange(quadric.IsZero || quadrics.Contains(quadric) ? [] : [quadric]);
            }
        }
    }
}
