namespace Noether.Frames;

/// <summary>The whole derivation as lines of plain text and LaTeX, in the order of the mathematics.</summary>
internal sealed partial class FormulaBook
{
    private const int LongestExcerpt = 2500, LongestCondition = 200;
    private const string Invariant = "invariant ";

    private readonly TextPrinter text = new();
    private readonly LatexPrinter latex = new();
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
        Add("g", "g", frame.Element);
        for (int r = 0; r < frame.Algebra.Dimension; r++)
        {
            Add("X_" + frame.Algebra.Names[r], $"X_{{{LatexPrinter.Identifier(frame.Algebra.Names[r])}}}",
                frame.Algebra.Basis[r].Map(graph.Constant));
        }

        Add("g*u", "g \\cdot u", Matrix.Row(frame.DeclaredAction));
        Add("Ad(g)", "\\operatorname{Ad}(g)", frame.Adjoint);

        foreach (Node equation in frame.Manifold.AllEquations)
        {
            Entries.Add(new(section, "", $"{text.Print(equation)} = 0 (the manifold)", $"{latex.Print(equation)} = 0"));
        }

        section = "Frame";
        Add("rho", "\\rho", frame.Frame, frame.FrameScale);
        Add("Ad(rho)", "\\operatorname{Ad}(\\rho)", frame.AdjointOf(frame.Frame));

        section = "Invariants";
        foreach (GeneratingInvariant invariant in frame.Invariants)
        {
            string name = invariant.Symbol.Name;
            Add(name, latex.Name(invariant.Symbol), [invariant.Formula], (printer, values) => printer.Print(values[0]),
                Invariant + name);
        }

        AddByShift("I", j => $"I_{{0,{j}}}", frame.NormalizedPoints);

        section = "Domain";
        Condition[] domain = [.. frame.FrameDomain, .. frame.RealFrameDomain, .. frame.CurveDomain, .. frame.InvariantDomain];
        Entries.AddRange(domain.Select(condition => new Entry(section, "", condition.Text, Typeset(condition))));

        section = "Maurer-Cartan matrix";
        Add("K", "K", frame.MaurerCartan, frame.MaurerCartanScale);
        Add("Ad(K)", "\\operatorname{Ad}(K)", frame.AdjointOfMaurerCartan);

        section = "Syzygy";
        Add("N", "N", frame.Curvature);
        AddByShift("H", j => $"H_{{{j}}}", frame.Syzygy);
        AddByShift("H*", j => $"H^{{\\ast}}_{{{j}}}", new(
            new(-frame.Syzygy.Window.Last, -frame.Syzygy.Window.First), j => frame.Syzygy[-j].Shift(j).Transpose()));

        section = "Symmetries";
        Add("Phi", "\\Phi(I)", frame.Infinitesimals);
        if (frame.FirstIntegrals.Length > 0)
        {
            Add("F", "F", Matrix.Row(frame.FirstIntegrals));
        }
    }

    private string Typeset(Condition condition)
    {
        if (condition.Equation is [Node left, { TreeSize: < LongestCondition } right])
        {
            return $"{latex.Print(left)} = {latex.Print(right)}";
        }

        string expression = condition.Expression.TreeSize < LongestCondition
            ? latex.Print(condition.Expression)
            : $"f\\left({string.Join(", ", condition.Expression.Symbols().Select(latex.Name))}\\right)";
        return expression + condition.Requirement switch
        {
            Requirement.Nonzero => " \\neq 0",
            Requirement.Positive => " > 0",
            _ => " \\geq 0",
        };
    }

    private void AddByShift(string name, Func<string, string> latexName, ByShift matrices, bool asColumns = false)
    {
        for (int j = matrices.Window.First; j <= matrices.Window.Last; j++)
        {
            Add($"{name}[{j.Text()}]", latexName(j.Text()), matrices[j], asColumn: asColumns);
        }
    }

    private List<string> Add(string name, string latexName, Node value) =>
        Add(name, latexName, [value], (printer, values) => printer.Print(values[0]));

    /// <summary>Adds a matrix. A long row reads better on the page as a transposed column.</summary>
    private void Add(string name, string latexName, Matrix<Node> matrix, Node? scale = null, bool asColumn = false)
    {
        if (matrix.Entries.Length == 0)
        {
            byKey[name] = [];
            return;
        }

        Add(name, latexName, [.. matrix.Entries, scale ?? matrix[0, 0].Graph.One], (printer, values) =>
        {
            var shown = new Matrix<Node>(matrix.Rows, matrix.Columns, (i, j) => values[(i * matrix.Columns) + j]);
            (Node factor, bool isLatex) = (values[values.Length - 1], printer is LatexPrinter);
            bool transposes = isLatex && asColumn && matrix.Columns > 1;
            return (factor.IsOne ? "" : printer.Inner(factor) + (isLatex ? " " : " * "))
                + (transposes ? printer.Print(shown.Transpose()) + "^{\\mathrm{T}}" : printer.Print(shown));
        });
    }

    private List<string> Add(
        string name, string latexName, Node[] values, Func<Printer, Node[], string> print, string? key = null)
    {
        var layout = new Abbreviator(values, usersNames);
        Printer plain = new TextPrinter { Abbreviations = layout.Names },
            typeset = new LatexPrinter { Abbreviations = layout.Names };
        Script.Add(section, key ?? name, layout, print);
        int first = Entries.Count;
        Entries.Add(
            new(section, key ?? name, $"{name} = {print(plain, layout.Roots)}", $"{latexName} = {print(typeset, layout.Roots)}"));
        foreach (Node part in layout.Parts)
        {
            Symbol symbol = layout.Names[part];
            Entries.Add(new(
                section, "", $"where {text.Name(symbol)} = {plain.Print(part)}",
                $"\\text{{where }} {latex.Name(symbol)} = {typeset.Print(part)}"));
        }

        return byKey[key ?? name] = [.. Entries.Skip(first).Select(entry => entry.Text)];
    }

    internal sealed record Entry(string Section, string Name, string Text, string Latex);
}
