using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Noether.Generator.Tests.Inputs;

/// <summary>
/// Whatever is typed, the outcome is code that compiles, or one NOE diagnostic. NOETHER_FUZZ_ROUNDS makes the run longer.
/// </summary>
public class FuzzTests
{
    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("NOETHER_FUZZ_ROUNDS") ?? "50", CultureInfo.InvariantCulture);

    [Fact]
    public void A_mutated_declaration_compiles_or_gets_one_diagnostic()
    {
        var outcomes = new HashSet<string>();
        GeneratorDriver driver = Harness.Driver();
        for (int seed = 0; seed < Rounds; seed++)
        {
            string source = new Mutator(seed).Source(Mutator.Seeds);
            Outcome outcome = Harness.Run(Harness.Compile(source), driver);
            string[] faults =
            [
                .. outcome.Diagnostics.Where((d, i) => i > 0 || !IsProper(d)).Select(d => d.ToString()),
                .. outcome.CompilerDiagnostics.Select(d => d.ToString()),
            ];
            Assert.True(faults.Length == 0, $"Seed {seed}: {source}\n{string.Join('\n', faults)}");
            outcomes.Add(outcome.Diagnostics.FirstOrDefault()?.Id ?? "code");
        }

        // The mutations must reach past the parser.
        Assert.Superset(new HashSet<string> { "code", "NOE001", "NOE008", "NOE009", "NOE014" }, outcomes);
    }

    /// <summary>NOE018 is a fault of ours, whether an exception or a derivation that failed its own check.</summary>
    private static bool IsProper(Diagnostic diagnostic) => diagnostic.Id.StartsWith("NOE", StringComparison.Ordinal)
        && diagnostic.Location.IsInSource && diagnostic.Id != "NOE018";
}
