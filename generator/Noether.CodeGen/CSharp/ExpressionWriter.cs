using System.Text;

namespace Noether.CodeGen;

/// <summary>Prints the values of one method as C# expressions, with the brackets that keep their order of evaluation.</summary>
internal sealed class ExpressionWriter(Method method, NumberSyntax numbers)
{
    /// <summary>How tightly an expression binds, weakest first.</summary>
    private enum Precedence
    {
        Any,
        Or,
        And,
        Comparison,
        Sum,
        Product,
        Unary,
        Primary,
    }

    public string TypeOf(Instruction value) => value.IsTest && !value.HasLanes ? "bool" : SyntaxOf(value).Type;

    /// <summary>A use of a value, where it needs no brackets.</summary>
    public string Use(Instruction value) => Use(value, Precedence.Any);

    /// <summary>The operation itself, whether or not it has a local.</summary>
    public string Definition(Instruction value) => value.Opcode switch
    {
        Opcode.Constant => SyntaxOf(value).Constant(value.Number),
        Opcode.Read => value.Variable!.Name,
        Opcode.Load when value.Partner is { } partner =>
            $"{value.Element!.Buffer}.Pair({Math.Min(value.Element.Offset, partner.Element!.Offset).Text()})",
        Opcode.Load or Opcode.Invoke => value.Element is { } element ? Address(element) : Fill(value.Text!, value.Operands),
        Opcode.Add => Infix(value, "+"),
        Opcode.Subtract => Infix(value, "-"),
        Opcode.Multiply => Infix(value, "*"),
        Opcode.Divide => Infix(value, "/"),
        Opcode.Negate => "-" + Use(value.Operands[0], Precedence.Primary),
        Opcode.MultiplyAdd => Call("MultiplyAddEstimate", value),

        // The JIT folds a negation into a fused operation on doubles, but not into one on vectors.
        Opcode.MultiplySubtract =>
            value.HasLanes ? Call("MultiplySubtract", value) : Call("MultiplyAddEstimate", value, negated: 2),
        Opcode.SubtractProduct =>
            value.HasLanes ? Call("SubtractProduct", value) : Call("MultiplyAddEstimate", value, negated: 0),
        Opcode.Call when value.Partner is not null =>
            Call(method.Tuning.InlinesTrigonometry ? "Trigonometry.SinCos" : value.HasLanes ? "SinCos" : "double.SinCos", value),
        Opcode.Call => SyntaxOf(value).Call(value.Function, Arguments(value), Degree(value)),
        Opcode.CallByLane => ByLane(value),
        Opcode.Broadcast when value.Operands[0] is { Opcode: Opcode.Constant, Number.IsZero: true } => numbers.Type + ".Zero",
        Opcode.Broadcast when value.Operands[0] is { Opcode: Opcode.Constant, Number.IsOne: true } => numbers.Type + ".One",
        Opcode.Broadcast => ((VectorSyntax)numbers).Broadcast(Use(value.Operands[0])),
        Opcode.Less => value.HasLanes ? Call("LessThan<double>", value) : Comparison(value, "<", ">"),
        Opcode.LessOrEqual => value.HasLanes ? Call("LessThanOrEqual<double>", value) : Comparison(value, "<=", ">="),
        Opcode.NotEqual => Infix(value, "!="),
        Opcode.And => Infix(value, "&"),
        Opcode.Or => Infix(value, "|"),
        Opcode.Select => value.HasLanes ? Call("ConditionalSelect", value)
            : $"{Use(value.Operands[0], Precedence.Or)} ? {Use(value.Operands[1], Precedence.Or)} : {Use(value.Operands[2])}",
        Opcode.All => Call("Lanes.All", value),
        _ => throw new InvalidOperationException($"No pass has removed {value.Opcode}."),
    };

    public static string Address(Element element) =>
        $"{element.Buffer.Name}[{element.Offset.Text()}{(element.Buffer.Stride is { } stride ? " * " + stride : "")}]";

    public string Fill(Template template, Instruction[] operands)
    {
        var text = new StringBuilder();
        int next = 0;
        foreach (object part in template.Parts)
        {
            text.Append(part switch
            {
                Hole.Operand => Use(operands[next++], Precedence.Primary),
                Hole.Argument => Use(operands[next++]),
                Hole.NumberType => numbers.Type,
                Hole.VectorClass => ((VectorSyntax)numbers).Class,
                _ => (string)part,
            });
        }

        return text.ToString();
    }

    private static int Degree(Instruction call) => call.Function == Function.Root ? (int)call.Operands[1].Number.Numerator : 0;

    private static Precedence PrecedenceOf(Instruction value) => value.Opcode switch
    {
        Opcode.Add or Opcode.Subtract => Precedence.Sum,
        Opcode.Multiply or Opcode.Divide => Precedence.Product,
        Opcode.Negate => Precedence.Unary,
        Opcode.Constant when value.Number.Sign < 0 => Precedence.Unary,
        Opcode.Less or Opcode.LessOrEqual or Opcode.NotEqual when !value.HasLanes => Precedence.Comparison,
        Opcode.And => Precedence.And,
        Opcode.Or => Precedence.Or,
        Opcode.Select when !value.HasLanes => Precedence.Any,
        _ => Precedence.Primary,
    };

    private NumberSyntax SyntaxOf(Instruction value) => method.Tuning.HasLanes && !value.HasLanes ? NumberSyntax.Double : numbers;

    private string Use(Instruction value, Precedence needed) =>
        value.Local ?? (PrecedenceOf(value) < needed ? $"({Definition(value)})" : Definition(value));

    private string Infix(Instruction value, string symbol) =>
        $"{Use(value.Operands[0], PrecedenceOf(value))} {symbol} {Use(value.Operands[1], PrecedenceOf(value) + 1)}";

    /// <summary>A constant reads better on the right.</summary>
    private string Comparison(Instruction test, string symbol, string mirrored) => test.Operands[0].Opcode == Opcode.Constant
        ? $"{Use(test.Operands[1], Precedence.Sum)} {mirrored} {Use(test.Operands[0])}"
        : Infix(test, symbol);

    private string[] Arguments(Instruction call) =>
        call.Function == Function.Root ? [Use(call.Operands[0])] : Array.ConvertAll(call.Operands, Use);

    private string Call(string name, Instruction value, int negated = -1) => name + "(" + string.Join(", ", Matrix.Tabulate(
        value.Operands.Length,
        i => i == negated ? "-" + Use(value.Operands[i], Precedence.Primary) : Use(value.Operands[i]))) + ")";

    private string ByLane(Instruction call)
    {
        string[] arguments = Arguments(call);
        bool isBinary = arguments.Length == 2;
        string scalar = NumberSyntax.Double.Call(call.Function, isBinary ? ["a", "b"] : ["a"], Degree(call));
        return isBinary
            ? $"Lanes.Apply({arguments[0]}, {arguments[1]}, static (a, b) => {scalar})"
            : $"Lanes.Apply({arguments[0]}, default, static (a, _) => {scalar})";
    }
}
