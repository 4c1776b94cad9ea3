using System.Text.Json;
using System.Text.Json.Serialization;

namespace Noether.Generator.Tests.Released;

/// <summary>
/// Users' Lagrangians and files depend on which invariants the generator chooses, and on the order of the group's parameters.
/// Invariants.jsonl has what release 0.1.0 gave for each declaration of its catalogue, on a curve: never edit it.
/// </summary>
public sealed class ReleasedInvariantTests
{
    // Another arrangement of the same formula may round differently, and a few of the frames lose six digits.
    private const double Rounding = 1e-8;

    private static readonly JsonSerializerOptions Json =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private static readonly Dictionary<string, Recorded> Recordings = File.ReadLines(
        ReleasedMemberTests.PathOf("Invariants.jsonl"))
        .Select(line => JsonSerializer.Deserialize<Recorded>(line, Json)!).ToDictionary(recorded => recorded.Name);

    public static TheoryData<string> Names => [.. Recordings.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_same_invariants_are_chosen(string name)
    {
        Recorded released = Recordings[name];
        string source = $"{released.Attributes} [Omit(Parts.Vectors | Parts.Numbers | Parts.Derivation)] partial class Model;";
        var frame = Harness.Run(source).Create<IMovingFrame>("Model");
        Assert.Equal(released.Variables, frame.Shape.Variables);
        Assert.Equal(released.Invariants, frame.Shape.Invariants);
        Assert.Equal(released.Parameters, frame.Shape.Parameters);
        Assert.Equal(released.FirstIntegralCount, frame.FirstIntegralCount);

        // Where a value is NaN shows which points the invariant reads.
        Sequence values = frame.Invariants(Sequence.FromRows(released.Points));
        Assert.Equal(
            released.Values.SelectMany(row => row),
            Enumerable.Range(0, values.Count).SelectMany(values.Row),
            (a, b) => a.Equals(b) || Math.Abs(a - b) <= Rounding * Math.Max(1, Math.Abs(a)));
    }

    private sealed record Recorded(
        string Name, string Attributes, string[] Variables, string[] Invariants, string[] Parameters, int FirstIntegralCount,
        double[][] Points, double[][] Values);
}
