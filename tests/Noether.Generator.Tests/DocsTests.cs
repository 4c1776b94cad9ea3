using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Noether.Tests;

namespace Noether.Generator.Tests;

/// <summary>
/// The C# blocks of each page together make one program. The diagnostics' page, whose examples are wrong on purpose, has a test of its own.
/// </summary>
public sealed class DocsTests
{
    private const string Usings =
        "using System; using System.Collections.Generic; using System.IO; using System.Linq; using System.Threading; using Noether.IO;";

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
        .Select(path => "docs/" + Path.GetFileName(path)).Append("README.md").Where(
            page => page != "docs/diagnostics.md" && Repository.CodeIn(page).Length > 0)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_code_compiles(string page)
    {
        CompilationUnitSyntax[] blocks = [.. Repository.CodeIn(page).Select(
            code => SyntaxFactory.ParseCompilationUnit(code, options: Harness.ParseOptions))];
        MemberDeclarationSyntax[] members = [.. blocks.SelectMany(block => block.Members)];
        string program = Usings + string.Concat(blocks.SelectMany(block => block.Usings).Select(line => line.ToFullString())) + "\n_ = 0;\n"
            + string.Concat(members.OrderBy(member => member is not GlobalStatementSyntax).Select(member => member.ToFullString()));
        CSharpCompilation input = Harness.Compile(program).AddReferences(MetadataReference.CreateFromFile(typeof(IO.CurveFile).Assembly.Location));
        Outcome outcome = Harness.Run(input.WithOptions(input.Options.WithOutputKind(OutputKind.ConsoleApplication)));
        Assert.Empty(outcome.Diagnostics);
        Assert.DoesNotContain(outcome.CompilerDiagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Fact]
    public void The_geometries_are_shown_as_they_are_declared()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "geometries.md"));
        Assert.All(Directory.GetFiles(Path.Combine(Repository.Root, "runtime", "Noether", "Geometries")).Select(File.ReadAllText), source =>
            Assert.Contains(source[source.IndexOf("[LieGroup", StringComparison.Ordinal)..], page, StringComparison.Ordinal));
    }
}
