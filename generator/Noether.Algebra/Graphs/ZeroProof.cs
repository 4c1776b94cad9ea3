namespace Noether.Algebra;

/// <summary>
/// Proves that a graph is zero wherever it is defined, for every value of every symbol. True is a proof. False says only that
/// none was found within the allowance of work. Keep one instance for many questions about one graph: most are refuted from
/// memory.
/// </summary>
internal sealed class ZeroProof(Graph graph)
{
    /// <summary>The work that one proof may take.</summary>
    public const long UsualAllowance = Limits.Work / 16;

    /// <summary>The work that all of one instance's failures may take. The rest is left to the derivation.</summary>
    private const long AllowanceForFailures = Limits.Work / 5;

    /// <summary>A value above this share of its terms is no rounding error, even after a square root of one.</summary>
    private const double ClearlyNonzero = 1e-6;

    private const int SampleCount = 4;

    private readonly ZeroTest modular = new();
    private long wasted;

    /// <summary>Where to look for a refutation. They must meet the <see cref="Equations"/>.</summary>
    public IReadOnlyList<Sample> Samples { get; init; } =
        Matrix.Tabulate(SampleCount, i => new Sample(symbol => Draw(symbol, i)));

    /// <summary>What is known to be zero, among expressions in a graph's symbols.</summary>
    public Func<Node, IEnumerable<Node>> Equations { get; init; } = _ => [];

    public static bool IsClearlyNonzero(Estimate at) => at.IsFinite && Math.Abs(at.Value) > ClearlyNonzero * at.Scale;

    public bool IsZero(Node node) =>
        node.IsConstant ? node.IsZero : !IsRefuted(node) && IsZeroGiven(node, [], [], UsualAllowance);

    /// <summary>
    /// Proves it only where some expressions are positive, and others zero. No sample is asked, so a refusal may take the whole
    /// allowance.
    /// </summary>
    public bool IsZeroGiven(Node node, IReadOnlyList<Node> positives, Node[] zeros, long allowance) =>
        node.IsZero || Holds(allowance, field => Vanishes(node, positives, zeros, field));

    private bool Vanishes(Node node, IReadOnlyList<Node> positives, Node[] zeros, Field field)
    {
        Fraction[] equations = [.. Equations(node).Concat(zeros).Select(new Evaluation(field).Of)];

        List<Node> parts = Traversal.Order([node]), calls = parts.FindAll(part => part.Kind == NodeKind.Call);
        Node[] known = [.. positives, .. parts.Where(IsSumOfSquares)];

        // A factor may split after a function of it was met. The second time round, all have split.
        var theorems = new AdditionTheorems(field);
        bool Pass(bool splitsRoots) => new Variety(field, equations).Annuls(
            new ExactEvaluation(field, known) { Theorems = theorems, SplitsRoots = splitsRoots, Equations = equations }.Of(node));
        return Pass(false) || (calls.Count > 0 && Pass(false)) || (calls.Exists(call => call.Is(Function.Root)) && Pass(true));
    }

    /// <summary>Runs an exact argument in a new field. It is false if it passes the allowance, or divides by zero.</summary>
    public bool Holds(long allowance, Func<Field, bool> argument)
    {
        long before = graph.Budget.Spent;
        bool holds = wasted < AllowanceForFailures && graph.Budget.Attempt(allowance, () =>
        {
            try
            {
                return argument(new Field(graph)) ? this : null;
            }
            catch (DivideByZeroException)
            {
                return null;
            }
        }) is not null;
        wasted += holds ? 0 : graph.Budget.Spent - before;
        return holds;
    }

    /// <summary>
    /// Expanding such a sum hides its sign. One that reads a member may vanish on every curve, so it does not count.
    /// </summary>
    private static bool IsSumOfSquares(Node sum) => sum is { Kind: NodeKind.Sum, Operands.Length: > 1, Value.Sign: >= 0 }
        && Array.TrueForAll(sum.Coefficients, c => c.Sign > 0)
        && Array.TrueForAll(
            sum.Operands, term => term.Kind == NodeKind.Product && Array.TrueForAll(term.Exponents, e => e % 2 == 0))
        && Traversal.Order([sum]).TrueForAll(
            part => part.Kind != NodeKind.Call && (part.Symbol is null || ExactEvaluation.Varies(part.Symbol)));

    private static double Draw(Symbol symbol, int sample) => symbol.Kind == SymbolKind.Site ? 3 + sample + symbol.Shift
        : new SeededRandom((((((sample * 16) + (int)symbol.Kind) * 1024) + symbol.Index) * 256) + symbol.Shift).Uniform(0.2, 1.8);

    private bool IsRefuted(Node node) => !modular.IsZero(node) && Samples.Any(sample => IsClearlyNonzero(sample.Estimate(node)));
}
