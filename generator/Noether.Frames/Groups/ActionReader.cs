namespace Noether.Frames;

/// <summary>Reads an action's maps, rewrites them in the matrix's entries, and proves that they are a left action.</summary>
internal sealed class ActionReader
{
    public const int MostVariables = 32;

    private static readonly ArgumentLocation Whole = new(ArgumentKind.Action);
    private readonly LieGroup group;
    private readonly Field field;
    private readonly Symbol[] variables;

    /// <summary>
    /// A point at which the maps are tried. It may refute a law, and it picks among formulas that are all right.
    /// </summary>
    private readonly Sample point = new(s => new SeededRandom(s.Kind == SymbolKind.Site ? -1 : s.Index).Uniform(0.3, 0.9));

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
            string[] taken = [.. group.Parameters.Select(p => p.Name), .. maps.Take(a).Select(map => map.Variable.Name)];
            Scope.CheckName(maps[a].Variable.Name, LocationOf(a).At(maps[a].Variable), taken);
        }

        variables = [.. maps.Select((map, a) => new Symbol(SymbolKind.Point, map.Variable.Name, a))];
        const string Advice = "a map may use the matrix's symbols, the variables that have maps, and the site n";
        Symbol[] names = [.. variables, .. group.Parameters, GroupAction.Site];
        Declared = [.. maps.Select((map, a) =>
            new Scope(field.Graph, LocationOf(a), names) { AllowsShifts = false, Advice = Advice }.Read(map.Image))];
        Node[] image = Matrix.Tabulate(maps.Length, a => LocationOf(a).Read(() => InEntries(a)));
        image = Homogeneous(image) ?? image;
        Action = Whole.Read(() => new GroupAction(variables, image, Infinitesimals(image)));
        CheckLaw();
    }

    /// <summary>g·u in the parameters, as written.</summary>
    public Node[] Declared { get; }

    public GroupAction Action { get; }

    /// <summary>Whether −g is proved to act as g does.</summary>
    public bool IgnoresSign() => Ignores(group.Generic.Map(entry => -entry));

    /// <summary>Whether every real multiple of a matrix is proved to act as the matrix does.</summary>
    public bool IgnoresScale() => field.Graph.Leaf(new(SymbolKind.Local, "scale")) is var scale
        && Ignores(group.Generic.Map(entry => scale * entry));

    /// <summary>
    /// Whether another matrix, in the entries and one free symbol, is proved to act as the general element does.
    /// </summary>
    public bool Ignores(Matrix<Node> other)
    {
        const double Trial = -1.3;
        Node[] image = Action.Act(other, Action.Point(0));
        Sample at = With(Element(0), Trial);
        var exact = new Evaluation(field);
        return Numeric.Agree(at.At(Action.Image), at.At(image))
            && image.Zip(Action.Image, (a, b) => exact.Of(a) - exact.Of(b)).All(group.Annuls);
    }

    private static ArgumentLocation LocationOf(int a) => new(ArgumentKind.Action, a);

    private double[] Element(int sample) => group.Samples[sample % group.Samples.Count].At(group.Element.Entries);

    private Sample With(double[] g, double local = 0) =>
        new(s => s.Kind == SymbolKind.Entry ? g[s.Index] : s.Kind == SymbolKind.Local ? local : point[s]);

    private Node InEntries(int a)
    {
        Fraction map = new Evaluation(field).Of(Declared[a]);
        if (map.Atoms().Any(atom => atom.Symbol is null && atom.Symbols.Any(symbol => symbol.Kind == SymbolKind.Point)))
        {
            throw LocationOf(a).Error(
                ErrorCode.NotAnAction, "The action must be rational in the variables; change coordinates so that it is");
        }

        Node? affine = AffineInEntries(Declared[a]);
        if (group.InEntries(map) is not { } direct)
        {
            return affine ?? SolvedInEntries(map, a);
        }

        // The map as written is usually the best formula for it, unless whole coefficients are entries.
        var substitution = new Substitution(field.Graph, _ => null);
        foreach (Node node in Traversal.Order([Declared[a]]).Where(node => node.Kind is NodeKind.Leaf or NodeKind.Call))
        {
            substitution.Set(node, group.InEntries(new Evaluation(field).Of(node))?.ToNode() ?? node);
        }

        Node written = substitution.Apply(Declared[a]);
        written = written.Has(SymbolKind.Parameter) ? direct.ToNode() : written;
        return affine?.TreeSize < written.TreeSize ? affine : written;
    }

    /// <summary>
    /// Where det = 1 and each map is homogeneous in the entries, powers of det can make the action blind to scale, as for
    /// y/|cz + d|² on the half plane. The frame's outermost root is then only a scale. Null unless some map is blind to it
    /// already.
    /// </summary>
    private Node[]? Homogeneous(Node[] image)
    {
        const double Scale = 1.5, WholeNumber = 1e-9;
        Sample plain = With(Element(0)), scaled = With(Array.ConvertAll(Element(0), entry => Scale * entry));
        double[] powers =
            Numeric.Values(image, map => PortableMath.Log(plain[map] / scaled[map]) / PortableMath.Log(Scale) / group.Size);
        if (!Array.TrueForAll(powers, power => Math.Abs(power - Math.Round(power)) < WholeNumber)
            || Array.TrueForAll(powers, power => Math.Round(power) == 0)
            || !image.Where((map, a) => Math.Round(powers[a]) == 0 && map.Has(SymbolKind.Entry)).Any() || !group.IsUnimodular)
        {
            return null;
        }

        Node determinant = new Evaluation(field).Of(group.Generic).Determinant().ToNode();
        return [.. image.Select((map, a) => determinant.Pow((int)Math.Round(powers[a])) * map)];
    }

    /// <summary>For a map whose coefficients are entries, however those depend on the parameters.</summary>
    private Node? AffineInEntries(Node map)
    {
        List<Symbol> reads = map.Symbols().FindAll(symbol => symbol.Kind is SymbolKind.Point or SymbolKind.Site);
        if (reads.Exists(symbol => map.Differentiate(symbol).Symbols().Exists(reads.Contains)))
        {
            return null;
        }

        var atOrigin = new Evaluation(field, symbol => reads.Contains(symbol) ? field.Zero : null);
        Node?[] coefficients = [.. reads.Select(map.Differentiate).Append(map).Select(atOrigin.Of)
            .Select(c => (c.IsConstant ? c : group.AsEntry(c))?.ToNode())];
        return coefficients.Contains(null) || Traversal.Order([map]).Exists(node => node.Is(Function.Sign)) ? null
            : field.Graph.Sum([.. coefficients.Select((c, b) => b < reads.Count ? c! * field.Graph.Leaf(reads[b]) : c!)]);
    }

    /// <summary>Solves for the parameters near the identity. A sign in the map would be settled there, and so lost.</summary>
    private Node SolvedInEntries(Fraction map, int a)
    {
        Matrix<Fraction> generic = new Evaluation(field).Of(group.Generic);
        Fraction[] equations = [.. group.Entries.Entries.Zip(generic.Entries, (x, y) => x - y), .. group.Equations];
        try
        {
            foreach (Branch branch in Elimination.Solve(new(field, group.Samples), equations, group.Parameters, group.Annuls))
            {
                Node image = branch.Of(map).ToNode();
                if (!image.Has(SymbolKind.Parameter) && group.Samples.TrueForAll(element => AgreesAt(element, image))
                    && (!map.HasSigns() || group.Annuls(new Evaluation(field).Of(image) - map)))
                {
                    return image;
                }
            }
        }
        catch (NoRadicalsException)
        {
            // Reported below.
        }

        throw LocationOf(a).Error(
            ErrorCode.NotAnAction, "This map could not be written in the matrix's entries; make each of its parameters an entry");

        bool AgreesAt(Sample element, Node image) =>
            new Sample(s => s.Shifts ? point[s] : element[s]) is var at && Numeric.Agree([at[Declared[a]]], [at[image]]);
    }

    private Matrix<Node> Infinitesimals(Node[] image)
    {
        Evaluation atIdentity = group.AtIdentity();
        Fraction Rate(Node map, Matrix<Rational> x) => field.Sum([.. map.Symbols()
            .Where(entry => entry.Kind == SymbolKind.Entry && !x.Entries[entry.Index].IsZero)
            .Select(entry => x.Entries[entry.Index] * atIdentity.Of(map.Differentiate(entry)))]);
        return new(image.Length, group.Algebra.Dimension, (a, r) => Rate(image[a], group.Algebra.Basis[r]).ToNode());
    }

    /// <summary>The proof decides. Where it fails, two sample elements tell the user why.</summary>
    private void CheckLaw()
    {
        if (GroupLaws.FirstLawless(group, Action) is not { } lawless)
        {
            return;
        }

        Evaluation atIdentity = group.AtIdentity();
        if (Array.Find(variables, v => !atIdentity.Of(Action.Image[v.Index]).Equals(field.Of(v))) is { } moved)
        {
            throw LocationOf(moved.Index).Error(
                ErrorCode.NotAnAction, $"This is no action: the identity matrix moves '{moved.Name}'; check the constants");
        }

        double[] g = Element(0), h = Element(1), twice = Action.Act(g, Action.Act(h, point), 0);
        double[] once = Action.Act(Numeric.Product(g, h), point, 0);
        Symbol named = Array.Find(variables, v => !Numeric.Agree([once[v.Index]], [twice[v.Index]])) ?? lawless;
        throw !Numeric.Agree(twice, once) && Numeric.Agree(twice, Action.Act(Numeric.Product(h, g), point, 0))
            ? Whole.Error(ErrorCode.NotAnAction, "This is a right action; transpose the matrix to make it a left action")
            : LocationOf(named.Index).Error(
                ErrorCode.NotAnAction,
                Numeric.Agree(twice, once)
                    ? $"g·(h·u) and (gh)·u agree in '{named.Name}' near the identity, but could not be proved to everywhere; "
                        + "write the map as a rational function of the matrix's entries"
                    : $"This is no action of the group: g·(h·u) and (gh)·u differ in '{named.Name}'; "
                        + "compare the maps with the matrix");
    }
}
