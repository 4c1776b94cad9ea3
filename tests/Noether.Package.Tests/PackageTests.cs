using System.IO.Compression;
using System.Text.RegularExpressions;
using Noether.Tests;

namespace Noether.Package.Tests;

/// <summary>Uses the packed packages as a new user would.</summary>
public sealed class PackageTests(Feed feed) : IClassFixture<Feed>
{
    /// <summary>What differs on .NET 8: functions on vectors, fused operations, the ensembles' selector, and params.</summary>
    private const string OnNet8 = """
        using Noether;
        using Noether.IO;

        static class Net8
        {
            public static void Check()
            {
                var chain = new Net8Chain();
                var start = Sequence.FromRows([[0.1], [0.2]]);
                MarchResult one = chain.March(start, 40);
                double[] many = chain.MarchAll([.. Enumerable.Repeat(start, 20)], 40, member => member[member.Last, 0]);
                Sequence residuals = chain.EulerLagrange(one.Invariants);
                var text = new StringWriter();
                CurveFile.Write(text, residuals, "force");
                _ = new Figure(new Plot(), new Plot());
                if (Environment.Version.Major != 8 || !one.Converged || !text.ToString().Contains("force")
                    || !many.All(last => Math.Abs(last - one.Invariants[one.Invariants.Last, 0]) < 1e-10)
                    || !residuals.Column(0).ToArray().All(residual => Math.Abs(residual) < 1e-10))
                {
                    throw new Exception($"{one.Message} {many[0]} {text}");
                }
            }
        }

        [Variables("x")]
        [Lagrangian("(x[1] - x)^2/2 + (cos(x) - exp(x)/9 + ln(2 + sin(x))/9)/9")]
        sealed partial class Net8Chain;
        """;

    private static string Example => Repository.CodeIn("README.md")[0];

    [Fact]
    public void The_package_has_the_generator_once_and_the_runtime_for_each_framework()
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(feed.Packages, $"Noether.Gen.{Feed.Version}.nupkg"));
        Assert.Equal(
            [
                "analyzers/dotnet/cs/Noether.Algebra.dll", "analyzers/dotnet/cs/Noether.CodeGen.dll",
                "analyzers/dotnet/cs/Noether.Frames.dll", "analyzers/dotnet/cs/Noether.Generator.dll",
                "lib/net10.0/Noether.dll", "lib/net8.0/Noether.dll", $"runtimes/{Feed.Platform}/lib/net10.0/Noether.dll",
            ],
            package.Entries.Select(entry => entry.FullName).Where(name => name.EndsWith(".dll", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task The_readme_example_runs_from_the_packages()
    {
        bool native = Environment.GetEnvironmentVariable("NOETHER_TEST_AOT") == "1";
        string properties = $"<TargetFramework>net10.0</TargetFramework><PublishAot>{native}</PublishAot>";
        string app = feed.Project("net10", native ? "Noether.Gen" : "Noether.Gen.IO", properties, Example);
        await Feed.Run("dotnet", app, native ? "publish" : "build", "-o", "out");
        AssertExample(await Feed.Run(Path.Combine(app, "out", "app"), app));
    }

    /// <summary>A self-contained build gets the .NET 8 runtime from NuGet, so the machine needs none.</summary>
    [Fact]
    public async Task It_runs_on_NET_8_in_CSharp_12()
    {
        const string Properties = "<TargetFramework>net8.0</TargetFramework><LangVersion>12</LangVersion>"
            + "<SelfContained>true</SelfContained><UseCurrentRuntimeIdentifier>true</UseCurrentRuntimeIdentifier>";
        string program = Regex.Replace(Example, @"\A(using [\w.]+;\s*)*", "$0Net8.Check();\n");
        string app = feed.Project("net8", "Noether.Gen.IO", Properties, program);
        await File.WriteAllTextAsync(Path.Combine(app, "Net8.cs"), OnNet8);
        await Feed.Run("dotnet", app, "build", "-o", "out");
        AssertExample(await Feed.Run(Path.Combine(app, "out", "app"), app));
    }

    [Fact]
    public async Task It_runs_as_a_single_file()
    {
        // Without the second line, the SDK would restore the Native AOT compiler, which a run does not use.
        string header = $"#:package Noether.Gen@{Feed.Version}\n#:property PublishAot=false\n";
        await File.WriteAllTextAsync(Path.Combine(feed.Root, "model.cs"), header + Example);
        AssertExample(await Feed.Run("dotnet", feed.Root, "run", "model.cs", "--artifacts-path", "artifacts"));
    }

    [Fact]
    public async Task An_older_compiler_gets_our_message_and_no_other()
    {
        string app = feed.Project("old", "Noether.Gen", "<TargetFramework>net10.0</TargetFramework>", Example);
        (int exitCode, string output, _) = await Feed.Try("dotnet", app, "build", "-p:CompilerApiVersion=roslyn4.7");
        Assert.NotEqual(0, exitCode);
        Assert.Equal(["NOE020"], Regex.Matches(output, @"error (\w+)").Select(error => error.Groups[1].Value).Distinct());
    }

    private static void AssertExample(string output) =>
        Assert.Matches(@"^\d+ iterations, action \d+\.\d{4}\s+K = \[\[cos\(theta\), sin\(theta\), -len\*cos\(theta\)\]", output);
}
