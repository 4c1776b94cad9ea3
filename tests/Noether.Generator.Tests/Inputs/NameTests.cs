using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>What a user calls a variable, an invariant or a member changes no value.</summary>
public class NameTests
{
    private const string Template = """
        [LieGroup("[[cos(#0), -sin(#0), #1], [sin(#0), cos(#0), b], [0, 0, 1]]")]
        [GroupAction("#2 -> cos(#0)*#2 - sin(#0)*#3 + #1", "#3 -> sin(#0)*#2 + cos(#0)*#3 + b")]
        [Normalization("#2[0] = 0", "#3[0] = 0", "#3[1] = 0", "#2[1] > 0")]
        [Invariant("#4", "iota(#2[1])")]
        [Invariant("#5", "atan2(iota(#3[2]), iota(#2[2] - #2[1]))")]
        [Lagrangian("#6*#5^2/#4 + #7[1]*#5*#5[1]")]
        [Constraint("#4 = 0.5", Multiplier = "#8")]
        partial class Model { double @#6 => 3; double[] @#7 { get; } = [.. System.Linq.Enumerable.Repeat(0.25, 20)]; }
        """;

    private static readonly string[] Usual = ["phi", "a", "x", "y", "len", "theta", "W", "Load", "tension"];
    private static readonly Lazy<double[]> Expected = new(() => Results(Usual));

    [Theory]
    [InlineData("site result curve invariants i log column k rho")]
    [InlineData("g K L V N E EL F k")]
    [InlineData("int double ref out this base null true class")]
    [InlineData("var value _ __ await field nameof global __arglist")]
    [InlineData("α β ξ η ℓ θ λ Δ μ")]
    [InlineData("a1 a_1 x1 x_1 x₁ x1_1 x_1_1 x1_m1 X1")]
    [InlineData("Item1 Rest Columns ToString Item2 Equals Instance Guard Model")]
    [InlineData("n e pi sin cos iota sqrt exp ln")]
    [InlineData("角度 é длина ß 长 İ ı ǆ θ̃")]
    [InlineData("w1 w2 sigma sigma_sigma E_w2 V1 g11 K11 E_V1")]
    public void Names_change_nothing(string names) =>
        Assert.Equal(Expected.Value, Results(names.Split(' ')), (a, b) => Math.Abs(a - b) < 1e-9);

    /// <summary>This finds the names in the output itself, so it keeps up with the emitters.</summary>
    [Fact]
    public void Every_name_in_generated_code_may_be_a_member_that_the_Lagrangian_reads()
    {
        string[] names = [.. Harness.Run(Problem("u^4")).Files.Values.SelectMany(text => SyntaxFactory.ParseTokens(text))
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText).Distinct()
            .Except(["u", "x", "n", "Model", "Equals", "GetHashCode", "GetType", "ToString"])
            .Where(name => !name.StartsWith(MemberNames.Private, StringComparison.Ordinal))];
        string members = string.Concat(names.Select((name, i) => $"double @{name} => {i};"));
        var model = Harness.Run(Problem($"u^4*({string.Join(" + ", names)})", type: $"partial class Model {{ {members} }}"))
            .Create<IVariationalProblem>("Model");

        double weight = names.Length * (names.Length - 1) / 2.0;
        Assert.Equal(16 * weight, model.Value());
        Assert.Equal(3 * weight, model.Solve(Sequence.FromRows([[0], [0.8], [2.1], [3]]), [0, 3]).Action, 1e-6);
    }

    [Fact]
    public void An_invariant_named_like_a_derived_matrix_leaves_that_its_name_in_the_derivation()
    {
        Derivation derivation =
            Harness.Run(Problem("K^2", Line.Replace("\"u\"", "\"K\""))).Create<IMovingFrame>("Model").Derivation;
        Assert.Equal("K = [[1, -K], [0, 1]]", derivation["K"].Text);
        Assert.Equal("K = x[1] - x[0]", derivation["invariant K"].Text);
    }

    private static double[] Results(string[] names)
    {
        string source = Enumerable.Range(0, names.Length).Aggregate(Template, (text, i) => text.Replace($"#{i}", names[i]));
        var model = Harness.Run(source).Create<IVariationalProblem>("Model");
        var guess =
            Sequence.FromRows([.. Enumerable.Range(0, 9).Select(i => new[] { 2 * Math.Cos(i / 4.0), 2 * Math.Sin(i / 4.0) })]);
        var solution = model.Solve(guess, [0, 8]);
        Assert.True(solution.Converged);

        double[] momentum = new double[3], frame = new double[9];
        model.Momentum(solution.Invariants, 3, momentum);
        model.Frame(guess, 1, frame);
        return [solution.Action, model.Lagrangian(model.Invariants(guess), 2), .. momentum, .. frame];
    }
}
