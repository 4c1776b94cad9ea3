namespace Noether.Frames;

/// <summary>K = ι(ρ[1]) = ρ[1]ρ⁻¹ in the invariants, and the view from frame 0 of any site, which products of K give.</summary>
internal sealed class MaurerCartan
{
    private readonly SignOracle signs;
    private readonly Field field;
    private readonly GroupAction action;
    private readonly CrossSection section;
    private readonly Evaluation plain;
    private readonly Dictionary<string, Matrix<Fraction>> remembered = [];

    public MaurerCartan(MovingFrame frame, Matrix<Node> rho, CrossSection section, ActionReader reader, SignOracle signs)
    {
        (this.signs, field, action, this.section) = (signs, signs.Field, reader.Action, section);
        plain = new Evaluation(signs);
        OnSection = new Evaluation(signs, point => Point(point.Shift)[point.Index]);
        Matrix<Fraction> k = OnSection.Of(rho.Shift(1)).Map(entry => entry.CancelRoots());
        List<Sample> smooth = [.. signs.Samples.Where(SampleCurve.IsSmooth)];
        k = frame.IsProjective ? ProjectiveForm.Regular(k, smooth) : k;
        Fraction scale = frame.IsProjective ? field.CommonFactor([.. k.Entries.Where(entry => !entry.IsZero)]) : field.One;

        // Where −K acts as K does, take the one that is near the identity on smooth curves.
        Fraction trace = field.Sum(Algebra.Matrix.Tabulate(k.Rows, i => k[i, i])) / scale;
        bool flips = reader.IgnoresScale(-1) && k.Rows % 2 == 0 && 2 * smooth.Count(sample => trace.At(sample) < 0) > smooth.Count;
        Matrix = k.Map(entry => (flips ? -1 : 1) * entry / scale);
        Determinant = Matrix.Determinant().CancelRoots();
        Inverse = Matrix.Adjugate().Map(entry => (entry / Determinant).CancelRoots());
    }

    /// <summary>K, or for a projective action a multiple of it without the root.</summary>
    public Matrix<Fraction> Matrix { get; }

    public Matrix<Fraction> Inverse { get; }

    public Fraction Determinant { get; }

    /// <summary>Invariantization: evaluates an expression in the points on the cross-section.</summary>
    public Evaluation OnSection { get; }

    /// <summary>I₀,ⱼ: point j in frame 0.</summary>
    public Fraction[] Point(int j) => section.Points.Contains(j) ? section[j]
        : Remember("I", j, () => Algebra.Matrix.Row(action.Act(Back(j), OwnPoint(j), signs))).Entries;

    /// <summary>Pⱼ, q×q, which takes the velocity σ[j] of point j from its own frame to frame 0.</summary>
    public Matrix<Fraction> Push(int j) => Remember("P", j, () => action.Jacobian(Back(j), OwnPoint(j), signs).Map(entry => entry.CancelRoots()));

    private Fraction[] OwnPoint(int j) => Array.ConvertAll(section[0], x => Shift(x, j));

    private Fraction Shift(Fraction value, int by) => by == 0 ? value : plain.Of(value.ToNode().Shift(by));

    /// <summary>ρ ρ[j]⁻¹.</summary>
    private Matrix<Fraction> Back(int j) => Remember("B", j, () =>
        j == 0 ? new(Matrix.Rows, Matrix.Rows, (a, b) => a == b ? field.One : field.Zero)
        : j > 0 ? Back(j - 1).Times(Inverse.Map(entry => Shift(entry, j - 1)))
        : Back(j + 1).Times(Matrix.Map(entry => Shift(entry, j))));

    private Matrix<Fraction> Remember(string name, int j, Func<Matrix<Fraction>> derive) =>
        remembered.TryGetValue(name + j.Text(), out Matrix<Fraction>? known) ? known : remembered[name + j.Text()] = derive();
}
