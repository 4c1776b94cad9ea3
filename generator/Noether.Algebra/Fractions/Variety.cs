namespace Noether.Algebra;

/// <summary>The set on which some equations hold. It proves that other fractions vanish there. False proves nothing.</summary>
/// <param name="field">The field.</param>
/// <param name="equations">Each is zero on the set. With none, the set is the whole space.</param>
internal sealed class Variety(Field field, IReadOnlyList<Fraction> equations)
{
    /// <summary>The work that one proof may take.</summary>
    private const long Allowance = 1_500_000;

    private Ideal? ideal;

    /// <summary>Whether the fraction is zero on the whole set, since its numerator lies in the equations' ideal.</summary>
    public bool Annuls(Fraction value) =>
        value.IsZero
            || (equations.Count > 0 && field.Graph.Budget.Attempt(Allowance, () => InIdeal(value) ? value : null) is not null);

    private bool InIdeal(Fraction value) =>
        (ideal ??= new(field.Ring, equations.Select(Numerator).Concat(Relations(equations)))).Contains(Numerator(value));

    private Polynomial Numerator(Fraction value) => value.IsZero ? Polynomial.Zero
        : field.Expand(
            value.Factors.Where(f => value.ExponentOf(f) > 0).Aggregate(field.One, (product, f) => product * field.Of(f)));

    private static IEnumerable<Polynomial> Relations(IEnumerable<Fraction> values) => values
        .SelectMany(value => value.Atoms()).Distinct().Where(atom => atom.Degree > 0).SelectMany(atom =>
            Relations([atom.Power!]).Append(Polynomial.Term(Monomial.Power(atom.Id, atom.Degree), 1) - atom.ExpandedPower!));
}
