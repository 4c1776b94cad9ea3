namespace Noether.Frames;

/// <summary>
/// Takes a frame's declaration through the derivation, and picks the route by which its cross-section is solved.
/// </summary>
internal sealed class FrameDeriver
{
    /// <summary>
    /// Elimination over the points copes with this many variables. Past it, invariants are chosen in a Cayley chart.
    /// </summary>
    private const int FewVariables = 8;

    /// <summary>
    /// A route that has an alternative gets this much work. Nearly every derivation that ends at all needs less.
    /// </summary>
    private const long FirstTry = 1_500_000;

    private readonly FrameDeclaration declaration;
    private readonly Symmetry symmetry;
    private readonly bool isDeclared;

    private FrameDeriver(FrameDeclaration declaration, CancellationToken cancellation)
    {
        this.declaration = declaration;
        symmetry = new Symmetry(declaration, new Field(new Graph(new WorkBudget(Limits.FrameWork, cancellation))));
        isDeclared = declaration.InvariantNames.Count > 0;
    }

    /// <exception cref="DeclarationException">The declaration is wrong, or beyond the method.</exception>
    public static FrameDerivation Derive(FrameDeclaration declaration, CancellationToken cancellation)
    {
        if (declaration.Variables is { } variables)
        {
            return TrivialFrame.Derive(variables, new Graph(new WorkBudget(Limits.FrameWork, cancellation)));
        }

        ArgumentLocation whole = declaration.InvariantNames.Count > 0
            ? new(ArgumentKind.InvariantDefinition)
            : Normalization.Whole;
        try
        {
            return whole.Read(() => DeriveAsDeclared(declaration, cancellation));
        }
        catch (DeclarationException e) when (e.Error.Code == ErrorCode.TooMuchWork && declaration.InvariantNames.Count == 0)
        {
            FrameDerivation? derivation = whole.Read(() =>
            {
                var deriver = new FrameDeriver(declaration, cancellation);
                return deriver.Attempt(4 * FirstTry, deriver.WithSimplerChoice);
            });
            return derivation ?? throw new DeclarationException(e.Error);
        }
    }

    private static FrameDerivation DeriveAsDeclared(FrameDeclaration declaration, CancellationToken cancellation)
    {
        var deriver = new FrameDeriver(declaration, cancellation);
        GroupAction action = deriver.symmetry.Action;
        if (!action.Translations.AreJoint || deriver.isDeclared || action.Dimension > FewVariables)
        {
            return deriver.Derive(usesOffsets: true);
        }

        // The invariants that are chosen for a few bodies without offsets are released, so that choice goes first.
        return deriver.Attempt(Limits.FrameWork, () => deriver.Derive(usesOffsets: false))
            ?? new FrameDeriver(declaration, cancellation).Derive(usesOffsets: true);
    }

    private FrameDerivation Derive(bool usesOffsets)
    {
        GroupAction action = symmetry.Action;
        var framed = new FramedCurves(symmetry, new Normalization(declaration.Normalization, action), usesOffsets);
        List<GeneratingInvariant>? declared = isDeclared ? framed.Definitions.Read(declaration) : null;
        if (framed.SeparatingCoordinate() is { } coordinate)
        {
            return InTwoParts(framed, coordinate, declared);
        }

        if (declared is not null)
        {
            FrameDerivation? OnGroup() => framed.SolveOnGroup(declared) is { } onGroup ? framed.Assemble(onGroup) : null;
            return (action.Dimension > FewVariables ? Attempt(2 * FirstTry, OnGroup) : null)
                ?? ByElimination(framed, declared, usesOffsets);
        }

        bool prefersChart = action.Dimension > FewVariables || (usesOffsets && action.Translations.AreJoint);
        return prefersChart && framed.InCayleyChart() is { } inChart
            ? framed.Assemble(inChart)
            : ByElimination(framed, null, usesOffsets);
    }

    /// <summary>Takes the invariants that a simpler frame chooses, where choosing in the declared one has swollen.</summary>
    private FrameDerivation? WithSimplerChoice()
    {
        var framed = new FramedCurves(symmetry, new Normalization(declaration.Normalization, symmetry.Action), usesOffsets: true);
        if (framed.Normalization.Staircase(symmetry.Action, framed.Curves) is not { } staircase)
        {
            return null;
        }

        var simpler = new FramedCurves(symmetry, staircase, usesOffsets: true);
        List<GeneratingInvariant> invariants = simpler.Choose().Invariants;
        invariants.ForEach(i => framed.Definitions.Fractions[i.Canonical] = simpler.Definitions.Fractions[i.Canonical]);
        return framed.ByWayOf(simpler, invariants);
    }

    /// <summary>
    /// Some invariants tell the two parts of a cross-section apart. Others stand for one part, which earns a warning, and where
    /// they do neither, that is what went wrong.
    /// </summary>
    private static FrameDerivation InTwoParts(FramedCurves framed, Symbol coordinate, List<GeneratingInvariant>? declared)
    {
        string name = $"{coordinate.Name}[{coordinate.Shift.Text()}]";
        string finding = $"The group cannot change the sign of {name}, so the cross-section has two separate parts";
        try
        {
            Generators generators = declared is null ? framed.Choose() : framed.Solve(declared);
            FrameDerivation derivation = framed.Assemble(generators);
            SignOracle onBranch = new(generators.Section.Signs.Field, generators.Section.Signs.Samples);
            Fraction sign = onBranch.Sign(generators.Section[coordinate.Shift][coordinate.Index]);
            string advice = $"{finding}, and the invariants describe only one; "
                + $"add \"{name} {(sign.IsOne ? '>' : '<')} 0\" to say so";
            return sign.IsConstant
                ? derivation with { Warning = new(ErrorCode.DoubtfulFrame, Normalization.Whole, advice) }
                : derivation;
        }
        catch (Exception e) when (
            e is LimitException or DeclarationException { Error.Code: ErrorCode.FailedCheck or ErrorCode.NotGenerating })
        {
            throw Normalization.Whole.Error(
                ErrorCode.AmbiguousFrame, $"{finding}; add an inequality to pick one, such as \"{name} > 0\"");
        }
    }

    /// <summary>Solves for the normalized points as they are declared or, where that swells, in a simpler frame first.</summary>
    private FrameDerivation ByElimination(FramedCurves framed, List<GeneratingInvariant>? declared, bool usesOffsets)
    {
        Generators? chosen = declared is null ? framed.Choose() : null;
        List<GeneratingInvariant> invariants = chosen?.Invariants ?? declared!;
        FrameDerivation Directly() => framed.Assemble(chosen ?? framed.Solve(invariants));
        if (framed.Normalization.Staircase(symmetry.Action, framed.Curves) is not { } staircase)
        {
            return Directly();
        }

        return Attempt(FirstTry, Directly)
            ?? Attempt(2 * FirstTry, () => framed.ByWayOf(new(symmetry, staircase, usesOffsets), invariants))
            ?? Directly();
    }

    private FrameDerivation? Attempt(long allowance, Func<FrameDerivation?> route)
    {
        try
        {
            return symmetry.Field.Graph.Budget.Attempt(allowance, route);
        }
        catch (Exception e) when (e is DeclarationException or DivideByZeroException)
        {
            // The last route has no alternative, and reports what is wrong.
            return null;
        }
    }
}
