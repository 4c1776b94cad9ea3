using Noether;
using Noether.IO;
using Noether.Samples.Paper;

string folder = args is [string given] ? given : Path.Combine("out", "paper");
double none = double.NaN;

// Each start is given by its invariants, and placed by the points of one frame. An invariant that reads more points than the
// others is needed at fewer sites.
Run("sl2-linear", "SL(2) on the plane", new CentroAffine(), steps: 150,
    invariants: [[1.95, 0.362], [1.95, 0.362], [none, 0.362]],
    points: [[2, 0], [2, 0.181]]);
Run("sa2", "SA(2) on the plane", new EquiAffine(), steps: 120,
    invariants: [[2.85, 0.1], [2.853, 0.1], [2.853, 0.1], [none, 0.1]],
    points: [[0, 0], [0.5, 0], [0.97, 0.2]]);
Run("sl2-projective", "SL(2) on the projective line", new Projective(), steps: 30,
    invariants: [[-0.3345], [-0.3345], [-0.33448]],
    points: [[-1], [-0.8], [-0.63]]);
Console.WriteLine($"The plots and reports are in {Path.GetFullPath(folder)}");

void Run(string name, string title, IVariationalProblem model, int steps, double[][] invariants, double[][] points)
{
    Console.WriteLine($"== {title} ==");
    foreach (Formula formula in model.Derivation.Formulas.Where(
        f => f.Name == "K" || f.Name.StartsWith("H[", StringComparison.Ordinal)))
    {
        Console.WriteLine(formula.Text);
    }

    Sequence start = model.Reconstruct(Sequence.FromRows(invariants), Sequence.FromRows(points));
    MarchCurveResult march = model.MarchCurve(start, steps);
    if (!march.Converged)
    {
        throw new InvalidOperationException(march.Message);
    }

    Sequence curve = model.Reconstruct(march.Invariants, start);
    Sequence closedForm = model.ReconstructClosedForm(march.Invariants, start);
    double gap =
        Enumerable.Range(curve.First, curve.Count).Max(n => curve.Row(n).Zip(closedForm.Row(n), (a, b) => Math.Abs(a - b)).Max());

    Console.WriteLine($"Marched {steps} steps with relative residual {march.Residual:0.0e0}.");
    Console.WriteLine(
        $"k = ({string.Join(", ", march.Constants.Select(k => $"{k:G6}"))}), with relative drift {march.Drift:0.0e0}.");
    Console.WriteLine($"The product of the K and the closed form give the same {curve.Count} points to {gap:0.0e0}.");
    Console.WriteLine();

    new Figure(
        [Plot.Curve(curve, title), Plot.Drift(model, curve, march.Invariants), .. Plot.Invariants(model, march.Invariants).Plots])
        .Save(Path.Combine(folder, $"{name}.svg"));
    new Report(model, curve) { Title = title, Invariants = march.Invariants }.Save(Path.Combine(folder, $"{name}.html"));
}
