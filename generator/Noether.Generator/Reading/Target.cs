using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Noether.Generator;

/// <summary>What the pipeline keeps of a <see cref="Request"/>: its model, and enough to find the type again.</summary>
/// <param name="Model">Null if nothing can be added to the type.</param>
/// <param name="HasError">Whether something is wrong before any derivation.</param>
/// <param name="Path">The file of the declaration that has its first attribute.</param>
/// <param name="Position">Where that declaration starts.</param>
internal sealed record Target(Model? Model, bool HasError, string Path, int Position)
{
    public static Target? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation) =>
        DeclarationReader.Read(context, cancellation) is { } request ? Of(request, context.TargetNode) : null;

    /// <summary>Several trees may have one path, so the type is the one that gives this target again.</summary>
    public Request ReadAgain(Compilation compilation, CancellationToken cancellation) =>
    (
        from tree in compilation.SyntaxTrees
        where tree.FilePath == Path && Position < tree.Length
        from node in tree.GetRoot(cancellation)
            .FindToken(Position).Parent!.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Take(1)
        let type = compilation.GetSemanticModel(tree).GetDeclaredSymbol(node, cancellation) as INamedTypeSymbol
        let request = type is null ? null : DeclarationReader.Read(type, compilation, cancellation)
        where request is not null && Of(request, node) == this
        select request
    ).First();

    private static Target Of(Request request, SyntaxNode declaration) =>
        new(request.Model, request.LocatedError is not null, declaration.SyntaxTree.FilePath, declaration.SpanStart);
}
