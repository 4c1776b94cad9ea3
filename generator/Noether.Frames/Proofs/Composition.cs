namespace Noether.Frames;

/// <summary>
/// Proofs about the product of two general elements. <see cref="GroupLaws"/> follows flows, which never leave a component, so a
/// frame that may be a reflection needs these as well. False proves nothing.
/// </summary>
internal sealed class Composition
{
    private const long Allowance = 1_500_000;

    private readonly LieGroup group;
    private readonly Field field;
    private readonly Matrix<Fraction> left, right, product;
    private readonly Variety pairs;

    public Composition(LieGroup group)
    {
        (this.group, field) = (group, group.Entries[0, 0].Field);
        Replacement Copy(int shift) => new(field.Signs, atom => atom.Symbol is { } p ? field.Of(p with { Shift = shift }) : null);
        (Replacement first, Replacement second) = (Copy(1), Copy(2));
        (left, right) = (group.Entries.Map(first.In), group.Entries.Map(second.In));
        product = left.Times(right);
        pairs = new(field, [.. group.Identities.Select(first.In), .. group.Identities.Select(second.In)]);
    }

    /// <summary>The first variable for which g·(h·u) = (gh)·u is not proved, or null.</summary>
    public Symbol? FirstLawless(GroupAction action)
    {
        Fraction[] Act(Matrix<Fraction> g, Fraction[] point) => action.Act(g, point, 0, field.Signs);
        Fraction[] u = Array.ConvertAll(action.Variables, field.Of), twice = Act(left, Act(right, u)), once = Act(product, u);
        return Array.Find(action.Variables, variable => !pairs.Annuls(twice[variable.Index] - once[variable.Index]));
    }

    /// <summary>Whether the product meets the declared equations. Without any, the parameters range over one piece.</summary>
    public bool IsClosed()
    {
        var atProduct =
            new Replacement(field.Signs, atom => atom.Symbol is { Kind: SymbolKind.Entry } e ? product.Entries[e.Index] : null);
        Fraction?[] inEntries = [.. group.Equations.Select(group.InEntries)];
        return Array.TrueForAll(inEntries, equation => equation is not null)
            ? Array.TrueForAll(inEntries, equation => pairs.Annuls(atProduct.In(equation!)))
            : field.Graph.Budget.Attempt(Allowance, ParametersOfProduct) is not null;
    }

    /// <summary>Parameters that give the product by a formula which needs no sign, and so holds on every component.</summary>
    private Branch? ParametersOfProduct()
    {
        double Drawn(int i, Symbol p) => group.Samples[(i + p.Shift) % group.Samples.Count][p with { Shift = 0 }];
        var signs = new SignOracle(field, [.. group.Samples.Select((_, i) => new Sample(p => Drawn(i, p)))]);
        Fraction[] equations = [.. group.Entries.Entries.Zip(product.Entries, (a, b) => a - b), .. group.Equations];
        try
        {
            // The samples lie near the identity, so they only propose the formula.
            return Elimination.Solve(signs, equations, group.Parameters, _ => true).Find(branch =>
                equations.Select(branch.Of).All(pairs.Annuls) && signs.Assumptions.Count == 0
                && !group.Parameters.Exists(p => branch.Of(field.Of(p)).Radicands().Any()));
        }
        catch (NoRadicalsException)
        {
            return null;
        }
    }
}
