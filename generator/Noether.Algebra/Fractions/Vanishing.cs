namespace Noether.Algebra;

/// <summary>Proves identities between roots, which hold for some signs only.</summary>
internal static class Vanishing
{
    private const int Votes = 8;

    /// <summary>
    /// Whether a fraction is zero where the oracle's assumptions hold, to which this may add. For s² = r, a + b·s is zero where
    /// its norm a² − b²r is, and a and b·s have opposite signs. False proves nothing.
    /// </summary>
    /// <param name="value">The fraction.</param>
    /// <param name="signs">Its samples only say which factor to try, and which signs to assume.</param>
    /// <param name="isZero">Proves what is known to vanish for other reasons.</param>
    public static bool Prove(Fraction value, SignOracle signs, Func<Fraction, bool> isZero)
    {
        Field field = value.Field;
        List<Sample> voters = [.. signs.Samples.Take(Votes)];
        bool SeemsZero(Factor f) => 2 * voters.Count(sample => field.Values.Vanishes(f, sample)) > voters.Count;
        Factor? factor = Array.Find(value.Factors, f => value.ExponentOf(f) > 0 && SeemsZero(f));
        if (factor is null || isZero(field.Of(factor)))
        {
            return value.IsZero || factor is not null;
        }

        // A symbol serves as well where its square is known, as for x − 1 where x² = 1.
        Atom[] atoms = field.AtomsOf(factor);
        Atom? root = Array.FindLast(atoms, atom => atom.Degree > 0)
            ?? Array.FindLast(atoms, atom => factor.Polynomial.Degree(atom.Id) == 1);
        if (root is null or { Degree: > 2 })
        {
            return false;
        }

        Fraction a = field.Of(factor.Polynomial.Coefficient(root.Id, 0)), b = field.Of(factor.Polynomial.Coefficient(root.Id, 1));
        Fraction norm = (a * a) - (b * b * field.Of(root).Pow(2));
        if (root.Degree == 0 ? !isZero(norm) : !Prove(norm, signs, isZero))
        {
            return false;
        }

        Fraction opposed = a.IsZero
            ? field.One
            : signs.Sign(-a * b * (root.Is(Function.Sign) ? root.Arguments[0] : field.Of(root)));
        if (!opposed.IsConstant)
        {
            signs.Assume(opposed);
        }

        return opposed.IsOne || !opposed.IsConstant;
    }
}
