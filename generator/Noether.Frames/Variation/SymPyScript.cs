namespace Noether.Frames;

/// <summary>The derivation's formulas as a Python script for SymPy.</summary>
internal sealed class SymPyScript
{
    private const string Opening = """
        # Each formula of the derivation is formulas[name], at site n. A sequence is read as x[n + 1].
        import sympy as sp

        n, first, last = sp.symbols("n first last", integer=True)
        formulas, euler = {}, {}

        def shift(f, j):
            return f.subs(n, n + j)

        def expand_euler(f):
            "Writes out the Euler operator's values, which the equations and the conservation laws only name."
            return f.xreplace({e: shift(euler[e.base], e.indices[0] - n) for e in f.atoms(sp.Indexed) if e.base in euler})

        """;

    private const string EvenFunctions = """
        _s = sp.Dummy("s")
        cosRoot = lambda s, order: sp.diff(sp.cos(sp.sqrt(_s)), _s, order).subs(_s, s)
        atanRoot = lambda s, order: sp.diff(sp.atan(sp.sqrt(_s))/sp.sqrt(_s), _s, order).subs(_s, s)

        """;

    private readonly PythonNames names = new();
    private readonly List<(string Section, string Statement)> statements = [];
    private bool hasEvenFunctions;

    public IEnumerable<string> Lines =>
    [
        .. Opening.Split('\n').Concat(hasEvenFunctions ? EvenFunctions.Split('\n') : []).Select(line => line.TrimEnd('\r')),
        .. names.Definitions,
        .. statements.GroupBy(line => line.Section).SelectMany(
            section => section.Select(line => line.Statement).Prepend("\n# " + section.Key)),
    ];

    public void Add(string section, string name, Abbreviator layout, Func<LinearPrinter, Node[], string> print)
    {
        var printer = new SymPyPrinter(names) { Abbreviations = layout.Names };
        hasEvenFunctions |= Traversal.Order(layout.Roots).Exists(node => node.Is(Function.CosRoot) || node.Is(Function.AtanRoot));
        statements.AddRange(layout.Parts.Select(part => (section, $"{printer.Inner(part)} = {printer.Print(part)}")));
        statements.Add((section, $"formulas[{PythonNames.Quoted(name)}] = sp.S({print(printer, layout.Roots)})"));
    }

    /// <summary>Records that a formula gives the values of the sequence of its name.</summary>
    public void AddEuler(string section, string name) =>
        statements.Add((section, $"euler[{names.Sequence(name)}] = formulas[{PythonNames.Quoted(name)}]"));

    public void Clear() => statements.Clear();
}
