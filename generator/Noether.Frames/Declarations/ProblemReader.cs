namespace Noether.Frames;

/// <summary>Reads the Lagrangians, the external terms and the constraints, and names the multipliers.</summary>
internal sealed class ProblemReader
{
    private readonly ProblemDeclaration declaration;
    private readonly FrameDerivation frame;
    private readonly TermForms forms;

    /// <exception cref="DeclarationException">The declaration is wrong.</exception>
    public ProblemReader(ProblemDeclaration declaration, FrameDerivation frame)
    {
        (this.declaration, this.frame, forms) = (declaration, frame, new(frame));
        ReadAction(declaration.Lagrangians, ArgumentKind.Lagrangian, TermKind.Lagrangian);
        ReadAction(declaration.Externals, ArgumentKind.External, TermKind.External);
        List<RelationSyntax>[] chains = Matrix.Tabulate(declaration.Constraints.Count, ParseConstraint);
        for (int c = 0; c < chains.Length; c++)
        {
            for (int link = 0; link < chains[c].Count; link++)
            {
                Terms.Add(ReadConstraint(c, chains[c][link]) with { Column = frame.Freedoms + Multipliers.Count });
                string suffix = chains[c].Count == 1 ? "" : link == 0 == (chains[c][0].Operator == "<=") ? "Lower" : "Upper";
                NameMultiplier(c, suffix, isOnly: chains is [{ Count: 1 }]);
            }
        }

        if (Terms.Where(term => term is { Kind: TermKind.Equality, IsSum: false })
            .ElementAtOrDefault(frame.Freedoms) is { } extra)
        {
            throw extra.Location.Error(
                ErrorCode.Limit,
                "There may be at most one constraint per variable that is an equation at every site; remove this one");
        }
    }

    public static Symbol Site { get; } = new(SymbolKind.Site, "n");

    /// <summary>The Lagrangians, the external terms and the constraints, each as declared.</summary>
    public List<ProblemTerm> Terms { get; } = [];

    public List<Symbol> Multipliers { get; } = [];

    /// <inheritdoc cref="TermForms.Conditions"/>
    public IReadOnlyList<Condition> Conditions => forms.Conditions;

    private void ReadAction(Values<string> texts, ArgumentKind argument, TermKind kind)
    {
        for (int i = 0; i < texts.Count; i++)
        {
            (string text, ArgumentLocation location) = (texts[i], new(argument, i));
            Scope scope = ScopeAt(location);
            Syntax syntax = location.Read(() => Parser.Expression(text));
            ProblemTerm term = location.Read(() => forms.Term(kind, text, location, scope.Read(syntax)));
            Terms.Add(kind == TermKind.External || location.Read(() => forms.MayBeSymmetric(term))
                ? term
                : throw location.Read(() => SymmetryBreaking.Error(term, syntax, part => !forms.IsChanged(scope.Read(part)))));
        }
    }

    private List<RelationSyntax> ParseConstraint(int index)
    {
        var location = new ArgumentLocation(ArgumentKind.Constraint, index);
        List<RelationSyntax> links = location.Read(() => Parser.Relations(declaration.Constraints[index]));
        string? problem = links.Find(link => link.Operator is "<" or ">" or "!=")?.Operator switch
        {
            "!=" => "A constraint must be an equation or a bound; use '=', '<=' or '>='",
            { } strict => $"A solution may lie on its bound, so the inequality cannot be strict; use '{strict}='",
            _ when links.Count == 1
                || (links is [{ Operator: not "=" } first, var second] && first.Operator == second.Operator) => null,
            _ => "A chain is two inequalities in one direction, as in \"-Most <= theta <= Most\"; "
                + "give each other relation a [Constraint]",
        };
        return problem is null ? links : throw location.Error(ErrorCode.Syntax, problem);
    }

    private ProblemTerm ReadConstraint(int index, RelationSyntax relation)
    {
        var location = new ArgumentLocation(ArgumentKind.Constraint, index);
        Scope scope = ScopeAt(location);
        (Syntax lesser, Syntax greater) = relation.Operator == ">="
            ? (relation.Right, relation.Left)
            : (relation.Left, relation.Right);
        bool isSum = Scope.IsSum(lesser) || Scope.IsSum(greater);
        Node written, offset = frame.Graph.Zero;
        if (isSum)
        {
            (Syntax sum, Syntax total, int sign) = Scope.IsSum(lesser) ? (lesser, greater, 1) : (greater, lesser, -1);
            written = sign * scope.Read(sum is CallSyntax { Arguments: [var summand] } ? summand
                : throw location.At(sum).Error(ErrorCode.Syntax, "'sum' takes one argument"));
            offset = !Scope.IsSum(total) && scope.Read(total) is var value && !value.Symbols().Exists(symbol => symbol.Shifts)
                ? -sign * value
                : throw location.At(total).Error(
                    ErrorCode.Syntax,
                    "The other side of a sum may hold only numbers and scalar members; move the rest into the sum");
        }
        else
        {
            written = scope.Read(new RelationSyntax(relation.Span, lesser, "=", greater));
        }

        TermKind kind = relation.Operator == "=" ? TermKind.Equality : TermKind.Inequality;
        string text = declaration.Constraints[index].Substring(relation.Span.Start, relation.Span.Length);
        ProblemTerm term = location.Read(() => forms.Term(kind, text, location, written, isSum)) with { Offset = offset };
        return term.Value.Has(SymbolKind.Invariant) || term.Value.Has(SymbolKind.Point) ? term
            : throw location.Error(
                ErrorCode.Undefined, "The constraint involves no invariant and no point, so it cannot be met by a curve");
    }

    private void NameMultiplier(int constraint, string suffix, bool isOnly)
    {
        string[] taken =
            [.. frame.Action.Variables.Concat(frame.Invariants.Select(i => i.Symbol)).Concat(Multipliers)
                .Select(symbol => symbol.Name)];
        string given = declaration.Multipliers[constraint], name = given.Length == 0 ? "" : given + suffix;
        for (int attempt = 0; given.Length == 0 && (name.Length == 0 || taken.Contains(name)); attempt++)
        {
            name = "multiplier" + (isOnly && attempt == 0 ? "" : (Multipliers.Count + 1 + attempt).Text());
        }

        Scope.CheckName(name, new(ArgumentKind.Multiplier, constraint), taken);
        Multipliers.Add(new(SymbolKind.Invariant, name, frame.Freedoms + Multipliers.Count));
    }

    private Scope ScopeAt(ArgumentLocation location)
    {
        Symbol[] invariants = [.. frame.Invariants.Select(invariant => invariant.Symbol)];
        IEnumerable<Symbol> members = declaration.Members
            .Select((member, i) => new Symbol(member.IsArray ? SymbolKind.Data : SymbolKind.Constant, member.Name, i))
            .Where(member => declaration.Members[member.Index].Unusable is null);
        string names = string.Join(", ", invariants.Select(invariant => invariant.Name));
        return new(frame.Graph, location, [.. invariants, .. frame.Action.Variables, Site, .. members])
        {
            AllowsIota = true,
            Members = declaration.Members,
            Advice = $"use the {(frame.Algebra.Dimension == 0 ? $"variables ({names})" : $"invariants ({names}), points")}, n, "
                + "or a numeric member of the type",
        };
    }
}
