using Noether.Typesetting;

namespace Noether.Algebra;

/// <summary>Makes the boxes of typeset mathematics. <see cref="BoxKind"/> says what each is.</summary>
internal static class Boxes
{
    public static Box Identifier(string name) => new(BoxKind.Identifier, name, []);

    public static Box Digits(string digits) => new(BoxKind.Number, digits, []);

    public static Box Integer(int value) => value < 0 ? Negative(Integer(-value)) : Digits(value.Text());

    public static Box Operator(string symbol) => new(BoxKind.Operator, symbol, []);

    public static Box FunctionName(string name) => new(BoxKind.Function, name, []);

    public static Box Upright(string name) => new(BoxKind.Upright, name, []);

    public static Box Words(string words) => new(BoxKind.Words, words, []);

    public static Box Row(params Box[] parts) => List(BoxKind.Row, parts);

    public static Box Phrase(params Box[] parts) => List(BoxKind.Phrase, parts);

    public static Box Factors(params Box[] parts) => List(BoxKind.Product, parts);

    public static Box Infix(Box left, string symbol, Box right) => Phrase(left, Operator(symbol), right);

    public static Box Negative(Box size) => Row(Operator("−"), size);

    public static Box Subscript(Box basis, Box below) => new(BoxKind.Subscript, "", [basis, below]);

    public static Box Superscript(Box basis, Box above) => new(BoxKind.Superscript, "", [basis, above]);

    public static Box Brackets(Box inside) => new(BoxKind.Brackets, "", [inside]);

    /// <summary>f(a, b).</summary>
    public static Box Applied(Box function, params Box[] arguments) => Row(function, Brackets(Phrase(
        [.. arguments.Select((argument, i) => i == arguments.Length - 1 ? argument : Row(argument, Operator(",")))])));

    private static Box List(BoxKind kind, Box[] parts) => parts is [{ } only] ? only : new(kind, "", parts);
}
