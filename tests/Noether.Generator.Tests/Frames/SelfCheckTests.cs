using Noether.Algebra;
using Noether.Frames;

namespace Noether.Generator.Tests;

public sealed class SelfCheckTests
{
    private readonly Symmetry symmetry;
    private readonly Normalization normalization;
    private readonly FrameDerivation frame;

    public SelfCheckTests()
    {
        var declaration =
            new FrameDeclaration("[[1, a], [0, 1]]", new([]), null, new(["x -> x + a"]), new(["x = 0"]), new([]), new([]));
        symmetry = new Symmetry(declaration, new Field(new Graph(new WorkBudget(Limits.FrameWork))));
        normalization = new Normalization(declaration.Normalization, symmetry.Action);
        var framed = new FramedCurves(symmetry, normalization, usesOffsets: false);
        frame = framed.Assemble(framed.Choose());
    }

    [Fact]
    public void One_failing_curve_among_twelve_refutes_a_derivation()
    {
        List<Sample> curves = [.. frame.Curves().Take(12)];
        Node step = frame.Graph.Leaf(frame.Invariants[0].Symbol);
        double[] steps = [.. curves.Select(curve => curve[step]).OrderDescending()];

        // This is zero on all but the curve with the longest step.
        Node beyond = step - Rational.Of((long)(500 * (steps[0] + steps[1])), 1000), error = beyond + beyond.Apply(Function.Abs);
        Assert.Single(curves, curve => curve[error] != 0);
        FrameDerivation wrong = frame with { Syzygy = frame.Syzygy.Map(entry => entry * (error + 1)) };
        SelfCheck.Run(wrong, normalization, symmetry.Group, curves.Where(curve => curve[error] == 0));
        Assert.Contains("dκ/dt = Hσ", Failure(wrong, curves));
    }

    [Fact]
    public void No_curve_at_all_is_a_failure() => Assert.Contains("some curve lies in its domain", Failure(frame, []));

    private string Failure(FrameDerivation derivation, List<Sample> curves) =>
        Assert.Throws<DeclarationException>(() => SelfCheck.Run(derivation, normalization, symmetry.Group, curves)).Message;
}
