namespace Noether.Frames;

/// <summary>Reads the conditions that a point obeys, and proves that the group respects them.</summary>
internal sealed class ManifoldReader(FrameDeclaration declaration, GroupAction action, Field field)
{
    public static readonly ArgumentLocation Whole = new(ArgumentKind.Manifold);

    private readonly Evaluation exact = new(field);

    public Manifold Read()
    {
        if (declaration.Manifold.Count == 0 && declaration.UpToSign.Count == 0)
        {
            return Manifold.WholeSpace;
        }

        List<Relation> conditions = [.. declaration.Manifold.Select(ReadCondition)];
        List<Relation> equations = conditions.FindAll(condition => condition.IsEquation);
        var declared = new Manifold(
            [.. equations.Select(equation => equation.Expression)], [], [.. conditions.Except(equations).Select(Positive)], []);
        Node[] independent = Independent(declared);
        Variety variety = declared.Over(new(0, 0), exact, field);
        equations.ForEach(equation => CheckPreserved(equation, variety));
        return declared with
        {
            Equations = independent,
            FurtherEquations = [.. declared.Equations.Except(independent)],
            UpToSign = ReadSigns(conditions, variety),
        };

        static Node Positive(Relation inequality) =>
            inequality.Requirement == Requirement.Nonzero ? inequality.Expression.Pow(2) : inequality.Expression;
    }

    private Scope ScopeAt(ArgumentLocation location) => new(action.Graph, location, action.Variables)
    {
        AllowsShifts = false,
        Advice = "a manifold is described by the action's variables and numbers; use [Constraint] for a condition with members",
    };

    private Relation ReadCondition(string text, int index)
    {
        var location = new ArgumentLocation(ArgumentKind.Manifold, index);
        var relation = Relation.Read(text, location, ScopeAt(location));
        return relation.Expression.Has(SymbolKind.Point) ? relation
            : throw location.Error(ErrorCode.BadManifold, "This condition involves no coordinate of the point");
    }

    /// <summary>
    /// A sample proposes them. <see cref="TangentSpace"/> then proves that they are independent, and the others not.
    /// </summary>
    private Node[] Independent(Manifold declared)
    {
        Sample curve = SampleCurves.Draw(0, SampleCurves.Usual / 10, action, declared)
            .Find(sample => Numeric.IsFinite(sample.At(action.Point(0))))
            ?? throw Whole.Error(
                ErrorCode.BadManifold,
                "No real point was found at which these conditions hold and the equations' gradients do not vanish; "
                + "check the constants, and scale the coordinates to be near 1");
        var gradients = new NumericRank();
        Node[] independent = Array.FindAll(
            declared.Equations, equation => gradients.Add(curve.At(Array.ConvertAll(action.Variables, equation.Differentiate))));
        return independent.Length < action.Dimension ? independent
            : throw Whole.Error(ErrorCode.BadManifold, "These equations leave a point no freedom; remove one");
    }

    private void CheckPreserved(Relation equation, Variety variety)
    {
        for (int r = 0; r < action.Infinitesimals.Columns; r++)
        {
            Node Term(Symbol v) => equation.Expression.Differentiate(v) * action.Infinitesimals[v.Index, r];
            Node rate = action.Graph.Sum(Array.ConvertAll(action.Variables, Term));
            if (!equation.Location.Read(() => variety.Annuls(exact.Of(rate))))
            {
                throw equation.Location.Error(
                    ErrorCode.BadManifold,
                    "The group moves points off this equation; declare a smaller group, or write it as a [Constraint]");
            }
        }
    }

    private Symbol[][] ReadSigns(List<Relation> conditions, Variety variety)
    {
        var taken = new HashSet<Symbol>();
        return [.. declaration.UpToSign.Select((text, index) =>
        {
            var location = new ArgumentLocation(ArgumentKind.UpToSign, index);
            Symbol[] set = [.. location.Read(() => Parser.Names(text)).Select(name =>
                ScopeAt(location).Read(name).Symbol is { } variable && taken.Add(variable) ? variable
                : throw location.At(name).Error(ErrorCode.BadManifold, $"'{name.Name}' is no variable, or is listed twice"))];
            Replacement negation = Manifold.Negation(field, set, 0);
            bool Keeps(Node node, int sign) => (negation.In(exact.Of(node)) - (sign * exact.Of(node))).IsZero;
            bool Stays(Relation c) => c.IsEquation ? variety.Annuls(negation.In(exact.Of(c.Expression))) : Keeps(c.Expression, 1);
            string? changed = !conditions.TrueForAll(Stays)
                    ? "takes a point off the manifold"
                : action.Image.Where((map, a) => !Keeps(map, Manifold.Holds(set, a) ? -1 : 1)).Any()
                    ? "does not commute with the group's action"
                : null;
            return changed is null ? set : throw location.Error(
                ErrorCode.BadManifold, $"Negating these coordinates {changed}; list all that change sign together, or none");
        })];
    }
}
