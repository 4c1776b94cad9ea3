using Noether.Typesetting;
using static Noether.Algebra.Boxes;

namespace Noether.Frames;

internal sealed partial class FormulaBook
{
    private static Box NoetherConstants => Infix(Identifier("k"), "=", Factors(Identifier("V"), Ad("rho")));

    private void AddProblem(ProblemDerivation problem)
    {
        section = "Lagrangian";
        AddTerms(problem);
        byKey["E"] = [.. problem.EulerNames.SelectMany((name, a) => Add(name.Name, typesetter.Name(name), problem.Euler[a]))];
        Array.ForEach(problem.EulerNames, name => Script.AddEuler(section, name.Name));

        section = "Euler-Lagrange equations";
        byKey["EL"] = [.. problem.Frame.FreeVariables.SelectMany(
            (v, b) => Add("EL_" + v.Name, Labelled("EL", v.Name), problem.Laws.Residual[b]))];
        if (!problem.IsInvariant)
        {
            Array.ForEach(
                problem.Frame.Action.Variables,
                v => Add("G_" + v.Name, Labelled("G", v.Name), problem.PointLaws.Gradient[v.Index]));
            Box inFrame = Infix(Upright("EL"), "⋅", Identifier("sigma"));
            Box inPoints = Infix(Identifier("G"), "⋅", Row(Upright("d"), Identifier("u")));
            Entries.Add(new(
                section,
                "",
                "EL*sigma + G*du = 0 for every motion du of the point, where sigma is du as the frame sees it",
                Infix(Infix(inFrame, "+", inPoints), "=", Integer(0))));
        }

        section = "Conservation laws";
        AddByShift("C", j => Subscript(Identifier("C"), j), problem.Laws.Boundary, asColumns: true);
        Add("V", Identifier("V"), Matrix.Row(problem.Laws.Momentum), asColumn: true);
        if (!problem.IsInvariant)
        {
            AddBalanceLaws(problem);
        }
        else if (problem.Frame.Algebra.Dimension > 0)
        {
            Entries.Add(new(section, "k", "k = V*Ad(rho)", NoetherConstants));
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
                Add(stem + number, Subscript(Identifier(stem), Digits(number)), term.Value);
            }
        }

        Add("L", Identifier("L"), problem.Lagrangian);
        foreach (ProblemTerm term in problem.Terms.Where(term => term.IsConstraint))
        {
            AddConstraint(term, NameOf(term, problem));
        }
    }

    private void AddConstraint(ProblemTerm term, (string Stem, string Number) name)
    {
        Add(name.Stem + name.Number, Subscript(Upright(name.Stem), Digits(name.Number)), [term.Value, term.Offset], Print, Set);

        string Print(LinearPrinter printer, Node[] values)
        {
            string value = printer.Print(values[0]), offset = values[1].IsZero ? "" : printer.Print(values[1]) + " + ";
            string sum = printer is SymPyPrinter ? $"sp.Sum({value}, (n, first, last))" : $"sum({value})";
            return (term.IsSum ? offset + sum : value) + (term.Kind == TermKind.Equality ? "" : " <= 0");
        }

        Box Set(Typesetter setter, Node[] values)
        {
            Box side = setter.Print(values[0]);
            if (term.IsSum)
            {
                side = Phrase(Subscript(Operator("∑"), Identifier("n")), Brackets(side));
                side = values[1].IsZero ? side : Infix(setter.Print(values[1]), "+", side);
            }

            return term.Kind == TermKind.Equality ? side : Infix(side, "≤", Integer(0));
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
                        Applied(Labelled("B", generators[r]), Subscript(Upright(stem), Digits(number))), b);
                }
            }
        }

        Add("P", Identifier("P"), Matrix.Row(problem.PointLaws.Momentum), asColumn: true);
        Entries.Add(new(section, "k", "k = V*Ad(rho) + P", Infix(NoetherConstants, "+", Identifier("P"))));
        for (int r = 0; r < generators.Length; r++)
        {
            (string k, Box typeset) = ("k_" + generators[r], Labelled("k", generators[r]));
            if (problem.Survives[r])
            {
                Entries.Add(new(section, k, $"{k} is constant", Phrase(typeset, Words(" is constant"))));
            }
            else
            {
                Add($"{k}[1] - {k}", Infix(Subscript(typeset, Integer(1)), "−", typeset), problem.PointLaws.Sources[r], k);
            }
        }
    }

    private static (string Stem, string Number) NameOf(ProblemTerm term, ProblemDerivation problem) => term.IsConstraint
        ? ("constraint", (term.Column - problem.Frame.Freedoms + 1).Text())
        : (term.Kind == TermKind.Lagrangian ? "L" : "U", (term.Location.Index + 1).Text());

    private static Box Labelled(string stem, string label) =>
        Superscript(stem.Length > 1 ? Upright(stem) : Identifier(stem), Identifier(label));
}
