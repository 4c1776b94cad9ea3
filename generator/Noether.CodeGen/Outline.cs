namespace Noether.CodeGen;

/// <summary>The names and sizes that can be guessed from a declaration without deriving it, for its stubs.</summary>
/// <param name="Variables">The variables' names.</param>
/// <param name="Invariants">The declared invariants' names.</param>
/// <param name="MatrixSize">The number of the matrix's rows.</param>
/// <param name="Dimension">The number of equations in the normalization, which is the group's dimension.</param>
internal sealed record Outline(Values<string> Variables, Values<string> Invariants, int MatrixSize, int Dimension)
{
    /// <summary>The variables that name the Euler–Lagrange equations. On a manifold there are fewer of them.</summary>
    public Values<string> FreeVariables { get; init; } = Variables;

    public static Outline Of(FrameDeclaration frame) =>
        frame.Variables is { } names ? Of(names) : Of(frame.Matrix, frame.Maps, frame.Normalization, frame.InvariantNames);

    public static Outline Of(Values<string> variables)
    {
        var names = new Values<string>(variables.Where(Lexer.IsName).Take(TrivialFrame.MostVariables));
        return new(names, names, 1, 0);
    }

    public static Outline Of(FrameDerivation frame) => new(
        new(frame.Action.Variables.Select(variable => variable.Name)),
        new(frame.Invariants.Select(invariant => invariant.Symbol.Name)),
        frame.Algebra.MatrixSize, frame.Algebra.Dimension)
    {
        FreeVariables = new(frame.FreeVariables.Select(variable => variable.Name)),
    };

    public static string Variable(string map) => Lexer.Words(map).FirstOrDefault() ?? "";

    public static Outline Of(string matrix, Values<string> maps, Values<string> normalization, Values<string> invariants) => new(
        new(maps.Select(Variable).Where(Lexer.IsName).Take(ActionReader.MostVariables)),
        new(invariants.Where(Lexer.IsName).Take(ActionReader.MostVariables)),
        Math.Min(matrix.Count(c => c == '[') - 1, LieGroup.LargestMatrix),
        Math.Min(
            normalization.Count(condition => condition.IndexOfAny(['<', '>', '!', '≠', '≤', '≥']) < 0),
            LieGroup.LargestDimension));
}
