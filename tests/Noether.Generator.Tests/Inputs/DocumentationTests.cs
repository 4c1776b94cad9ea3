using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Noether.Algebra;
using Noether.Frames;

namespace Noether.Generator.Tests.Inputs;

/// <summary>The manual's pages on diagnostics and limits say what the generator does.</summary>
public class DocumentationTests
{
    public static TheoryData<string> Ids => [.. Descriptors.All.Select(descriptor => descriptor.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_section_has_a_wrong_example_that_gets_its_diagnostic_and_a_right_one_that_gets_none(string id)
    {
        string title = Descriptors.All.Single(descriptor => descriptor.Id == id).Title.ToString(null);
        string section = Assert.Single(
            Read("docs/diagnostics.md").Split("\n## "), part => part.StartsWith($"{id}: {title}\n", StringComparison.Ordinal));
        string Block(string fence) =>
            Assert.Single(section.Split("```"), part => part.StartsWith(fence + "\n", StringComparison.Ordinal))[fence.Length..];

        string wrong = Block("csharp wrong");
        var diagnostic = Assert.Single(
            (wrong.Contains("<LangVersion>11<") ? Harness.Run(LanguageVersion.CSharp11, wrong) : Harness.Run(wrong)).Diagnostics);
        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(diagnostic.Message(), section.Replace("\n> ", " "));

        Outcome right = Harness.Run(Block("csharp"));
        Assert.Empty(right.Diagnostics);
        Assert.Empty(right.Output.GetDeclarationDiagnostics());
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_help_link_leads_to_its_own_section(string id)
    {
        string[] link = Descriptors.All.Single(descriptor => descriptor.Id == id).HelpLinkUri.Split('#');
        Assert.Contains($"<a id=\"{link[1]}\"></a>\n\n## {id}:", Read(link[0]));
    }

    [Fact]
    public void Each_fault_has_the_diagnostic_of_its_number() =>
        Assert.Equal(
            Enum.GetValues<ErrorCode>().Select(fault => $"NOE{(int)fault:000}"),
            Descriptors.All.Select(descriptor => descriptor.Id));

    [Theory]
    [InlineData("Nesting", Limits.Nesting)]
    [InlineData("Shift", Limits.Shift)]
    [InlineData("Exponent", Limits.Exponent)]
    [InlineData("Digits", Limits.Digits)]
    [InlineData("Length of a name", Limits.NameLength)]
    [InlineData("Length of a string", Limits.TextLength)]
    [InlineData("Rows", LieGroup.LargestMatrix)]
    [InlineData("Dimension", LieGroup.LargestDimension)]
    [InlineData("Variables", ActionReader.MostVariables)]
    [InlineData("Points", Normalization.MostPoints)]
    [InlineData("Work on the frame", Limits.FrameWork)]
    [InlineData("Work on the Lagrangian", Limits.Work)]
    [InlineData("Subexpressions", Limits.Nodes)]
    public void A_limit_is_stated(string name, long value) =>
        Assert.Matches(
            $@"\| {Regex.Escape(name)}[^|]*\| {FormattableString.Invariant($"{value:N0}")} \|", Read("docs/limits.md"));

    private static string Read(string path, [CallerFilePath] string here = "") =>
        File.ReadAllText(Path.Combine(Path.GetDirectoryName(here)!, "../../..", path)).ReplaceLineEndings("\n");
}
