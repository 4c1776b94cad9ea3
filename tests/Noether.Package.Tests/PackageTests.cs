using System.Diagnostics;
using System.IO.Compression;
using Noether.Tests;

namespace Noether.Package.Tests;

/// <summary>Uses the packed packages as a new user would: from a folder outside the checkout, with an empty package cache.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("noether-package-").FullName;

    [Fact]
    public async Task The_readme_example_runs_from_the_packages()
    {
        // Packing without a build leaves alone the assemblies that other tests have loaded.
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name, feed = Path.Combine(folder, "feed");
        await Run("dotnet", Repository.Root, "pack", "Noether.Gen.sln", "--no-build", "-c", configuration, "-o", feed);
        using (ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(feed, "Noether.Gen.*.nupkg").Order(StringComparer.Ordinal).First()))
        {
            Assert.Equal(
                ["analyzers/dotnet/cs/Noether.Algebra.dll", "analyzers/dotnet/cs/Noether.CodeGen.dll",
                    "analyzers/dotnet/cs/Noether.Frames.dll", "analyzers/dotnet/cs/Noether.Generator.dll",
                    "lib/net10.0/Noether.dll"],
                package.Entries.Select(entry => entry.FullName).Where(name => name.EndsWith(".dll", StringComparison.Ordinal)).Order(
                    StringComparer.Ordinal));
        }

        bool native = Environment.GetEnvironmentVariable("NOETHER_TEST_AOT") == "1";
        string app = Directory.CreateDirectory(Path.Combine(folder, "app")).FullName;
        await File.WriteAllTextAsync(Path.Combine(app, "Program.cs"), Repository.CodeIn("README.md")[0]);
        await File.WriteAllTextAsync(Path.Combine(app, "app.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <InvariantGlobalization>true</InvariantGlobalization>
                <PublishAot>{native}</PublishAot>
                <NuGetAudit>false</NuGetAudit>
                <UseSharedCompilation>false</UseSharedCompilation>
                <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
                <RestorePackagesPath>../packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{(native ? "Noether.Gen" : "Noether.Gen.IO")}" Version="{typeof(PackageTests).Assembly.GetName().Version!.ToString(3)}" />
              </ItemGroup>
            </Project>
            """);
        await Run("dotnet", app, native ? "publish" : "build", "-o", "out");
        string output = native ? await Run(Path.Combine(app, "out", "app"), app) : await Run("dotnet", app, Path.Combine("out", "app.dll"));
        Assert.Matches(@"^\d+ iterations, action \d+\.\d{4}\s+K = \[\[cos\(theta\), sin\(theta\), -len\*cos\(theta\)\]", output);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static async Task<string> Run(string program, string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A build node that outlives its build would hold the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using Process process = Process.Start(start)!;
        string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, string.Concat(output));
        return output[0];
    }
}
