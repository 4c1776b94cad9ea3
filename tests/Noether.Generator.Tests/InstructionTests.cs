using System.Numerics;
using System.Reflection;
using Noether.Algebra;
using Noether.CodeGen;
using Buffer = Noether.CodeGen.Buffer;

namespace Noether.Generator.Tests;

/// <summary>
/// Whatever the passes do, a method computes what its instructions say. The graphs' own evaluation is the judge.
/// </summary>
public sealed class InstructionTests
{
    private const int Inputs = 4, Outputs = 6, Seeds = 8;

    private static readonly Tuning[] Tunings =
    [
        Tuning.Plain, Tuning.Hot, Tuning.Hot with { Schedule = Schedule.Latency },
        Tuning.Hot with { Schedule = Schedule.Throughput },
        Tuning.Hot with { Schedule = Schedule.Latency, HasLanes = true },
    ];

    private readonly Graph graph = new(new WorkBudget(Limits.Work));

    private delegate void Kernel<T>(ReadOnlySpan<T> input, Span<T> output);

    [Fact]
    public void Random_expressions_keep_their_values_under_every_tuning()
    {
        double[] input = [0.3, 0.7, 1.1, 1.9];
        Node[][] formulas = [.. Enumerable.Range(0, Seeds).Select(RandomFormulas)];
        Type kernels = Compile(Tunings.SelectMany((tuning, t) => formulas.Select((outputs, seed) =>
        {
            (MethodBuilder code, Buffer source, Buffer target) = Begin($"M{t}_{seed}", tuning);

            // A variable is what the schedule for latency looks for.
            Variable carried = code.Declare("carried", code.Load(source, 0));
            code.Bind(symbol => symbol.Index == 0 ? carried.Value : code.Load(source, symbol.Index));
            code.Store(target, 0, outputs);
            return code;
        })));
        var sample = new Sample(symbol => input[symbol.Index]);
        for (int t = 0; t < Tunings.Length; t++)
        {
            for (int seed = 0; seed < Seeds; seed++)
            {
                double[] values = Tunings[t].HasLanes
                    ? [.. Run(kernels, $"M{t}_{seed}", Array.ConvertAll(input, x => new Vector<double>(x))).Select(lanes =>
                        lanes[1])]
                    : Run(kernels, $"M{t}_{seed}", input);
                Assert.All(formulas[seed], (formula, i) =>
                    Assert.Equal(sample[formula], values[i], 1e-10 * (1 + Math.Abs(values[i]))));
            }
        }
    }

    [Fact]
    public void A_leaf_keeps_the_value_that_it_had_when_it_was_read()
    {
        (MethodBuilder code, Buffer input, Buffer output) = Begin("M", Tuning.Hot);
        Variable a = code.Declare("a", code.Load(input, 0)), b = code.Declare("b", code.Load(input, 1));
        Node first = a.Value, doubled = code.Compute(2 * b.Value);
        code.For("i", "0", "5", () => code.Assign([a, b], [b.Value, a.Value + b.Value + first]));
        code.Store(output, 0, [a.Value, b.Value, first, doubled]);

        // Each store overwrites what a load that is still to be used has read, once through a slice.
        Node third = code.Load(output, 2), fourth = code.Load(output, 3);
        code.Store(code.Slice("tail", output, "3", 3), 0, graph.Zero);
        code.Accumulate(output, 2, graph.One);
        code.Store(output, 4, [third, fourth]);

        (double x, double y) = (1, 10);
        for (int i = 0; i < 5; i++)
        {
            (x, y) = (y, x + y + 1);
        }

        Assert.Equal([x, y, 2, 0, 1, 20], Run<double>(Compile([code]), "M", [1, 10]));
    }

    [Fact]
    public void What_is_shared_is_computed_once_and_what_is_unused_not_at_all()
    {
        (MethodBuilder code, Buffer input, Buffer output) = Begin("M", Tuning.Plain);
        Node[] x = code.Load(input, 0, 3, "x");
        code.Keep(x[2].Apply(Function.Exp), "unused");
        Node divisor = x[2] + 1;
        code.Store(
            output, 0,
            [x[0] / divisor, x[1] / divisor, x[0].Apply(Function.Sin), x[0].Apply(Function.Cos), x[1].Pow(4), x[1].Pow(2)]);
        OperationCount count = OperationCount.Of(code.Build().Body);
        Assert.Equal((1, 4, 1, 1), (count.Additions, count.Multiplications, count.Divisions, count.Calls));
    }

    [Fact]
    public void What_a_loop_does_not_change_is_computed_before_it()
    {
        MethodBuilder Recurrence()
        {
            (MethodBuilder code, Buffer input, Buffer output) = Begin("M", Tuning.Hot with { Hoists = true });
            Node[] x = [.. code.Load(input, 0, 3, "x").Select(value => code.Compute(value))];
            Variable carried = code.Declare("carried", x[0]);
            code.For("i", "0", "3", () => code.Assign(carried, (carried.Value * x[1] / x[2]) + x[1].Apply(Function.Exp)));
            code.Store(output, 0, carried.Value);
            return code;
        }

        Instruction loop = Recurrence().Build().Body.Instructions.Single(instruction => instruction.Opcode == Opcode.Loop);
        OperationCount count = OperationCount.Of(loop.Body!);
        Assert.Equal((1, 1, 0, 0), (count.Additions, count.Multiplications, count.Divisions, count.Calls));
        double expected = Enumerable.Range(0, 3).Aggregate(0.3, (value, _) => (value * 0.7 / 1.1) + Math.Exp(0.7));
        Assert.Equal(expected, Run<double>(Compile([Recurrence()]), "M", [0.3, 0.7, 1.1])[0], 1e-14);
    }

    [Fact]
    public void A_string_literal_holds_any_text()
    {
        const string Text = "\"\\\n\r\t\0\u0085\u2028\u202e\ud800 κ {x} */";
        Assert.Equal(
            Text, Harness.Run($"static class C {{ public static string M() => {Literals.Of(Text)}; }}").Call<string>("C", "M"));
    }

    private static Type Compile(IEnumerable<MethodBuilder> methods)
    {
        var type = new TypeModel(null, new(["static class Model"]), "Model", "Model", new([]), new([]));
        GeneratedFile file = KernelFile.Write(
            type,
            "Test",
            "",
            writer => writer.Line($"public static System.Type Kernels() => typeof({KernelFile.Namespace}.Kernels);"),
            writer => KernelFile.Class(writer, "Kernels", () => methods.ToList().ForEach(writer.Method)));
        return Harness.Run(file.Text).Call<Type>("Model", "Kernels");
    }

    private static T[] Run<T>(Type kernels, string name, T[] input)
    {
        var output = new T[Outputs];
        kernels.GetMethod(name, BindingFlags.Public | BindingFlags.Static, [typeof(ReadOnlySpan<T>), typeof(Span<T>)])!
            .CreateDelegate<Kernel<T>>()(input, output);
        return output;
    }

    private (MethodBuilder Code, Buffer Input, Buffer Output) Begin(string name, Tuning tuning)
    {
        var code = new MethodBuilder(graph, "public static void " + name, tuning);
        return (code, code.Input("input"), code.Output("output"));
    }

    /// <summary>Sums of either sign, products, quotients and calls, built on one another so that they share.</summary>
    private Node[] RandomFormulas(int seed)
    {
        var random = new Random(seed);
        List<Node> pool = [.. Enumerable.Range(0, Inputs).Select(i => graph.Leaf(new(SymbolKind.Invariant, "x" + i, i)))];
        Node Any() => pool[random.Next(pool.Count)];
        Node Positive() => Any().Pow(2) + 1;
        Rational Coefficient() =>
            (random.Next(2) == 0 ? -1 : 1) * (random.Next(2) == 0 ? Rational.One : Rational.Of(random.Next(1, 9), 7));
        while (pool.Count < 30)
        {
            int terms = random.Next(1, 6);
            pool.Add(random.Next(7) switch
            {
                0 or 1 => graph.Sum(
                    [.. Enumerable.Range(0, terms).Select(_ => Any() * Any()), Any(), graph.One],
                    [.. Enumerable.Range(0, terms + 2).Select(_ => Coefficient())]).Apply(Function.Sin),
                2 => Any().Pow(random.Next(1, 4)) * Any() / Positive().Pow(random.Next(1, 4)),
                3 => Any().Apply(random.Next(2) == 0 ? Function.Sin : Function.Cos) - Any(),
                4 => Positive().Root(random.Next(2, 6)),
                5 => graph.Call(Function.Atan2, Any(), Positive()),
                _ => -Any().Apply(Function.Abs) - Positive().Apply(Function.Ln),
            });
        }

        return [.. pool.TakeLast(Outputs)];
    }
}
