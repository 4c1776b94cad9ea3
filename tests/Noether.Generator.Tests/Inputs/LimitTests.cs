using Noether.Algebra;
using Noether.Frames;
using static Noether.Generator.Tests.Inputs.Declarations;

namespace Noether.Generator.Tests.Inputs;

/// <summary>
/// Past a limit comes a diagnostic, and below it cost is in proportion to length. The generator runs on a small stack here.
/// </summary>
public class LimitTests
{
    private static readonly FrameDeclaration Translations =
        new("[[1, a], [0, 1]]", new([]), null, new(["x -> x + a"]), new(["x = 0"]), new(["u"]), new(["x[1] - x"]));

    [Theory]
    [InlineData("(", ")")]
    [InlineData("sin(", ")")]
    [InlineData("-", "")]
    [InlineData("√", "")]
    [InlineData("u^", "")]
    [InlineData("{1 + 1/", "}")]
    public void Deep_nesting_is_refused(string opening, string closing) =>
        AssertRefused(Problem(Repeat(opening, 50_000) + "u" + Repeat(closing, 50_000)), "NOE016", "nested more than 100 deep");

    [Theory]
    [InlineData("u[«33»]", "A shift may be at most 32")]
    [InlineData("u[«n - 99999999999999999999»]", "A shift may be at most 32")]
    [InlineData("«u_99999999999999999999»", "A shift may be at most 32")]
    [InlineData("«u₋₃₃»", "A shift may be at most 32")]
    [InlineData("1 + «u^1001»", "An exponent may be at most 1000")]
    [InlineData("1 + «(u^1000)^1000»", "An exponent may be at most 1000")]
    [InlineData("u*9^«9^9^9»", "An exponent may be at most 1000")]
    [InlineData("u*«1e2001»", "more than 2000 digits")]
    [InlineData("u*«1e-99999999999»", "more than 2000 digits")]
    [InlineData("u*«(10^1000)^1000»", "more than 2000 digits")]
    public void A_large_shift_exponent_or_number_is_refused(string lagrangian, string message) =>
        AssertMistake(Problem(lagrangian), "NOE016", message);

    [Fact]
    public void A_long_text_is_refused() =>
        AssertRefused(Problem("u" + Repeat("+u", 250_000)), "NOE016", "longer than 500000 characters");

    [Fact]
    public void Large_groups_and_actions_are_refused()
    {
        string Rows(int size) =>
            $"[{string.Join(", ", Enumerable.Range(0, size).Select(i => $"[{Join(", ", size, j => $"a{i}{j}")}]"))}]";
        AssertRefused(Problem("u", Line.Replace("[[1, a], [0, 1]]", Rows(9))), "NOE016", "at most 8 rows");
        AssertRefused(Problem("u", Line.Replace("[[1, a], [0, 1]]", Rows(5))), "NOE016", "at most 16 dimensions");
        AssertRefused(
            Problem("u", Line.Replace("x + a\"", "x + a\", " + Join(", ", 32, i => $"\"y{i} -> y{i}\""))),
            "NOE016", "at most 32 variables");
        AssertRefused(Problem("u", Line.Replace("x = 0", "x + x[12] = 0")), "NOE016", "at most 12 points");
    }

    [Fact]
    public void Endless_algebra_is_cut_off() =>
        AssertRefused(
            Problem("u", Line.Replace("x[1] - x", Join(" + ", 500, i => $"1/(x[1] - x + {i}e90)"))),
            "NOE017", "work limit");

    [Fact]
    public void A_polynomial_of_high_degree_does_not_overflow_the_stack() =>
        AssertRefused(Problem("u", Line.Replace("x[1] - x", "(x[1] - x + 1)^600 + 1")), "NOE017", "work limit");

    [Theory]
    [InlineData(" + ", "sin(#*u)/#")]
    [InlineData(" + ", "u/#/(# + 1)")]
    [InlineData(" + ", "1/((x[2] - x)^2 + #)")]
    [InlineData("*", "(1 + u/#)")]
    public void Ten_times_the_length_costs_about_ten_times_as_much(string separator, string term)
    {
        (long Work, long Size) Cost(int terms)
        {
            var budget = new WorkBudget(Limits.Work);
            string lagrangian = Join(separator, terms, i => term.Replace("#", $"{i}"));
            FrameDerivation frame = FrameDeriver.Derive(Translations, default).In(new Graph(budget));
            var problem = new ProblemDerivation(new(new([lagrangian]), new([]), new([]), new([]), new([])), frame);
            var type = new TypeModel(null, new(["partial class Model"]), "Model", "Model", new([]), new([]));
            long size = new Emission(type, frame, problem).Files().Sum(file => file.Text.Length);
            return (budget.Spent, size);
        }

        var (small, large) = (Cost(40), Cost(400));
        Assert.InRange(large.Work, small.Work, 12 * small.Work);
        Assert.InRange(large.Size, small.Size / 2, 12 * small.Size);
    }

    [Fact]
    public void Nesting_and_shifts_at_the_limit_compile_and_run()
    {
        string lagrangian = Repeat("sin(", Limits.Nesting - 1) + "u" + Repeat(")", Limits.Nesting - 1) + " + u[32]*u[-32]^1000";
        var model = RunOnSmallStack(Problem(lagrangian)).Create<IVariationalProblem>("Model");
        double expected = Enumerable.Range(1, Limits.Nesting - 1).Aggregate(1.0, (inner, _) => Math.Sin(inner)) + 1;
        Assert.Equal(expected, model.Lagrangian(Sequence.FromRows([.. Enumerable.Repeat(new[] { 1.0 }, 65)]), 32), 1e-12);
    }

    [Fact]
    public void Hundreds_of_distinct_terms_compile_and_run()
    {
        var model = RunOnSmallStack(Problem(Join(" + ", 400, i => $"(u - {i})^2"))).Create<IVariationalProblem>("Model");
        static double Exact(double u) => Enumerable.Range(1, 400).Sum(i => (u - i) * (u - i));
        Assert.Equal(Exact(2), model.Value());
        Assert.Equal(3 * Exact(1), model.Solve(Sequence.FromRows([[0], [0.8], [2.1], [3]]), [0, 3]).Action, 1e-4);
    }

    [Fact]
    public void Values_past_the_limit_on_locals_go_into_arrays()
    {
        const int Terms = 1400;
        Outcome outcome = RunOnSmallStack(Problem(
            Join(" + ", Terms, i => $"sqrt(u^2 + {i})"),
            Line + "[Omit(Parts.Solve | Parts.Vectors | Parts.Numbers | Parts.Derivation)]"));
        Assert.Contains(outcome.Files.Values, text => text.Contains($"{Identifiers.Spill}1 = new double["));

        var model = outcome.Create<IVariationalProblem>("Model");
        static double Exact(double u) => Enumerable.Range(1, Terms).Sum(i => Math.Sqrt((u * u) + i));
        Assert.Equal(Exact(2), model.Value(), 1e-8);
        Assert.Equal(2, model.March(Sequence.FromRows([[2], [2], [2]]), 2).Invariants[4, 0], 1e-9);
    }

    [Fact]
    public void Cancellation_stops_the_algebra_at_its_next_step()
    {
        using var source = new CancellationTokenSource();
        var budget = new WorkBudget(long.MaxValue, source.Token);
        var field = new Field(new Graph(budget));
        Node[] x = [.. Enumerable.Range(0, 12).Select(i => field.Graph.Leaf(new Symbol(SymbolKind.Point, "x", 0, i)))];
        long spent = 0;
        var evaluation = new Evaluation(field, symbol =>
        {
            source.Cancel();
            spent = budget.Spent;
            return null;
        });

        Node endless = field.Graph.Sum(x).Pow(1000) + 1;
        Assert.Throws<OperationCanceledException>(() => budget.Attempt(long.MaxValue / 2, () => evaluation.Of(endless)));
        Assert.Equal(spent, budget.Spent);
    }

    [Theory]
    [InlineData("u^3")]
    [InlineData("u^3 + (x[1] - x)^2")]
    public void A_cancelled_derivation_is_no_mistake_and_is_not_remembered(string lagrangian)
    {
        var deriver = new Deriver();
        var type = new TypeModel(null, new(["partial class Model"]), "Model", "Model", new([]), new([]));
        var model = new Model(type, Translations, new(new([lagrangian]), new([]), new([]), new([]), new([])), null);
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => deriver.Derive(model, cancelled));
        Assert.Null(deriver.Derive(model with { Problem = null }, default).Error);
        Assert.Throws<OperationCanceledException>(() => deriver.Derive(model, cancelled));
        Assert.Null(deriver.Derive(model, default).Error);
        Assert.Equal(2, deriver.FrameDerivations);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Join(string separator, int count, Func<int, string> item) =>
        string.Join(separator, Enumerable.Range(1, count).Select(item));

    private static void AssertRefused(string source, string id, string message)
    {
        var diagnostic = Assert.Single(RunOnSmallStack(source).Diagnostics);
        Assert.Contains(message, diagnostic.Message());
        Assert.Equal(id, diagnostic.Id);
    }

    private static Outcome RunOnSmallStack(string source)
    {
        var run = new Task<Outcome>(() => Harness.Run(source));
        new Thread(run.RunSynchronously, maxStackSize: 512 * 1024).Start();
        return run.GetAwaiter().GetResult();
    }
}
