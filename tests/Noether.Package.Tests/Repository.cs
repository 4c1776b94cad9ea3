using System.Text.RegularExpressions;

namespace Noether.Tests;

/// <summary>The checkout that the tests were built in.</summary>
internal static partial class Repository
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    /// <summary>The C# blocks of a Markdown page, in order.</summary>
    public static string[] CodeIn(string page) =>
        [.. CodeBlock().Matches(File.ReadAllText(Path.Combine(Root, page))).Select(match => match.Groups[1].Value)];

    private static string Find(string folder) => File.Exists(Path.Combine(folder, "Noether.Gen.sln")) ? folder
        : Find(Directory.GetParent(folder)!.FullName);

    [GeneratedRegex(@"^```csharp\r?\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}
