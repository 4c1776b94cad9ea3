using System.Diagnostics;
using System.Runtime.InteropServices;
using Noether.Tests;

namespace Noether.Package.Tests;

/// <summary>The packed packages, in a folder outside the checkout, beside a package cache that starts empty.</summary>
public sealed class Feed : IAsyncLifetime
{
    public static string Version => typeof(Feed).Assembly.GetName().Version!.ToString(3);

    /// <summary>The one platform for which the runtime is precompiled here.</summary>
    public static string Platform { get; } =
        (OperatingSystem.IsWindows() ? "win-" : OperatingSystem.IsMacOS() ? "osx-" : "linux-")
        + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    public string Root { get; } = Directory.CreateTempSubdirectory("noether-package-").FullName;

    public string Packages => Path.Combine(Root, "feed");

    public async Task InitializeAsync()
    {
        // Packing without a build leaves alone the assemblies that other tests have loaded.
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        await Run("dotnet", Repository.Root, "pack", "Noether.Gen.sln", "--no-build", "-c", configuration, "-o", Packages,
            $"-p:ReadyToRunPlatforms={Platform}");
        await File.WriteAllTextAsync(Path.Combine(Root, "Directory.Build.props"), $"""
            <Project>
              <PropertyGroup>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <InvariantGlobalization>true</InvariantGlobalization>
                <NuGetAudit>false</NuGetAudit>
                <UseSharedCompilation>false</UseSharedCompilation>
                <RestoreAdditionalProjectSources>{Packages}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{Path.Combine(Root, "packages")}</RestorePackagesPath>
              </PropertyGroup>
            </Project>
            """);
    }

    public Task DisposeAsync()
    {
        Directory.Delete(Root, recursive: true);
        return Task.CompletedTask;
    }

    /// <summary>Makes a folder with a program that installs a package.</summary>
    public string Project(string name, string package, string properties, string program)
    {
        string folder = Directory.CreateDirectory(Path.Combine(Root, name)).FullName;
        File.WriteAllText(Path.Combine(folder, "Program.cs"), program);
        File.WriteAllText(Path.Combine(folder, "app.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType>{properties}</PropertyGroup>
              <ItemGroup><PackageReference Include="{package}" Version="{Version}" /></ItemGroup>
            </Project>
            """);
        return folder;
    }

    public static async Task<string> Run(string program, string folder, params string[] arguments)
    {
        (int exitCode, string output, string errors) = await Try(program, folder, arguments);
        Assert.True(exitCode == 0, output + errors);
        return output;
    }

    public static async Task<(int ExitCode, string Output, string Errors)> Try(
        string program, string folder, params string[] arguments)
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
        return (process.ExitCode, output[0], output[1]);
    }
}
