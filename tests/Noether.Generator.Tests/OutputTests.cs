using System.CodeDom.Compiler;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator.Tests;

/// <summary>How much is generated, how it is marked, and how to have less of it.</summary>
public sealed class OutputTests
{
    private const string Rod = """
        [Geometry(typeof(EuclideanPlane))]
        [Lagrangian("theta^2/(len + len[1]) + 1000*(len - Rest)^2/Rest")]
        sealed partial class Rod
        {
            public double Rest { get; init; } = 0.11;
        }
        """;

    private const string Line =
        """[Geometry(typeof(EuclideanPlane))][Lagrangian("len^2 + theta^2")] sealed partial class Line;""";

    private static readonly Sequence Arc =
        Sequence.FromRows([.. Enumerable.Range(0, 40).Select(n => new[] { 3 * Math.Sin(n / 30.0), 3 * Math.Cos(n / 30.0) })]);

    [Fact]
    public void The_tutorials_rod_is_no_larger_than_in_the_first_release() =>
        Assert.InRange(Harness.Run(Rod).Files.Values.Sum(Encoding.UTF8.GetByteCount), 1, 351_000);

    [Fact]
    public void A_local_is_named_for_its_operands_or_for_what_it_feeds()
    {
        string[] locals = [.. Harness.Run(Rod).Files.Values
            .SelectMany(text => CSharpSyntaxTree.ParseText(text).GetRoot().DescendantNodes().OfType<VariableDeclaratorSyntax>())
            .Select(local => local.Identifier.ValueText.TrimEnd([.. "0123456789"]))];
        Assert.Superset(new HashSet<string> { "rest", "inverseLenSum", "hessianTerm", "sizeSum" }, locals.ToHashSet());
        Assert.InRange(locals.Count(name => name is "sum" or "term" or "value"), 0, locals.Length / 100);
    }

    [Fact]
    public void Every_member_that_we_add_is_tagged()
    {
        Type line = Harness.Run("[Omit(Parts.March | Parts.Solve)]" + Line).Assembly.GetType("Line")!;
        const BindingFlags All = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance
            | BindingFlags.DeclaredOnly;
        MemberInfo[] added = [.. line.GetMembers(All).Where(member => member is not MethodBase { IsSpecialName: true })];
        Assert.NotEmpty(added);
        Assert.Empty(added.Where(member =>
            !member.IsDefined(typeof(GeneratedCodeAttribute)) && !member.IsDefined(typeof(CompilerGeneratedAttribute)))
                .Select(member => member.Name));
    }

    [Fact]
    public void A_part_that_is_left_out_says_how_to_get_it_back()
    {
        Outcome outcome =
            Harness.Run("[Omit(Parts.Solve | Parts.March | Parts.Vectors | Parts.Numbers | Parts.Derivation)]" + Rod);
        Assert.InRange(outcome.Files.Values.Sum(text => text.Length), 1, 70_000);

        var rod = outcome.Create<IVariationalProblem>("Rod");
        Sequence invariants = rod.Invariants(Arc);
        Assert.Equal(
            Enumerable.Range(0, Arc.Count - 2).Sum(site => rod.Lagrangian(invariants, site)), rod.Action(invariants), 1e-9);
        Dictionary<Parts, Action> calls = new()
        {
            [Parts.Solve] = () => rod.Solve(Arc, [0, 1, 38, 39]),
            [Parts.March] = () => rod.March(invariants.Slice(0, 6), 3),
            [Parts.Numbers] = () => rod.Over<decimal>().Lagrangian(new Sequence<decimal>(2, 3), 0),
            [Parts.Derivation] = () => _ = rod.Derivation,
        };
        Assert.All(calls, call => Assert.EndsWith(
            $"Rod leaves out. To get it back, remove Parts.{call.Key} from that type's [Omit] attribute.",
            Assert.Throws<NotSupportedException>(call.Value).Message));
    }

    [Fact]
    public void Leaving_out_a_part_changes_no_other()
    {
        Dictionary<string, string> whole = Harness.Run(Line).Files;
        Assert.Equal(
            Enum.GetValues<Parts>().Select(p => $"{p} {p:D}"), Enum.GetValues<CodeGen.Parts>().Select(p => $"{p} {p:D}"));
        foreach (Parts part in Enum.GetValues<Parts>().Where(part => part != Parts.None))
        {
            string file = part == Parts.Vectors ? "Ranges" : part.ToString();
            Dictionary<string, string> less = Harness.Run($"[Omit(Parts.{part})]{Line}").Files;
            Assert.True(less.Values.Sum(text => text.Length) < whole.Values.Sum(text => text.Length));
            Assert.Superset(whole.Keys.Where(name => !name.Contains(file)).ToHashSet(), less.Keys.ToHashSet());
        }
    }

    [Fact]
    public void The_attribute_alone_is_told_what_is_missing() =>
        Assert.Equal("NOE007", Assert.Single(Harness.Run("[Omit(Parts.March)] partial class Model;").Diagnostics).Id);
}
