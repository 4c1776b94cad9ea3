namespace Noether.Frames;

/// <summary>
/// Proves f(ρ·u) = f(u) under signs that the domain may imply but does not state, such as 1 − u·v > 0 in the unit disc. Samples
/// only propose the signs. They become conditions that the generated code checks, so a wrong one refuses a curve, and never gives
/// a wrong value.
/// </summary>
/// <param name="frame">The frame.</param>
/// <param name="samples">Curves in its domain.</param>
internal sealed class SignedProof(FrameDerivation frame, IReadOnlyList<Sample> samples)
{
    /// <summary>Settling one sign may uncover another, under a root that is nested this deep.</summary>
    private const int Rounds = 3;

    private readonly ZeroProof proof = ManifoldProofs.For(frame);

    /// <summary>What must be positive for the two to be equal, or null if no proof was found.</summary>
    /// <param name="f">The expression in the points.</param>
    /// <param name="moved">The same on the normalized points.</param>
    /// <param name="positives">What the domain says is positive.</param>
    public List<Node>? Assumptions(Node f, Node moved, Node[] positives)
    {
        List<Node> assumed = [];
        return proof.Holds(ZeroProof.UsualAllowance, field => Prove(field, f, moved, positives, assumed)) ? assumed : null;
    }

    /// <summary>The arguments of the signs in a value. That in ln |x| does not count, since it splits no cases.</summary>
    private static IEnumerable<Fraction> SignsIn(Fraction value, bool isMagnitude = false) => value.Factors.Select(value.Field.Of)
        .Where(factor => !isMagnitude || value.Field.SoleAtom(factor)?.Is(Function.Sign) != true)
        .SelectMany(factor => factor.Atoms()).Distinct()
        .SelectMany(atom => atom.Arguments.SelectMany(argument => SignsIn(argument, atom.Is(Function.Ln)))
            .Concat(atom.Is(Function.Sign) ? atom.Arguments : []));

    /// <summary>√(ab) is related to other roots of a and b only once their signs are known.</summary>
    private static IEnumerable<Fraction> FactorsUnderRoots(Fraction value) => value.Atoms().SelectMany(atom =>
        atom.Arguments.SelectMany(FactorsUnderRoots).Concat(
            atom.Is(Function.Root) && atom.Power is { Factors: [_, _, ..] factors } ? factors.Select(value.Field.Of) : []));

    private bool Prove(Field field, Node f, Node moved, Node[] positives, List<Node> assumed)
    {
        var variety = new Variety(field, [.. proof.Equations(moved - f).Select(new Evaluation(field).Of)]);
        var theorems = new AdditionTheorems(field);
        for (int round = 0; round <= Rounds; round++)
        {
            (Fraction own, Fraction difference) = Evaluate();

            // A sign that f takes itself is a case that the user meant, such as a floor. It is never assumed away.
            HashSet<Fraction> meant = [.. SignsIn(own)];
            var signs = new SignOracle(field, samples);
            foreach (Fraction argument in SignsIn(difference).Concat(FactorsUnderRoots(difference)).Except(meant))
            {
                signs.Sign(argument);
            }

            bool isZero = variety.Annuls(difference)
                || (signs.Assumptions.Count == 0 && meant.Count == 0 && Vanishing.Prove(difference, signs, variety.Annuls));
            Node[] fresh = [.. signs.Assumptions.Select(positive => positive.ToNode()).Except(assumed)];
            assumed.AddRange(variety.Annuls(difference) ? [] : fresh);
            if (!assumed.TrueForAll(positive => positive.Symbols().TrueForAll(s => s.Kind == SymbolKind.Point)))
            {
                return false;
            }

            // A factor may split after a function of it was met, so the first round is never the last.
            if (isZero || (fresh.Length == 0 && round > 0))
            {
                return isZero;
            }
        }

        return false;

        (Fraction Own, Fraction Difference) Evaluate()
        {
            var exact = new ExactEvaluation(field, [.. positives, .. assumed]) { Theorems = theorems };
            Fraction difference = exact.Of(moved - f);
            return (exact.Of(f), difference);
        }
    }
}
