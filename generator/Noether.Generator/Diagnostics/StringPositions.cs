using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Noether.Generator;

/// <summary>Finds where characters of a constant string stand in the source, through escapes, raw strings, concatenation and interpolation.</summary>
internal static class StringPositions
{
    /// <param name="expression">The string's expression.</param>
    /// <param name="length">The length of its value.</param>
    /// <param name="span">The characters, within the value.</param>
    public static TextSpan Find(ExpressionSyntax expression, int length, Span span)
    {
        // A named constant has characters of unknown number, so those before the first count from the start, and after the last from the end.
        List<TextSpan> head = [], tail = [];
        TextSpan? opaque = null;
        foreach (SyntaxNodeOrToken piece in Pieces(expression))
        {
            if (piece.IsToken)
            {
                (opaque is null ? head : tail).AddRange(Characters(piece.AsToken()));
                continue;
            }

            opaque = TextSpan.FromBounds((opaque ?? piece.Span).Start, piece.Span.End);
            tail.Clear();
        }

        TextSpan At(int i) => i < head.Count ? head[i] : i >= length - tail.Count && i < length ? tail[i - (length - tail.Count)] : opaque ?? expression.Span;
        return span.Length == 0 ? expression.Span : TextSpan.FromBounds(At(span.Start).Start, Math.Max(At(span.Start).End, At(span.End - 1).End));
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
                _ => null,
            };
            Array.ForEach(parts ?? [], pending.Push);
            if (parts is null)
            {
                yield return node is LiteralExpressionSyntax literal ? literal.Token : node is InterpolatedStringTextSyntax text ? text.TextToken : (SyntaxNodeOrToken)node;
            }
        }
    }

    private static IEnumerable<TextSpan> Characters(SyntaxToken token)
    {
        string source = token.Text, value = token.ValueText;
        bool interpolated = token.IsKind(SyntaxKind.InterpolatedStringTextToken);
        bool escapes = interpolated
            ? ((InterpolatedStringExpressionSyntax)token.Parent!.Parent!).StringStartToken.IsKind(SyntaxKind.InterpolatedStringStartToken)
            : token.IsKind(SyntaxKind.StringLiteralToken) && source[0] == '"';
        int at = interpolated ? 0 : source.IndexOf('"') + 1;
        for (int i = 0; i < value.Length && at < source.Length; i++)
        {
            // What the value lacks (quotes, indentation, the second of a doubled character) is passed over.
            while (at < source.Length - 1 && source[at] != value[i] && !(escapes && source[at] == '\\'))
            {
                at++;
            }

            int width = escapes && source[at] == '\\' ? EscapeWidth(source, at) : 1;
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
