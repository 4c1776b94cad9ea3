namespace Noether.Frames;

internal sealed partial class FormulaBook
{
    private void AddProblem(ProblemDerivation problem)
    {
        section = "Lagrangian";
        AddTerms(problem);
        byKey["E"] = [.. problem.EulerNames.SelectMany((name, a) => Add(name.Name, latex.Name(name), problem.Euler[a]))];
        Array.ForEach(problem.EulerNames, name => Script.AddEuler(section, name.Name));

        section = "Euler-Lagrange equations";
        byKey["EL"] = [.. problem.Frame.FreeVariables.SelectMany(
            (v, b) => Add("EL_" + v.Name, Labelled("EL", v.Name), problem.Laws.Residual[b]))];
        if (!problem.IsInvariant)
        {
            Array.ForEach(
                problem.Frame.Action.Variables,
                v => Add("G_" + v.Name, Labelled("G", v.Name), problem.PointLaws.Gradient[v.Index]));
            Entries.Add(new(
                section,
                "",
                "EL*sigma + G*du = 0 for every motion du of the point, where sigma is du as the frame sees it",
                @"\mathrm{EL} \cdot \sigma + G \cdot \dot{u} = 0"));
        }

        section = "Conservation laws";
        AddByShift("C", j => $"C_{{{j}}}", problem.Laws.Boundary, asColumns: true);
        Add("V", "V", Matrix.Row(problem.Laws.Momentum), asColumn: true);
        if (!problem.IsInvariant)
        {
            AddBalanceLaws(problem);
        }
        else if (problem.Frame.Algebra.Dimension > 0)
        {
            Entries.Add(new(section, "k", "k = V*Ad(rho)", @"k = V\,\operatorname{Ad}(\rho)"));
        }
    }

    /// <summary>Lagrangians are L1, L2 and so on, and external terms U1, U2. L is the sum of those that are invariant.</summary>
    private void AddTerms(ProblemDerivation problem)
    {
        foreach (ProblemTerm term in problem.Terms.Where(term => !term.IsConstraint))
        {
            if (!term.IsInvariant || problem.Terms.Count(other => !other.IsConstraint) > 1)
            {
                (string stem, string number) = NameOf(term, problem);
                Add(stem + number, $"{stem}_{{{number}}}", term.Value);
            }
        }

        Add("L", "L", problem.Lagrangian);
        foreach (ProblemTerm term in problem.Terms.Where(term => term.IsConstraint))
        {
            (string stem, string number) = NameOf(term, problem);
            Add(stem + number, $@"\mathrm{{{stem}}}_{{{number}}}", [term.Value, term.Offset], (printer, values) =>
            {
                string value = printer.Print(values[0]), offset = values[1].IsZero ? "" : printer.Print(values[1]) + " + ";
                string sum = printer switch
                {
                    LatexPrinter => $@"\sum_{{n}} \left({value}\right)",
                    SymPyPrinter => $"sp.Sum({value}, (n, first, last))",
                    _ => $"sum({value})",
                };
                return (term.IsSum ? offset + sum : value)
                    + (term.Kind == TermKind.Equality ? "" : printer is LatexPrinter ? @" \le 0" : " <= 0");
            });
        }
    }

    private void AddBalanceLaws(ProblemDerivation problem)
    {
        string[] generators = problem.Frame.Algebra.Names;
        foreach (ProblemTerm term in problem.Terms)
        {
            for (int r = 0; r < generators.Length; r++)
            {
                if (term.Divergences[r] is { IsZero: false } b && NameOf(term, problem) is var (stem, number))
                {
                    Add($"B_{generators[r]}({stem}{number})",
                        $@"{Labelled("B", generators[r])}\left(\mathrm{{{stem}}}_{{{number}}}\right)", b);
                }
            }
        }

        Add("P", "P", Matrix.Row(problem.PointLaws.Momentum), asColumn: true);
        Entries.Add(new(section, "k", "k = V*Ad(rho) + P", @"k = V\,\operatorname{Ad}(\rho) + P"));
        for (int r = 0; r < generators.Length; r++)
        {
            (string k, string typeset) = ("k_" + generators[r], Labelled("k", generators[r]));
            if (problem.Survives[r])
            {
                Entries.Add(new(section, k, $"{k} is constant", $@"{typeset} \text{{ is constant}}"));
            }
            else
            {
                Add($"{k}[1] - {k}", $"{typeset}_{{1}} - {typeset}", [problem.PointLaws.Sources[r]],
                    (printer, sum) => printer.Print(sum[0]), k);
            }
        }
    }

    private static (string Stem, string Number) NameOf(ProblemTerm term, ProblemDerivation problem) => term.IsConstraint
        ? ("constraint", (term.Column - problem.Frame.Freedoms + 1).Text())
        : (term.Kind == TermKind.Lagrangian ? "L" : "U", (term.Location.Index + 1).Text());

    private static string Labelled(string stem, string label) =>
        $"{(stem.Length > 1 ? $@"\mathrm{{{stem}}}" : stem)}^{{{LatexPrinter.Identifier(label)}}}";
}
