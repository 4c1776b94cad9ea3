using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Noether.Generator;

/// <summary>
/// Finds a constant string's characters in the source, through escapes, raw strings, concatenation and interpolation.
/// </summary>
internal static class StringPositions
{
    /// <summary>The source of some characters of the value. Those that come from a named constant stand at its name.</summary>
    public static TextSpan Find(ExpressionSyntax expression, Compilation compilation, Span span)
    {
        SemanticModel model = compilation.GetSemanticModel(expression.SyntaxTree);
        IEnumerable<TextSpan> Spread(SyntaxNode constant) =>
            Enumerable.Repeat(constant.Span, (model.GetConstantValue(constant).Value as string)?.Length ?? 0);

        List<TextSpan> places =
            [.. Pieces(expression).SelectMany(piece => piece.IsToken ? Characters(piece.AsToken()) : Spread(piece.AsNode()!))];
        return span.Length == 0 || span.End > places.Count
            ? expression.Span
            : TextSpan.FromBounds(places[span.Start].Start, places[span.End - 1].End);
    }

    private static IEnumerable<SyntaxNodeOrToken> Pieces(ExpressionSyntax expression)
    {
        var pending = new Stack<SyntaxNode>([expression]);
        while (pending.Count > 0)
        {
            SyntaxNode node = pending.Pop();
            SyntaxNode[]? parts = node switch
            {
                ParenthesizedExpressionSyntax inner => [inner.Expression],
                BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) => [sum.Right, sum.Left],
                InterpolatedStringExpressionSyntax text => [.. text.Contents.Reverse()],
                InterpolationSyntax hole => [hole.Expression],
                _ => null,
            };
            Array.ForEach(parts ?? [], pending.Push);
            if (parts is null)
            {
                yield return node is LiteralExpressionSyntax literal ? literal.Token
                    : node is InterpolatedStringTextSyntax text ? text.TextToken
                    : (SyntaxNodeOrToken)node;
            }
        }
    }

    private static IEnumerable<TextSpan> Characters(SyntaxToken token)
    {
        string source = token.Text, value = token.ValueText;
        bool interpolated = token.IsKind(SyntaxKind.InterpolatedStringTextToken);
        string opening =
            interpolated ? ((InterpolatedStringExpressionSyntax)token.Parent!.Parent!).StringStartToken.Text : source;
        bool raw = opening.TrimStart('$').StartsWith("\"\"\"", StringComparison.Ordinal);
        bool escapes = !raw && opening.TrimStart('$')[0] == '"';
        int at = interpolated ? 0 : raw ? source.TakeWhile(c => c == '"').Count() : source.IndexOf('"') + 1;
        value = interpolated && !raw ? value.Replace("{{", "{").Replace("}}", "}") : value;
        for (int i = 0; i < value.Length && at < source.Length; i++)
        {
            // What the value lacks (a raw string's indentation) is passed over.
            while (at < source.Length - 1 && source[at] != value[i] && !(escapes && source[at] == '\\'))
            {
                at++;
            }

            int width = escapes && source[at] == '\\' ? EscapeWidth(source, at)
                : !raw && (value[i] == '"' || (interpolated && value[i] is '{' or '}')) ? 2 : 1;
            yield return new(token.SpanStart + at, width);
            at += width == 10 && char.IsHighSurrogate(value[i]) ? 0 : width;
        }
    }

    private static int EscapeWidth(string source, int at) => (at + 1 < source.Length ? source[at + 1] : ' ') switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + source.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };
}
