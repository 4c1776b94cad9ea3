using Noether.Typesetting;
using static Noether.Algebra.Boxes;

namespace Noether.Frames;

/// <summary>The whole derivation as lines, both plain and typeset, in the order of the mathematics.</summary>
internal sealed partial class FormulaBook
{
    private const int LongestExcerpt = 2500, LongestCondition = 200;
    private const string Invariant = "invariant ";

    private readonly TextPrinter text = new();
    private readonly Typesetter typesetter = new();
    private readonly Dictionary<string, List<string>> byKey = [];
    private readonly HashSet<string> usersNames;
    private string section = "";

    public FormulaBook(FrameDerivation frame, ProblemDerivation? problem)
    {
        Symbol[] symbols =
        [
            .. frame.Action.Variables, .. frame.Invariants.Select(i => i.Symbol), .. Traversal.Symbols(frame.Element.Entries),
            .. problem is null ? [] : problem.Columns.Concat(problem.Constants).Concat(problem.Data),
        ];
        usersNames = [.. symbols.Select(symbol => symbol.Name)];
        AddFrame(frame);
        if (frame.Algebra.Dimension == 0)
        {
            // With no group, all of that only says that the variables are the invariants.
            Entries.RemoveAll(entry => !entry.Name.StartsWith(Invariant, StringComparison.Ordinal));
            Script.Clear();
        }

        if (problem is not null)
        {
            AddProblem(problem);
        }

        // An invariant goes by its own name, unless that is one of ours, such as K.
        foreach (string name in frame.Invariants.Select(i => i.Symbol.Name)
            .Where(name => !Entries.Exists(entry => entry.Name == name)))
        {
            int place = Entries.FindIndex(entry => entry.Name == Invariant + name);
            Entries[place] = Entries[place] with { Name = name };
        }
    }

    public List<Entry> Entries { get; } = [];

    public SymPyScript Script { get; } = new();

    /// <summary>A formula with the abbreviations that it uses, cut to a length that suits a doc comment.</summary>
    public IReadOnlyList<string> Lines(string key) =>
        string.Concat(byKey[key]).Length <= LongestExcerpt
            ? byKey[key]
            : [$"{key} is too long to show here; Derivation has it in full."];

    private void AddFrame(FrameDerivation frame)
    {
        Graph graph = frame.Graph;
        section = "Group";
        Add("g", Identifier("g"), frame.Element);
        for (int r = 0; r < frame.Algebra.Dimension; r++)
        {
            string name = frame.Algebra.Names[r];
            Add("X_" + name, Subscript(Identifier("X"), Identifier(name)), frame.Algebra.Basis[r].Map(graph.Constant));
        }

        Add("g*u", Infix(Identifier("g"), "⋅", Identifier("u")), Matrix.Row(frame.DeclaredAction));
        Add("Ad(g)", Ad("g"), frame.Adjoint);

        foreach (Node equation in frame.Manifold.AllEquations)
        {
            Entries.Add(new(
                section, "", $"{text.Print(equation)} = 0 (the manifold)", Infix(typesetter.Print(equation), "=", Integer(0))));
        }

        section = "Frame";
        Add("rho", Identifier("rho"), frame.Frame, frame.FrameScale);
        Add("Ad(rho)", Ad("rho"), frame.AdjointOf(frame.Frame));

        section = "Invariants";
        foreach (GeneratingInvariant invariant in frame.Invariants)
        {
            string name = invariant.Symbol.Name;
            Add(name, typesetter.Name(invariant.Symbol), invariant.Formula, Invariant + name);
        }

        AddByShift("I", j => Subscript(Identifier("I"), Row(Integer(0), Operator(","), j)), frame.NormalizedPoints);

        section = "Domain";
        Condition[] domain = [.. frame.FrameDomain, .. frame.RealFrameDomain, .. frame.CurveDomain, .. frame.InvariantDomain];
        Entries.AddRange(domain.Select(condition => new Entry(section, "", condition.Text, Typeset(condition))));

        section = "Maurer-Cartan matrix";
        Add("K", Identifier("K"), frame.MaurerCartan, frame.MaurerCartanScale);
        Add("Ad(K)", Ad("K"), frame.AdjointOfMaurerCartan);

        section = "Syzygy";
        Add("N", Identifier("N"), frame.Curvature);
        AddByShift("H", j => Subscript(Identifier("H"), j), frame.Syzygy);
        AddByShift("H*", j => Subscript(Superscript(Identifier("H"), Operator("∗")), j), new(
            new(-frame.Syzygy.Window.Last, -frame.Syzygy.Window.First), j => frame.Syzygy[-j].Shift(j).Transpose()));

        section = "Symmetries";
        Add("Phi", Applied(Identifier("Phi"), Identifier("I")), frame.Infinitesimals);
        if (frame.FirstIntegrals.Length > 0)
        {
            Add("F", Identifier("F"), Matrix.Row(frame.FirstIntegrals));
        }
    }

    private static Box Ad(string element) => Applied(FunctionName("Ad"), Identifier(element));

    private Box Typeset(Condition condition)
    {
        if (condition.Equation is [Node left, { TreeSize: < LongestCondition } right])
        {
            return Infix(typesetter.Print(left), "=", typesetter.Print(right));
        }

        Box expression = condition.Expression.TreeSize < LongestCondition
            ? typesetter.Print(condition.Expression)
            : Applied(Identifier("f"), [.. condition.Expression.Symbols().Select(typesetter.Name)]);
        string relation = condition.Requirement switch
        {
            Requirement.Nonzero => "≠",
            Requirement.Positive => ">",
            _ => "≥",
        };
        return Infix(expression, relation, Integer(0));
    }

    private void AddByShift(string name, Func<Box, Box> symbol, ByShift matrices, bool asColumns = false)
    {
        for (int j = matrices.Window.First; j <= matrices.Window.Last; j++)
        {
            Add($"{name}[{j.Text()}]", symbol(Integer(j)), matrices[j], asColumn: asColumns);
        }
    }

    private List<string> Add(string name, Box symbol, Node value, string? key = null) => Add(
        name, symbol, [value], (printer, values) => printer.Print(values[0]), (setter, values) => setter.Print(values[0]), key);

    /// <summary>Adds a matrix. A long row reads better on the page as a transposed column.</summary>
    private void Add(string name, Box symbol, Matrix<Node> matrix, Node? scale = null, bool asColumn = false)
    {
        if (matrix.Entries.Length == 0)
        {
            byKey[name] = [];
            return;
        }

        Add(name, symbol, [.. matrix.Entries, scale ?? matrix[0, 0].Graph.One], Print, Set);

        Matrix<Node> Shown(Node[] values) => new(matrix.Rows, matrix.Columns, (i, j) => values[(i * matrix.Columns) + j]);

        string Print(LinearPrinter printer, Node[] values) =>
            (values[^1].IsOne ? "" : printer.Inner(values[^1]) + " * ") + printer.Print(Shown(values));

        Box Set(Typesetter setter, Node[] values)
        {
            Box entries = asColumn && matrix.Columns > 1
                ? Superscript(setter.Print(Shown(values).Transpose()), Upright("T"))
                : setter.Print(Shown(values));
            return values[^1].IsOne ? entries : Phrase(setter.Inner(values[^1]), entries);
        }
    }

    /// <summary>Adds a formula in some values, and a line for each abbreviation that it needs.</summary>
    private List<string> Add(
        string name, Box symbol, Node[] values, Func<LinearPrinter, Node[], string> print, Func<Typesetter, Node[], Box> set,
        string? key = null)
    {
        var layout = new Abbreviator(values, usersNames);
        var plain = new TextPrinter { Abbreviations = layout.Names };
        var setter = new Typesetter { Abbreviations = layout.Names };
        Script.Add(section, key ?? name, layout, print);
        int first = Entries.Count;
        Entries.Add(
            new(section, key ?? name, $"{name} = {print(plain, layout.Roots)}", Infix(symbol, "=", set(setter, layout.Roots))));
        foreach (Node part in layout.Parts)
        {
            Entries.Add(new(
                section, "", $"where {plain.Inner(part)} = {plain.Print(part)}",
                Phrase(Words("where "), Infix(setter.Inner(part), "=", setter.Print(part)))));
        }

        return byKey[key ?? name] = [.. Entries.Skip(first).Select(entry => entry.Text)];
    }

    internal sealed record Entry(string Section, string Name, string Text, Box Typeset);
}
