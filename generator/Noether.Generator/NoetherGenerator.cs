using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator;

/// <summary>Derives moving frames and Euler–Lagrange equations from the attributes on partial types.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class NoetherGenerator : IIncrementalGenerator
{
    internal Deriver Deriver { get; } = new();

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        foreach (string attribute in DeclarationReader.Attributes)
        {
            IncrementalValuesProvider<Request> requests = context.SyntaxProvider
                .ForAttributeWithMetadataName("Noether." + attribute, static (node, _) => node is TypeDeclarationSyntax, DeclarationReader.Read)
                .Where(static request => request is not null)!;

            // The model has no locations, so an edit that only moves a declaration stops here.
            IncrementalValuesProvider<Output> outputs = requests.Select(static (request, _) => request.Model)
                .Where(static model => model is not null)
                .Select((model, cancellation) => Deriver.Derive(model!, cancellation));
            context.RegisterSourceOutput(outputs, static (production, output) =>
            {
                foreach (GeneratedFile file in output.Files)
                {
                    production.AddSource(file.Name, file.Text);
                }
            });

            context.RegisterSourceOutput(requests.Combine(outputs.Where(static output => output.Error is not null).Collect()), static (production, pair) =>
            {
                if (pair.Left.LocatedError is { } complaint)
                {
                    production.ReportDiagnostic(Descriptors.Report(complaint));
                }
                else if (pair.Right.FirstOrDefault(output => output.Model == pair.Left.Model) is { } failed)
                {
                    production.ReportDiagnostic(Descriptors.Report(failed.Error!, pair.Left));
                }
            });
        }
    }
}
