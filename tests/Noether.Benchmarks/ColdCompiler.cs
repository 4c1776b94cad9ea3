using System.Globalization;
using System.Security;
using System.Text.RegularExpressions;

namespace Noether.Benchmarks;

/// <summary>Times the generator in a newly started compiler, by the compiler's own report.</summary>
internal static partial class ColdCompiler
{
    /// <summary>Seconds to derive the paper's three actions, less those to refuse a blank, which any generator pays.</summary>
    public static double DerivePaperActions(DirectoryInfo folder)
    {
        const string Blank = """
            [Noether.LieGroup("")] [Noether.GroupAction("x -> x")] [Noether.Normalization("x[0] = 0")]
            internal sealed partial class Blank;
            """;
        string source = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "PaperActions.cs"));
        return Seconds(folder.CreateSubdirectory("paper"), source, compiles: true)
            - Seconds(folder.CreateSubdirectory("blank"), Blank, compiles: false);
    }

    private static double Seconds(DirectoryInfo folder, string source, bool compiles)
    {
        string analyzers = Peers.InRepository("generator/Noether.Generator/bin/Release/netstandard2.0/Noether.*.dll");
        string project = Path.Combine(folder.FullName, "derive.csproj");
        File.WriteAllText(project, $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <UseSharedCompilation>false</UseSharedCompilation>
                <ReportAnalyzer>true</ReportAnalyzer>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{SecurityElement.Escape(typeof(Sequence).Assembly.Location)}" />
                <Analyzer Include="{SecurityElement.Escape(analyzers)}" />
              </ItemGroup>
            </Project>
            """);
        return Enumerable.Range(0, 3).Min(_ =>
        {
            // Writing the source anew makes each build compile.
            File.WriteAllText(Path.Combine(folder.FullName, "Declarations.cs"), source);
            string log;
            try
            {
                log = Peers.Run("dotnet", "build", project, "-c", "Release", "-v:d", "-tl:off", "-p:PreferredUILang=en");
            }
            catch (InvalidOperationException e) when (!compiles)
            {
                log = e.Message;
            }

            return double.Parse(GeneratorTime().Match(log).Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        });
    }

    [GeneratedRegex(@"Total generator execution time: <?(\d+[.,]\d+)")]
    private static partial Regex GeneratorTime();
}
