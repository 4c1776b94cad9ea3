using System.Text;
using Noether.CompilerServices;
using Noether.Typesetting;

namespace Noether;

/// <summary>Everything that was derived from a declaration, as formulas to read or to paste into a paper.</summary>
public sealed class Derivation
{
    private readonly Dictionary<Formula, Box> layouts = [];
    private readonly string script;

    internal Derivation(FormulaTable table, string script)
    {
        (Formula Formula, Box Layout)[] lines = table.Read();
        Array.ForEach(lines, line => layouts[line.Formula] = line.Layout);
        (Formulas, this.script) = (Array.ConvertAll(lines, line => line.Formula).AsReadOnly(), script);
    }

    /// <summary>The formulas, in the order of the mathematics.</summary>
    public IReadOnlyList<Formula> Formulas { get; }

    /// <summary>The formula that defines a name, such as <c>K</c>, <c>H[1]</c> or <c>V</c>.</summary>
    /// <param name="name">A <see cref="Formula.Name"/>.</param>
    /// <exception cref="KeyNotFoundException">No formula has that name.</exception>
    public Formula this[string name] => Formulas.FirstOrDefault(formula => formula.Name == name)
        ?? throw new KeyNotFoundException(
            $"No formula is named '{name}'. "
            + $"The names are {string.Join(", ", Formulas.Select(f => f.Name).Where(n => n.Length > 0))}.");

    /// <summary>
    /// A complete LaTeX document that needs only <c>amsmath</c> and <c>graphicx</c>. Wide formulas shrink to the page.
    /// </summary>
    public string ToLatex()
    {
        var latex = new StringBuilder("""
            \documentclass{article}
            \usepackage{amsmath,graphicx}
            \setcounter{MaxMatrixCols}{20}
            \addtolength{\textwidth}{4cm}\addtolength{\oddsidemargin}{-2cm}
            \renewcommand{\arraystretch}{1.5}
            \newsavebox{\formulabox}
            \newcommand{\formula}[1]{\sbox{\formulabox}{$\displaystyle #1$}%
              \[\ifdim\wd\formulabox>\linewidth\resizebox{\linewidth}{!}{\usebox{\formulabox}}\else\usebox{\formulabox}\fi\]}
            \begin{document}

            """.ReplaceLineEndings("\n"));
        foreach (IGrouping<string, Formula> section in Formulas.GroupBy(formula => formula.Section))
        {
            latex.Append("\n\\section*{").Append(section.Key).Append("}\n");
            foreach (Formula formula in section)
            {
                latex.Append("\\formula{").Append(formula.Latex).Append("}\n");
            }
        }

        return latex.Append("\n\\end{document}\n").ToString();
    }

    /// <summary>One formula as a <c>math</c> element, which a browser typesets with no script and no special font.</summary>
    /// <param name="formula">One of <see cref="Formulas"/>.</param>
    /// <exception cref="ArgumentException">The formula is not one of this derivation's.</exception>
    public string ToMathML(Formula formula)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return layouts.TryGetValue(formula, out Box? layout)
            ? $"<math>{MathMLWriter.Write(layout)}</math>"
            : throw new ArgumentException("The formula is not one of this derivation's.", nameof(formula));
    }

    /// <summary>
    /// A Python script that needs only SymPy, and leaves each formula in a dictionary: <c>formulas["K"]</c>. Its numbers are
    /// exact.
    /// </summary>
    public string ToSymPy() => script.ReplaceLineEndings("\n") + "\n";

    /// <summary>The derivation as plain text.</summary>
    public override string ToString() => string.Join(
        "\n",
        Formulas.GroupBy(formula => formula.Section)
            .Select(section => $"{section.Key}\n{string.Concat(section.Select(f => $"  {f.Text}\n"))}"));
}
