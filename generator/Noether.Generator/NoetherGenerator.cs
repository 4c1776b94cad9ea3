using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator;

/// <summary>Derives moving frames and Euler–Lagrange equations from the attributes on partial types.</summary>
/// <remarks>Only plain values pass from step to step, so that no step keeps an old compilation alive.</remarks>
[Generator(LanguageNames.CSharp)]
public sealed class NoetherGenerator : IIncrementalGenerator
{
    /// <summary>The names by which tests follow two of the steps.</summary>
    internal const string DeriverStep = "Deriver", TargetStep = "Target";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // The compiler remembers a step's results by their position, so it would derive again all that follow a new declaration.
        // The deriver remembers them by their content. As a step's value it belongs to the project, and is dropped with it.
        IncrementalValueProvider<Deriver> deriver =
            context.ParseOptionsProvider.Select(static (_, _) => new Deriver()).WithTrackingName(DeriverStep);
        foreach (string attribute in DeclarationReader.Attributes)
        {
            IncrementalValuesProvider<Target> targets = context.SyntaxProvider
                .ForAttributeWithMetadataName(
                    "Noether." + attribute, static (node, _) => node is TypeDeclarationSyntax, Target.Read)
                .Where(static target => target is not null).WithTrackingName(TargetStep)!;

            // The model has no locations, so an edit that only moves a declaration stops here.
            IncrementalValuesProvider<Output> outputs = targets.Select(static (target, _) => target.Model)
                .Where(static model => model is not null).Combine(deriver)
                .Select(static (pair, cancellation) => pair.Right.Derive(pair.Left!, cancellation));
            context.RegisterSourceOutput(outputs, static (production, output) =>
            {
                foreach (GeneratedFile file in output.Files)
                {
                    production.AddSource(file.Name, file.Text);
                }
            });

            // Only a declaration with an error meets the compilation again, to find the characters at fault.
            IncrementalValuesProvider<Failure> failures =
                targets.Combine(outputs.Where(static output => output.Error is not null).Collect())
                    .Select(static (pair, _) =>
                        new Failure(pair.Left, pair.Right.FirstOrDefault(o => o.Model == pair.Left.Model)?.Error))
                    .Where(static failure => failure.Target.HasError || failure.Error is not null);
            context.RegisterSourceOutput(failures.Combine(context.CompilationProvider), static (production, pair) =>
            {
                Request request = pair.Left.Target.ReadAgain(pair.Right, production.CancellationToken);
                production.ReportDiagnostic(
                    request.LocatedError is { } early
                        ? Descriptors.Report(early)
                        : Descriptors.Report(pair.Left.Error!, request));
            });
        }
    }

    /// <summary>A declaration, and what its derivation found wrong if it came so far.</summary>
    private sealed record Failure(Target Target, DeclarationError? Error);
}
