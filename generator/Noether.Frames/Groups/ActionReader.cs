namespace Noether.Frames;

/// <summary>Reads an action's maps, rewrites them in the matrix's entries, and checks that they are a left action.</summary>
internal sealed class ActionReader
{
    public const int MostVariables = 8;

    private static readonly ArgumentLocation Whole = new(ArgumentKind.Action);
    private readonly LieGroup group;
    private readonly Field field;
    private readonly Symbol[] variables;

    public ActionReader(FrameDeclaration declaration, LieGroup group, Field field)
    {
        (this.group, this.field) = (group, field);
        if (declaration.Maps.Count is 0 or > MostVariables)
        {
            throw declaration.Maps.Count == 0
                ? Whole.Error(ErrorCode.NotAnAction, "The action needs a map for each variable, such as \"x -> a*x + b\"")
                : Whole.Error(ErrorCode.Limit, $"An action may have at most {MostVariables.Text()} variables");
        }

        MapSyntax[] maps = [.. declaration.Maps.Select((text, a) => LocationOf(a).Read(() => Parser.Map(text)))];
        for (int a = 0; a < maps.Length; a++)
        {
            Scope.CheckName(
                maps[a].Variable.Name, LocationOf(a).At(maps[a].Variable),
                    [.. group.Parameters.Select(p => p.Name), .. maps.Take(a).Select(m => m.Variable.Name)]);
        }

        variables = [.. maps.Select((map, a) => new Symbol(SymbolKind.Point, map.Variable.Name, a))];
        const string Advice = "a map may use the matrix's symbols and the variables that have maps";
        Declared = [.. maps.Select((map, a) =>
            new Scope(field.Graph, LocationOf(a), [.. variables, .. group.Parameters]) { AllowsShifts = false, Advice = Advice }.Read(map.Image))];
        Node[] image = Matrix.Tabulate(maps.Length, a => LocationOf(a).Read(() => InEntries(a)));
        image = Homogeneous(image) ?? image;
        Action = Whole.Read(() => new GroupAction(variables, image, Infinitesimals(image)));
        CheckComposition();
    }

    /// <summary>g·u in the parameters, as written.</summary>
    public Node[] Declared { get; }

    public GroupAction Action { get; }

    /// <summary>Whether every multiple of a matrix acts as the matrix does.</summary>
    public bool IgnoresScale(double scale)
    {
        double[] g = Matrices(0), u = TestPoint();
        return Numeric.Agree(Action.Act(g, u), Action.Act(Array.ConvertAll(g, entry => scale * entry), u));
    }

    private static ArgumentLocation LocationOf(int a) => new(ArgumentKind.Action, a);

    private double[] Matrices(int sample) => group.Samples[sample % group.Samples.Count].At(group.Element.Entries);

    private double[] TestPoint() => Numeric.Values(variables, variable => new SeededRandom(variable.Index).Uniform(0.3, 0.9));

    private Node InEntries(int a)
    {
        Fraction map = new Evaluation(field).Of(Declared[a]);
        if (map.Atoms().Any(atom => atom.Symbol is null && atom.Symbols.Any(symbol => symbol.Kind == SymbolKind.Point)))
        {
            throw LocationOf(a).Error(ErrorCode.NotAnAction, "The action must be rational in the variables; change coordinates so that it is");
        }

        if (group.InEntries(map) is { } direct)
        {
            // The map as written is usually the best formula for it.
            var substitution = new Substitution(field.Graph, _ => null);
            foreach (Node node in Traversal.Order([Declared[a]]).Where(node => node.Kind is NodeKind.Leaf or NodeKind.Call))
            {
                substitution.Set(node, group.InEntries(new Evaluation(field).Of(node))?.ToNode() ?? node);
            }

            Node written = substitution.Apply(Declared[a]);
            return written.Has(SymbolKind.Parameter) ? direct.ToNode() : written;
        }

        return AffineInEntries(Declared[a]) ?? SolvedInEntries(map, a);
    }

    /// <summary>
    /// Where det = 1 and each map is homogeneous in the entries, powers of det can make the action blind to scale, as for y/|cz + d|² on the
    /// half plane. The frame's outermost root is then only a scale. Null unless some map is blind to it already.
    /// </summary>
    private Node[]? Homogeneous(Node[] image)
    {
        double[] g = Matrices(0), u = TestPoint();
        double Value(Node map, double scale) => new Sample(s => s.Kind == SymbolKind.Entry ? scale * g[s.Index] : u[s.Index])[map];
        double[] powers = Numeric.Values(image, map => PortableMath.Log(Value(map, 1) / Value(map, 1.5)) / PortableMath.Log(1.5) / group.Size);
        if (!Array.TrueForAll(powers, power => Math.Abs(power - Math.Round(power)) < 1e-9) || !Array.Exists(powers, power => Math.Abs(power) > 0.5)
            || !image.Where((map, a) => Math.Abs(powers[a]) < 0.5 && map.Has(SymbolKind.Entry)).Any() || !group.IsUnimodular)
        {
            return null;
        }

        Node determinant = new Evaluation(field).Of(group.Generic).Determinant().ToNode();
        return [.. image.Select((map, a) => determinant.Pow((int)Math.Round(powers[a])) * map)];
    }

    /// <summary>For a map whose coefficients are entries, however those depend on the parameters.</summary>
    private Node? AffineInEntries(Node map)
    {
        if (Array.Exists(variables, variable => map.Differentiate(variable).Has(SymbolKind.Point)))
        {
            return null;
        }

        var atOrigin = new Evaluation(field, symbol => symbol.Kind == SymbolKind.Point ? field.Zero : null);
        Node?[] coefficients = [.. variables.Select(map.Differentiate).Append(map).Select(atOrigin.Of).Select(
            c => (c.IsConstant ? c : group.AsEntry(c))?.ToNode())];
        return coefficients.Contains(null) ? null
            : field.Graph.Sum([.. coefficients.Select((c, b) => b < variables.Length ? c! * field.Graph.Leaf(variables[b]) : c!)]);
    }

    private Node SolvedInEntries(Fraction map, int a)
    {
        try
        {
            Matrix<Fraction> generic = new Evaluation(field).Of(group.Generic);
            foreach (Branch branch in Elimination.Solve(
                new(field, group.Samples), [.. group.Entries.Entries.Zip(generic.Entries, (x, y) => x - y), .. group.Equations], group.Parameters))
            {
                Node image = branch.Of(map).ToNode();
                double[] u = TestPoint();
                if (!image.Has(SymbolKind.Parameter) && group.Samples.TrueForAll(element =>
                    new Sample(s => s.Kind == SymbolKind.Point ? u[s.Index] : element[s]) is var at && Numeric.Agree([at[Declared[a]]], [at[image]])))
                {
                    return image;
                }
            }
        }
        catch (NoRadicalsException)
        {
            // Reported below.
        }

        throw LocationOf(a).Error(ErrorCode.NotAnAction, "This map could not be written in the matrix's entries; make each of its parameters an entry");
    }

    private Matrix<Node> Infinitesimals(Node[] image)
    {
        var atIdentity = new Evaluation(field, s => s.Kind == SymbolKind.Entry ? (s.Index % (group.Size + 1) == 0 ? field.One : field.Zero) : null);
        return new(image.Length, group.Algebra.Dimension, (a, r) => field.Sum([.. image[a].Symbols()
            .Where(entry => entry.Kind == SymbolKind.Entry && !group.Algebra.Basis[r].Entries[entry.Index].IsZero)
            .Select(entry => group.Algebra.Basis[r].Entries[entry.Index] * atIdentity.Of(image[a].Differentiate(entry)))]).ToNode());
    }

    private void CheckComposition()
    {
        double[] g = Matrices(0), h = Matrices(1), u = TestPoint(), identity = new double[g.Length];
        for (int i = 0; i < group.Size; i++)
        {
            identity[i * (group.Size + 1)] = 1;
        }

        double[] unmoved = Action.Act(identity, u), twice = Action.Act(g, Action.Act(h, u)), once = Action.Act(Numeric.Product(g, h), u);
        for (int a = 0; a < u.Length; a++)
        {
            if (!(Math.Abs(unmoved[a] - u[a]) < 1e-11))
            {
                throw LocationOf(a).Error(ErrorCode.NotAnAction, $"This is no action: the identity matrix moves '{variables[a].Name}'; check the constants");
            }
        }

        for (int a = 0; a < u.Length; a++)
        {
            if (!(Math.Abs(once[a] - twice[a]) < 1e-10 * (1 + Math.Abs(once[a]))))
            {
                throw Numeric.Agree(twice, Action.Act(Numeric.Product(h, g), u))
                    ? Whole.Error(ErrorCode.NotAnAction, "This is a right action; transpose the matrix to make it a left action")
                    : LocationOf(a).Error(ErrorCode.NotAnAction,
                        $"This is no action of the group: g·(h·u) and (gh)·u differ in '{variables[a].Name}'; compare the maps with the matrix");
            }
        }
    }
}
