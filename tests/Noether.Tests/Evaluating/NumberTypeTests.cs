using System.Numerics;

namespace Noether.Tests.Evaluating;

public sealed class NumberTypeTests
{
    public static TheoryData<string> Problems => ["linear", "affine", "projective"];

    [Theory]
    [MemberData(nameof(Problems))]
    public void The_Noether_identity_holds_exactly_in_rationals(string name)
    {
        VariationalProblem<Exact> problem = Problem(name).Over<Exact>();
        Sequence<Exact> curve = RationalCurve(problem.Shape.Dimension), invariants = problem.Invariants(curve);
        Assert.All(NoetherDefect(problem, invariants, 5), defect => Assert.Equal(0, defect));

        // The identity is no accident of a small residual.
        var residual = new Exact[curve.Dimension];
        problem.EulerLagrange(invariants, 5, residual);
        Assert.DoesNotContain(0, residual);
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_rational_curve_is_rebuilt_exactly(string name)
    {
        MovingFrame<Exact> frame = Problem(name).FrameOver<Exact>();
        Sequence<Exact> curve = RationalCurve(frame.Shape.Dimension), rebuilt = frame.Reconstruct(
            frame.Invariants(curve), curve.Copy(4, 3));
        Assert.Equal((curve.First, curve.Count), (rebuilt.First, rebuilt.Count));
        Assert.All(Enumerable.Range(0, curve.Count * curve.Dimension),
            e => Assert.Equal(curve[e % 12, e / 12], rebuilt[e % 12, e / 12]));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Complex_curves_obey_the_identity_and_are_rebuilt(string name)
    {
        VariationalProblem<Complex> problem = Problem(name).Over<Complex>();
        Sequence<Complex> curve = Fill(problem.Shape.Dimension, (n, a) =>
            Complex.Exp(new Complex(0.1 * (a + 1), 0.7 - (1.1 * a)) * (n + (0.02 * n * n))));
        Sequence<Complex> invariants = problem.Invariants(curve);
        Assert.All(NoetherDefect(problem, invariants, 5), defect => Assert.Equal(0, defect.Magnitude, 1e-6));
        Assert.Equal(0, (problem.Reconstruct(invariants, curve.Copy(0, 3))[11, 0] - curve[11, 0]).Magnitude, 1e-9);
    }

    [Fact]
    public void The_frame_of_an_increasing_sequence_is_imaginary()
    {
        var rho = new Complex[4];
        new Projective().Over<Complex>().Frame(Fill<Complex>(1, (n, _) => n), 0, rho);
        Assert.Equal(0, ((rho[0] * rho[3]) - (rho[1] * rho[2]) - 1).Magnitude, 1e-14);
        Assert.Equal(0, ((rho[1] / rho[3]) - 0.5).Magnitude, 1e-14);
        Assert.All(rho, entry => Assert.Equal(0, entry.Real, 1e-14));
    }

    [Fact]
    public void A_missing_function_is_named_and_can_be_supplied()
    {
        Sequence<Exact> invariants = Fill<Exact>(2, (_, a) => a == 0 ? 9 : 1);
        var error = Assert.Throws<NotSupportedException>(() => new WithFunctions().Over<Exact>().Lagrangian(invariants, 0));
        Assert.Contains("needs 'sqrt', which Exact lacks", error.Message, StringComparison.Ordinal);
        var options = new NumberOptions<Exact> { Functions = (name, _) => name == "sqrt" ? 3 : 0 };
        Assert.Equal(3, new WithFunctions().Over(options).Lagrangian(invariants, 0));
        Assert.Throws<NotSupportedException>(() => new Linear().Over<long>());
    }

    [Fact]
    public void Members_are_decimals_unless_given()
    {
        Sequence<Exact> invariants = Fill<Exact>(2, (n, a) => a == 1 ? new Exact(34, 25) : n == 0 ? new Exact(19, 10) : 0);
        NumberOptions<Exact> With(string name) => new() { Members = new Dictionary<string, Exact> { [name] = new(1, 3) } };
        Assert.Equal(new(1, 10), new Linear().Over<Exact>().Lagrangian(invariants, 0));
        Assert.Equal(new(1, 3), new Linear().Over(With("W")).Lagrangian(invariants, 0));
        Assert.Throws<ArgumentException>(() => new Linear().Over(With("w")));
    }

    [Fact]
    public void A_repeated_point_is_off_the_domain()
    {
        Sequence<Exact> curve = Fill<Exact>(1, (n, _) => n == 7 ? 6 : n);
        Assert.Equal(5, Assert.Throws<DomainException>(() => new Projective().Over<Exact>().Invariants(curve)).Site);
    }

    internal static IVariationalProblem Problem(string name) =>
        name == "linear" ? new Linear() : name == "affine" ? new Affine() : new Projective();

    private static Sequence<Exact> RationalCurve(int dimension) =>
        Fill(dimension, (n, a) => (Exact)(((n * n * (n + (3 * a))) + (17 * a) + 5) % 101) / (7 + n + a));

    private static Sequence<T> Fill<T>(int dimension, Func<int, int, T> value)
    {
        var sequence = new Sequence<T>(dimension, 12);
        for (int e = 0; e < 12 * dimension; e++)
        {
            sequence[e % 12, e / 12] = value(e % 12, e / 12);
        }

        return sequence;
    }

    /// <summary>V[1]·Ad(K) − V + EL·Φ(I), which vanishes on every curve.</summary>
    private static T[] NoetherDefect<T>(VariationalProblem<T> problem, Sequence<T> invariants, int site)
        where T : INumberBase<T>
    {
        (int q, int r) = (problem.Shape.Dimension, problem.Shape.GroupDimension);
        T[] v = new T[r], next = new T[r], ad = new T[r * r], residual = new T[q], phi = new T[q * r];
        problem.Momentum(invariants, site, v);
        problem.Momentum(invariants, site + 1, next);
        problem.AdjointOfMaurerCartan(invariants, site, ad);
        problem.EulerLagrange(invariants, site, residual);
        problem.Infinitesimals(invariants, site, phi);
        return [.. v.Select((value, s) => next.Select((x, i) => x * ad[(i * r) + s]).Concat(
            residual.Select((x, i) => x * phi[(i * r) + s])).Aggregate(-value, (a, b) => a + b))];
    }
}
