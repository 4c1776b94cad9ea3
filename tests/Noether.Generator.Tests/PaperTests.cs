using Noether.Algebra;

namespace Noether.Generator.Tests;

/// <summary>
/// The printed derivation against the formulas of arXiv:1808.03606, with the corrections that docs/mathematics.md lists.
/// Both sides are parsed and compared exactly. Ek and Et stand for the Euler operator.
/// </summary>
public sealed class PaperTests
{
    private static readonly Outcome Paper = Harness.Run("""
        [Geometry(typeof(CentroAffinePlane))] [Lagrangian("kappa*tau")] partial class Linear { }
        [Geometry(typeof(EquiAffinePlane))] [Lagrangian("kappa*tau")] partial class Affine { }
        [Geometry(typeof(ProjectiveLine))] [Lagrangian("kappa^2")] partial class Projective { }
        """);

    [Theory]
    [InlineData(
        "Linear", "Ad(g)", "[[g11*g22 + g12*g21, -g11*g21, g12*g22], [-2*g11*g12, g11^2, -g12^2], [2*g21*g22, -g21^2, g22^2]]")]
    [InlineData("Linear", "rho", "[[y[1]/(x*y[1] - x[1]*y), -x[1]/(x*y[1] - x[1]*y)], [-y, x]]")]
    [InlineData("Linear", "K", "[[kappa, 1/tau], [-tau, 0]]")]
    [InlineData("Linear", "N", "[[-sigma_x, sigma_y[1]/tau^2], [-sigma_y, sigma_x]]")]
    [InlineData("Linear", "H[0]", "[[kappa, 1/tau], [tau, 0]]")]
    [InlineData("Linear", "H[1]", "[[-kappa, 0], [tau, kappa]]")]
    [InlineData("Linear", "H[2]", "[[0, -tau/tau[1]^2], [0, 0]]")]
    [InlineData("Linear", "EL_x", "kappa*Ek - kappa[-1]*Ek[-1] + tau*Et + tau[-1]*Et[-1]")]
    [InlineData("Linear", "EL_y", "Ek/tau - tau[-2]*Ek[-2]/tau[-1]^2 + kappa[-1]*Et[-1]")]
    [InlineData("Linear", "C[1]", "[0, -tau[-1]*Ek[-1]/tau^2]")]
    [InlineData("Linear", "Phi", "[[1, 0, 0], [0, 0, 1]]")]
    [InlineData("Linear", "Ad(K)", "[[-1, kappa*tau, 0], [-2*kappa/tau, kappa^2, -1/tau^2], [0, -tau^2, 0]]")]
    [InlineData(
        "Linear", "V", "[tau[-1]*Et[-1] - kappa[-1]*Ek[-1], tau[-1]*Ek[-1], kappa[-1]*Et[-1] - tau[-2]*Ek[-2]/tau[-1]^2]")]
    [InlineData("Linear", "F", "[V1^2 + 4*V2*V3]")]
    [InlineData("Affine", "kappa", "(y[1] - y[2])*x + (y[2] - y)*x[1] + (y - y[1])*x[2]")]
    [InlineData(
        "Affine", "tau",
        "(x*(y[1] - y[3]) + x[1]*(y[3] - y) + x[3]*(y - y[1]))/((y[2] - y[3])*x[1] + (y[3] - y[1])*x[2] + (y[1] - y[2])*x[3])")]
    [InlineData("Affine", "K", "[[tau, (1 + tau)/kappa, -tau], [-kappa, -1, kappa], [0, 0, 1]]")]
    [InlineData("Affine", "H[0]", "[[-tau, -(1 + tau)/kappa], [-kappa, -1]]")]
    [InlineData("Affine", "H[1]", "[[1 + tau - kappa/kappa[1], 0], [-kappa, -(1 + tau)]]")]
    [InlineData(
        "Affine", "H[2]", "[[tau, tau*(1 + tau[1])/kappa[1]], [tau*kappa[1] - kappa, tau*tau[1] - kappa*(1 + tau[1])/kappa[1]]]")]
    [InlineData("Affine", "H[3]", "[[-kappa*(kappa[2]*(1 + tau[1]) - kappa[1])/kappa[1]^2, "
        + "-kappa*(kappa[2]*tau[2]*(1 + tau[1]) - kappa[1]*(1 + tau[2]))/(kappa[1]^2*kappa[2])], [0, 0]]")]
    [InlineData("Affine", "Phi", "[[0, 0, 0, 1, 0], [0, 0, 0, 0, 1]]")]
    [InlineData("Affine", "F", "[V1*V4*V5 + V2*V5^2 - V3*V4^2]")]
    [InlineData("Projective", "H[0]", "[-kappa*(kappa - 1)]")]
    [InlineData("Projective", "H[1]", "[-(kappa - 1)]")]
    [InlineData("Projective", "H[2]", "[kappa*(kappa[1] - 1)/kappa[1]]")]
    [InlineData("Projective", "H[3]", "[kappa*(kappa - 1)*kappa[1]*(kappa[2] - 1)/(kappa[2]*(kappa[1] - 1))]")]
    [InlineData("Projective", "C[2]", "[kappa[-1]*(kappa[-1] - 1)*kappa*(kappa[1] - 1)/(kappa[1]*(kappa - 1))*Ek[-1]]")]
    [InlineData("Projective", "Phi", "[1, 1, -1/4]")]
    public void A_derived_formula_is_the_papers(string type, string name, string expected)
    {
        List<Formula> lines =
            [.. Paper.Create<IMovingFrame>(type).Derivation.Formulas.SkipWhile(formula => formula.Name != name)];
        var names = new Names(new Graph(new WorkBudget(Limits.Work)));
        foreach (Formula line in lines.Skip(1).TakeWhile(line => line.Text.StartsWith("where ", StringComparison.Ordinal)))
        {
            string[] where = line.Text[6..].Split(" = ");
            names.Abbreviations[where[0]] = names.Bind(Parser.Expression(where[1]));
        }

        Node[] derived = names.Entries(lines[0].Text[(name.Length + 3)..]), printed = names.Entries(
            expected.Replace("Ek", "E_kappa").Replace("Et", "E_tau"));
        var exact = new Evaluation(new Field(derived[0].Graph));
        Assert.Equal(printed.Length, derived.Length);
        Assert.All(
            derived.Zip(printed),
            pair => Assert.True(exact.Of(pair.First - pair.Second).IsZero, $"{pair.First} is not {pair.Second}"));
    }

    [Theory]
    [InlineData(-0.3)]
    [InlineData(2.5)]
    public void The_projective_K_is_the_papers_up_to_sign(double kappa)
    {
        double[] k = new double[4], j = [1, 0.5, -((6 * kappa) + 2) / (kappa - 1), 1];
        Paper.Create<IMovingFrame>("Projective").MaurerCartan(Sequence.FromRows([[kappa]]), 0, k);
        OriginalVariables.AssertClose(
            [.. j.Select(entry => Math.Sign(k[0]) * Math.Sqrt((kappa - 1) / (4 * kappa)) * entry)], k, 1e-14);
    }

    private sealed class Names(Graph graph) : Binder(graph)
    {
        public Dictionary<string, Node> Abbreviations { get; } = [];

        public Node[] Entries(string text)
        {
            string matrix = text.StartsWith("[[", StringComparison.Ordinal) ? text : text[0] == '[' ? $"[{text}]" : $"[[{text}]]";
            return [.. Parser.Rows(matrix).SelectMany(row => row).Select(Bind)];
        }

        protected override Node BindName(NameSyntax name) =>
            Abbreviations.GetValueOrDefault(name.Name) ?? Graph.Leaf(new(SymbolKind.Invariant, name.Name, 0, name.Shift ?? 0));

        protected override Node BindUnknownCall(CallSyntax call) => throw new InvalidOperationException(call.Function.Name);
    }
}
