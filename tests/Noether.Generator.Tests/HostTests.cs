using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace Noether.Generator.Tests;

/// <summary>Older versions of C#, and hot reload.</summary>
public sealed class HostTests
{
    private const string Model = """
        namespace Example
        {
            [Geometry(typeof(EuclideanPlane))]
            [Lagrangian("theta^2 + W*exp(len) + Load*tanh(len)*n")]
            [External("W*y")]
            [Constraint("len >= 0.1")]
            partial class Model
            {
                private double W => 2;

                private double[] Load => new double[9];

                private double Use(Sequence curve) => this.Solve(curve, new[] { 0, 1 }).Action + MaurerCartan(1, 2).K11;
            }
        }
        """;

    [Fact]
    public void Generated_code_is_CSharp_12() => Assert.NotNull(Harness.Run(LanguageVersion.CSharp12, Model).Assembly);

    [Theory]
    [InlineData(LanguageVersion.CSharp10)]
    [InlineData(LanguageVersion.CSharp11)]
    public void An_older_version_gets_our_message_and_no_other(LanguageVersion version)
    {
        Outcome outcome = Harness.Run(version, Model);
        Assert.Equal("NOE020", Assert.Single(outcome.Diagnostics).Id);
        Assert.Empty(outcome.CompilerDiagnostics);
    }

    [Fact]
    public void A_version_too_old_for_stubs_gets_no_errors_in_generated_files()
    {
        Outcome outcome = Harness.Run(LanguageVersion.CSharp9, Model);
        Assert.Equal("NOE020", Assert.Single(outcome.Diagnostics).Id);
        Assert.Empty(outcome.Files);
    }

    /// <summary>A new value for a constant is an edit that hot reload refuses, so the program restarts.</summary>
    [Fact]
    public void An_edit_to_the_declaration_changes_a_constant_and_any_other_edit_does_not()
    {
        static string Constant(string lagrangian, string members) => Regex.Match(
            string.Concat(
                Harness.Run($$"""[Variables("x")][Lagrangian("{{lagrangian}}")] partial class M { {{members}} }""").Files.Values),
            @"const int Fingerprint = -?\d+").Value;

        string first = Constant("(x[1] - x)^2 - W*x", "double W => 1;");
        Assert.NotEqual(first, Constant("(x[1] - x)^2 + W*x", "double W => 1;"));
        Assert.Equal(first, Constant("(x[1] - x)^2 - W*x", "double W => 2; int Other() => 3;"));
    }
}
