namespace Noether.Frames;

/// <summary>Reads a Lagrangian and its constraints as expressions in the invariants.</summary>
internal sealed class ProblemReader(ProblemDeclaration declaration, FrameDerivation frame)
{
    private PointRewriter? rewriter;

    public static Symbol Site { get; } = new(SymbolKind.Site, "n");

    public Node Lagrangian()
    {
        var location = new ArgumentLocation(ArgumentKind.Lagrangian, 0);
        return InInvariants(location.Read(() => Parser.Expression(declaration.Lagrangian)), location, "The Lagrangian");
    }

    public Node Constraint(int index)
    {
        var location = new ArgumentLocation(ArgumentKind.Constraint, index);
        RelationSyntax syntax = location.Read(() => Parser.Relation(declaration.Constraints[index]));
        Node constraint = syntax.Operator == "=" ? InInvariants(syntax, location, "The constraint")
            : throw location.Error(ErrorCode.Syntax, "A constraint must be an equation; use '='");
        return constraint.Has(SymbolKind.Invariant) ? constraint
            : throw location.Error(ErrorCode.Undefined, "The constraint involves no invariant, so it cannot be met by a curve");
    }

    public Symbol[] Multipliers()
    {
        var names = new List<string>();
        for (int c = 0; c < declaration.Constraints.Count; c++)
        {
            string[] taken = [.. frame.Action.Variables.Select(v => v.Name), .. frame.Invariants.Select(i => i.Symbol.Name), .. names];
            string name = declaration.Multipliers[c];
            for (int attempt = 0; name.Length == 0 || (declaration.Multipliers[c].Length == 0 && taken.Contains(name)); attempt++)
            {
                name = "multiplier" + (declaration.Constraints.Count == 1 && attempt == 0 ? "" : (c + 1 + attempt).Text());
            }

            Scope.CheckName(name, new(ArgumentKind.Multiplier, c), taken);
            names.Add(name);
        }

        return names.Count > frame.Dimension
            ? throw new ArgumentLocation(ArgumentKind.Constraint, frame.Dimension).Error(
                ErrorCode.Limit, "There may be at most one constraint per variable; remove this one")
            : [.. names.Select((name, c) => new Symbol(SymbolKind.Invariant, name, frame.Dimension + c))];
    }

    private Node InInvariants(Syntax syntax, ArgumentLocation location, string what)
    {
        Symbol[] members = [.. declaration.Members
            .Select((member, i) => member.Unusable is null ? new Symbol(member.IsArray ? SymbolKind.Data : SymbolKind.Constant, member.Name, i)
                : null).OfType<Symbol>()];
        var scope = new Scope(frame.Graph, location, [.. frame.Invariants.Select(i => i.Symbol), .. frame.Action.Variables, Site, .. members])
        {
            AllowsIota = true,
            Members = declaration.Members,
            Advice = $"use the invariants ({string.Join(", ", frame.Invariants.Select(i => i.Symbol.Name))}), points, n, or a numeric member of the type",
        };
        Node expression = scope.Read(syntax);
        if (!expression.Symbols().Exists(symbol => symbol.Kind is SymbolKind.Point or SymbolKind.Normalized))
        {
            return expression;
        }

        return location.Read(() =>
        {
            rewriter ??= new PointRewriter(frame);
            if (rewriter.Rewrite(expression) is { } rewritten)
            {
                return rewritten;
            }

            Node culprit = rewriter.Culprit(expression);
            Scope.Bound? piece = scope.Pieces.FindLast(bound => bound.Node == culprit);
            throw (piece is null ? location : location.At(piece.Syntax)).Error(
                ErrorCode.NotInvariant,
                    $"{what} is not invariant: the group changes {(piece is null ? "it" : "this term")}; write it in the invariants, or declare a smaller group");
        });
    }
}
