using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using Noether.Tests;

namespace Noether.Generator.Tests;

/// <summary>
/// The C# blocks of each page together make one program, which must run to its end and print what each "// prints: " comment
/// says. The diagnostics' page, whose examples are wrong on purpose, has a test of its own.
/// </summary>
public sealed partial class DocsTests : IDisposable
{
    private const string Usings = "using System; using System.Collections.Generic; using System.IO; using System.Linq; "
        + "using System.Threading; using Noether.IO;";

    private static readonly string[] Libraries = ["Noether", "Noether.IO", "MathNet.Numerics", "OxyPlot", "Sep", "csFastFloat"];

    private readonly string folder = Directory.CreateTempSubdirectory("noether-docs-").FullName;

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
        .Select(path => "docs/" + Path.GetFileName(path)).Append("README.md").Where(
            page => page != "docs/diagnostics.md" && Repository.CodeIn(page).Length > 0)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_code_runs(string page)
    {
        string program = ProgramOf(Repository.CodeIn(page)), assembly = Path.Combine(folder, "User.dll");
        CSharpCompilation input = Harness.Compile(program).AddReferences(
            Libraries.Skip(1).Select(name => MetadataReference.CreateFromFile(LibraryPath(name))));
        Outcome outcome = Harness.Run(input.WithOptions(input.Options.WithOutputKind(OutputKind.ConsoleApplication)));
        Assert.Empty(outcome.Diagnostics);
        EmitResult emitted = outcome.Output.Emit(assembly);
        Assert.True(emitted.Success, string.Join('\n', emitted.Diagnostics.Where(d => d.Severity == DiagnosticSeverity.Error)));

        string output = await Run(assembly);
        Assert.All(Promise().Matches(program), promise => Assert.Contains(promise.Groups[1].Value.Trim(), output));
    }

    [Fact]
    public void The_geometries_are_shown_as_they_are_declared()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "geometries.md"));
        string[] files = Directory.GetFiles(Path.Combine(Repository.Root, "runtime", "Noether", "Geometries"));
        Assert.All(files.Select(File.ReadAllText), source =>
        {
            int first = source.IndexOf("[LieGroup", StringComparison.Ordinal);
            int end = source.IndexOf("public static", StringComparison.Ordinal);
            Assert.Contains(source[first..end], page, StringComparison.Ordinal);
        });
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static string LibraryPath(string name) => Path.Combine(AppContext.BaseDirectory, name + ".dll");

    // C# wants the usings first, then the statements, then the types.
    private static string ProgramOf(string[] code)
    {
        CompilationUnitSyntax[] blocks =
            [.. code.Select(block => SyntaxFactory.ParseCompilationUnit(block, options: Harness.ParseOptions))];
        IEnumerable<MemberDeclarationSyntax> members =
            blocks.SelectMany(block => block.Members).OrderBy(member => member is not GlobalStatementSyntax);
        return Usings + string.Concat(blocks.SelectMany(block => block.Usings).Select(line => line.ToFullString()))
            + "\n_ = 0;\n" + string.Concat(members.Select(member => member.ToFullString()));
    }

    [GeneratedRegex("// prints: (.+)")]
    private static partial Regex Promise();

    // The examples write files and use the console, so each has a process and a folder of its own.
    private async Task<string> Run(string assembly)
    {
        Array.ForEach(Libraries, name => File.Copy(LibraryPath(name), Path.Combine(folder, name + ".dll")));
        string configuration = Path.ChangeExtension(typeof(DocsTests).Assembly.Location, "runtimeconfig.json");
        using Process process = Process.Start(new ProcessStartInfo("dotnet", ["exec", "--runtimeconfig", configuration, assembly])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" },
        })!;
        string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, output[1]);
        return output[0];
    }
}
