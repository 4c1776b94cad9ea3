namespace Noether.Frames;

/// <summary>
/// K = ι(ρ[1]) = ρ[1]ρ⁻¹ in the invariants (the paper's section 1, equation Kk), and the view from frame 0 of any site, which
/// products of K give.
/// </summary>
internal sealed class MaurerCartan
{
    private readonly SignOracle signs;
    private readonly Field field;
    private readonly GroupAction action;
    private readonly CrossSection section;
    private readonly Evaluation plain;
    private readonly Dictionary<int, Matrix<Fraction>> points = [], pushes = [], backward = [], forward = [];

    public MaurerCartan(MovingFrame frame, Matrix<Node> rho, CrossSection section, ActionReader reader, SignOracle signs)
    {
        (this.signs, field, action, this.section) = (signs, signs.Field, reader.Action, section);
        plain = new Evaluation(signs);
        OnSection = new Evaluation(signs, s => s.Kind == SymbolKind.Point ? Point(s.Shift)[s.Index] : null);
        Matrix<Fraction> k = section.MaurerCartan ?? OnSection.Of(rho.Shift(1)).Map(entry => entry.CancelRoots());
        List<Sample> smooth = [.. signs.Samples.Where(SampleCurve.IsSmooth)];
        k = frame.IsProjective ? ProjectiveForm.Regular(k, smooth) : k;
        Fraction scale = frame.IsProjective ? field.CommonFactor([.. k.Entries.Where(entry => !entry.IsZero)]) : field.One;

        // Where −K acts as K does, take the one that is near the identity on smooth curves.
        Fraction trace = field.Sum(Algebra.Matrix.Tabulate(k.Rows, i => k[i, i])) / scale;
        bool flips = section.Chart is null && k.Rows % 2 == 0
            && 2 * smooth.Count(sample => trace.At(sample) < 0) > smooth.Count && reader.IgnoresSign();
        Matrix = k.Map(entry => (flips ? -1 : 1) * entry / scale);
        Determinant = section.Chart is not null && frame.KeepsVolume ? field.One : Matrix.Determinant().CancelRoots();
        Inverse = section.Chart?.Inverse ?? Matrix.Inverse().Map(entry => entry.CancelRoots());
        Tangents = new TangentSpace(section.Manifold, action.Variables, section[0], signs);
    }

    /// <summary>K, or for a projective action a multiple of it without the root.</summary>
    public Matrix<Fraction> Matrix { get; }

    public Matrix<Fraction> Inverse { get; }

    public Fraction Determinant { get; }

    /// <summary>The velocities that the normalized point can have.</summary>
    public TangentSpace Tangents { get; }

    /// <summary>Invariantization: evaluates an expression in the points on the cross-section.</summary>
    public Evaluation OnSection { get; }

    /// <summary>I₀,ⱼ: point j in frame 0.</summary>
    public Fraction[] Point(int j) => section.Points.Contains(j) ? section[j]
        : Remember(points, j, () => Algebra.Matrix.Row(action.Act(Backward(j), OwnPoint(j), j, signs))).Entries;

    /// <summary>Pⱼ, coordinates × freedoms, which takes the velocity σ[j] of point j from its own frame to frame 0.</summary>
    public Matrix<Fraction> Push(int j) => Remember(pushes, j, () =>
        action.Jacobian(Backward(j), OwnPoint(j), j, signs).Times(Shift(Tangents.Basis, j)).Map(entry => entry.CancelRoots()));

    /// <summary>Freedoms × coordinates: undoes <see cref="Push"/>.</summary>
    public Matrix<Fraction> Pull(int j) =>
        Tangents.FreeRows(action.Jacobian(Forward(j), Point(j), j, signs)).Map(entry => entry.CancelRoots());

    private static Matrix<Fraction> Remember(Dictionary<int, Matrix<Fraction>> memo, int j, Func<Matrix<Fraction>> derive) =>
        memo.TryGetValue(j, out Matrix<Fraction>? known) ? known : memo[j] = derive();

    private Fraction[] OwnPoint(int j) => Shift(Algebra.Matrix.Row(section[0]), j).Entries;

    private Matrix<Fraction> Shift(Matrix<Fraction> values, int by) =>
        values.Map(value => by == 0 || value.IsConstant ? value : plain.Of(value.ToNode().Shift(by)));

    /// <summary>ρ ρ[j]⁻¹.</summary>
    private Matrix<Fraction> Backward(int j) => Remember(backward, j, () =>
        j == 0 ? new(Matrix.Rows, Matrix.Rows, (a, b) => a == b ? field.One : field.Zero)
        : j > 0 ? Backward(j - 1).Times(Shift(Inverse, j - 1))
        : Backward(j + 1).Times(Shift(Matrix, j)));

    /// <summary>ρ[j] ρ⁻¹.</summary>
    private Matrix<Fraction> Forward(int j) => Remember(forward, j, () =>
        j == 0 ? Backward(0) : j > 0 ? Shift(Matrix, j - 1).Times(Forward(j - 1)) : Shift(Inverse, j).Times(Forward(j + 1)));
}
