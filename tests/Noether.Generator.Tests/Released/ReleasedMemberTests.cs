using Microsoft.CodeAnalysis;
using Noether.Tests;

namespace Noether.Generator.Tests.Released;

/// <summary>
/// The API listings cannot see generated code. Members.txt is what release 0.1.0 generated for Problems.txt: add to the
/// generator's output freely, but never edit those files.
/// </summary>
public sealed class ReleasedMemberTests
{
    internal static string PathOf(string file) =>
        Path.Combine(Repository.Root, "tests", "Noether.Generator.Tests", "Released", "0.1.0", file);

    [Fact]
    public void No_generated_member_is_lost_or_changed()
    {
        Outcome outcome = Harness.Run(File.ReadAllText(PathOf("Problems.txt")));
        Assert.Empty(outcome.Diagnostics);
        INamedTypeSymbol[] types = [.. outcome.Output.Assembly.GlobalNamespace.GetTypeMembers()];
        string[] released = File.ReadAllLines(PathOf("Members.txt"));
        string[] lost = [.. released.Except(types.SelectMany(Signatures.Of))];
        Assert.NotEmpty(released);
        Assert.True(lost.Length == 0, "Release 0.1.0 had these:\n" + string.Join('\n', lost));
    }
}
