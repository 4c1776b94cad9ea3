using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Noether.Generator.Tests;

/// <summary>Runs the generator as the compiler does, with nullable and documentation diagnostics on.</summary>
internal static class Harness
{
    public static CSharpParseOptions ParseOptions { get; } = new(LanguageVersion.Preview, DocumentationMode.Diagnose);

    private static readonly SyntaxTree Usings = CSharpSyntaxTree.ParseText("global using Noether;", ParseOptions, "Usings.cs");

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        [Usings],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is "Noether.dll"
                || Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));

    /// <summary>A library of the given files, in which <c>using Noether;</c> is implied.</summary>
    public static CSharpCompilation Compile(params string[] sources) =>
        Empty.AddSyntaxTrees(sources.Select((source, i) => CSharpSyntaxTree.ParseText(source, ParseOptions, $"File{i}.cs")));

    public static GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new NoetherGenerator().AsSourceGenerator()],
        parseOptions: ParseOptions,
        driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public static Outcome Run(params string[] sources) => Run(Compile(sources));

    /// <summary>Runs in a project that sets its version of C#.</summary>
    public static Outcome Run(LanguageVersion version, string source)
    {
        CSharpParseOptions options = ParseOptions.WithLanguageVersion(version);
        SyntaxTree tree = CSharpSyntaxTree.ParseText("using Noether; " + source, options, "File0.cs");
        return Run(Empty.RemoveAllSyntaxTrees().AddSyntaxTrees(tree), Driver().WithUpdatedParseOptions(options));
    }

    /// <summary>Pass the driver of an earlier outcome to run after an edit, as an IDE does.</summary>
    public static Outcome Run(Compilation input, GeneratorDriver? driver = null, CancellationToken cancellation = default)
    {
        driver = (driver ?? Driver())
            .RunGeneratorsAndUpdateCompilation(input, out Compilation output, out var diagnostics, cancellation);
        return new Outcome(driver, output, diagnostics);
    }

    /// <summary>The characters that a diagnostic underlines.</summary>
    public static string Underlined(this Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan);
}

/// <summary>One run of the generator. <see cref="Diagnostics"/> are the generator's own.</summary>
internal sealed record Outcome(GeneratorDriver Driver, Compilation Output, ImmutableArray<Diagnostic> Diagnostics)
{
    private Assembly? assembly;

    /// <summary>The text of each generated file, by name.</summary>
    public Dictionary<string, string> Files =>
        Driver.GetRunResult().Results[0].GeneratedSources.ToDictionary(file => file.HintName, file => file.SourceText.ToString());

    /// <summary>The compiler's warnings and errors, less the missing doc comments in the test's own source.</summary>
    public Diagnostic[] CompilerDiagnostics => [.. Output.GetDiagnostics().Where(Matters)];

    /// <summary>
    /// The compiled output. Getting it asserts that neither the generator nor the compiler had anything to say.
    /// </summary>
    public Assembly Assembly => assembly ??= Load();

    /// <summary>An instance of a type, by its metadata name.</summary>
    public T Create<T>(string name, params object[] arguments) =>
        (T)Activator.CreateInstance(Assembly.GetType(name, throwOnError: true)!, arguments)!;

    /// <summary>The result of a public static method without parameters.</summary>
    public T Call<T>(string type, string method) => (T)Assembly.GetType(type, throwOnError: true)!.GetMethod(method)!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!;

    private static bool Matters(Diagnostic diagnostic) => diagnostic.Severity >= DiagnosticSeverity.Warning
        && (diagnostic.Id != "CS1591" || diagnostic.Location.SourceTree!.FilePath.EndsWith(".g.cs", StringComparison.Ordinal));

    private Assembly Load()
    {
        Assert.True(Diagnostics.IsEmpty, string.Join('\n', Diagnostics));
        using var image = new MemoryStream();
        Diagnostic[] complaints = [.. Output.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics.Where(Matters)];
        Assert.True(complaints.Length == 0, string.Join('\n', complaints.Take(10)));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }
}
