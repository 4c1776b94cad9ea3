using Noether.IO.Reports;

namespace Noether.IO;

/// <summary>
/// One HTML page with a curve, its measurements and the typeset derivation. It needs no network and no scripts.
/// </summary>
/// <param name="model">
/// The declaration. With a Lagrangian, the page also shows the action, the residual and the Noether constants.
/// </param>
/// <param name="curve">The points; or null, for the derivation alone.</param>
public sealed class Report(IMovingFrame model, Sequence? curve = null)
{
    private readonly IMovingFrame model = model ?? throw new ArgumentNullException(nameof(model));

    /// <summary>The page's heading. The default is the name of the model's type.</summary>
    public string Title { get; set; } = model.GetType().Name;

    /// <summary>
    /// The invariants as a solver returned them; needed with constraints. By default they are measured on the curve.
    /// </summary>
    public Sequence? Invariants { get; set; }

    /// <summary>Whether the last point is followed by the first, which it does not repeat.</summary>
    public bool Closed { get; set; }

    /// <summary>Paragraphs of plain text to stand under the heading.</summary>
    public IList<string> Notes { get; } = [];

    /// <summary>Pictures to follow the standard ones.</summary>
    public IList<Figure> Figures { get; } = [];

    private SolveResult? Result { get; init; }

    /// <summary>A report of what a solver returned, which adds its verdict, the reactions and the active bounds.</summary>
    /// <param name="model">The problem that was solved.</param>
    /// <param name="result">The outcome.</param>
    /// <param name="closed">Whether the curve was solved as a closed one.</param>
    public static Report Of(IVariationalProblem model, SolveResult result, bool closed = false)
    {
        ArgumentNullException.ThrowIfNull(result);
        Sequence? curve = result.Converged ? result.Curve : null;
        return new Report(model, curve) { Invariants = result.Invariants, Closed = closed, Result = result };
    }

    /// <summary>The page.</summary>
    /// <exception cref="DomainException">The curve leaves the frame's domain.</exception>
    public string ToHtml()
    {
        var page = new HtmlPage(Title);
        foreach (string note in Notes)
        {
            page.Paragraph(note);
        }

        if (Result is not null)
        {
            ForcesSection.Write(page, model.Shape, Result);
        }

        if (curve is null)
        {
            page.Figures(Figures);
        }
        else
        {
            Sequence invariants = Invariants ?? (Closed ? Periodic.Invariants(model, curve) : model.Invariants(curve));
            SolutionSection.Write(page, model, curve, invariants, Closed, Result, Figures);
        }

        page.Heading(2, "Derivation");
        foreach (IGrouping<string, Formula> section in model.Derivation.Formulas.GroupBy(formula => formula.Section))
        {
            page.Heading(3, section.Key);
            foreach (Formula formula in section)
            {
                page.Formula(model.Derivation, formula);
            }
        }

        return page.ToString();
    }

    /// <summary>Writes the page. A missing folder is made.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="DomainException">The curve leaves the frame's domain.</exception>
    public void Save(string path) => OutputFile.Write(path, ToHtml());
}
