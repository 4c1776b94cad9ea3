namespace Noether.CodeGen;

/// <summary>
/// Inverses, logarithms and exponentials of the group's matrices as straight-line code, one diagonal block at a time.
/// </summary>
internal sealed class FrameArithmetic
{
    private readonly InvariantChart chart;
    private readonly FrameDerivation frame;
    private readonly Graph graph;
    private readonly List<(int First, int Size)> blocks = [];
    private readonly int size;

    public FrameArithmetic(InvariantChart chart)
    {
        (this.chart, frame, graph, size) = (chart, chart.Declared, chart.Graph, chart.Declared.Algebra.MatrixSize);

        // Multiples of a projective matrix act alike only as a whole.
        for (int first = 0, end = 1; end <= size; end++)
        {
            bool isCoupled =
                frame.Generic.Entries.Where((_, e) => (e / size < end) != (e % size < end)).Any(entry => !entry.IsZero);
            if (end == size || !(isCoupled || frame.IsProjective))
            {
                blocks.Add((first, end - first));
                first = end;
            }
        }
    }

    /// <summary>The values that hold the inverse of a matrix of the group.</summary>
    public Node[] Invert(MethodBuilder code, Matrix<Node> element) => chart.Pack(Inverse(code, Keep(code, element, "rho")));

    /// <summary>The logarithm of Kρρ'⁻¹ to second order, from the values that hold ρ⁻¹ and ρ'⁻¹.</summary>
    public Node[] Defect(MethodBuilder code, Node[] before, Node[] after)
    {
        // K comes first, since a call in it would put every value computed so far on the stack.
        Matrix<Node> k = Keep(code, chart.MaurerCartan, "k");
        Matrix<Node> inverse = frame.IsProjective
            ? GroupMatrices.Adjugate(chart.Unpack(before)).Adjugate
            : Inverse(code, chart.Unpack(before));
        Matrix<Node> across = Keep(code, Keep(code, inverse, "rho").Times(chart.Unpack(after)), "across");
        Matrix<Node> loop = Keep(code, k.Times(across), "loop");
        Matrix<Node> y = code.Keep(ByBlock(loop, (block, first) => NearIdentity(code, block, first)), "y"), square = y.Times(y);

        // The second term takes off the part that is not in the algebra, which coordinates would read as their basis dictates.
        return frame.Algebra.Coordinates(new(size, size, (i, j) => y[i, j] - (Rational.Half * square[i, j])));
    }

    /// <summary>The values that hold g·exp(ξ), by the coefficients in the method's <c>series</c>.</summary>
    public Node[] TimesExponential(MethodBuilder code, Node[] g, Node[] xi)
    {
        Matrix<Node> exponential = ByBlock(GroupMatrices.Element(frame.Algebra, xi), (x, _) =>
        {
            // Horner's rule modulo the characteristic polynomial gives exp(X) = Σ wₖXᵏ.
            Matrix<Node>[] powers = GroupMatrices.Powers(x);
            Node[] c = [.. GroupMatrices.Characteristic(x, powers).Select((value, k) => code.Keep(value, "c" + k.Text()))];
            if (Array.TrueForAll(c, value => value.IsZero))
            {
                return Combine(
                    powers, k => graph.Constant(Enumerable.Range(1, k).Aggregate(Rational.One, (product, n) => product / n)));
            }

            Variable[] w = Matrix.Tabulate(x.Rows, k => code.Declare("w" + k.Text(), graph.Zero));
            code.ForBackward("k", "0", "series.Length", () => code.Assign(w, Matrix.Tabulate(x.Rows, k =>
                (k == 0 ? code.Read("series[k]", "term", isScalar: true) : w[k - 1].Value) + (w[x.Rows - 1].Value * c[k]))));
            return Combine(powers, k => w[k].Value);
        });
        return chart.Pack(chart.Unpack(g).Times(Keep(code, exponential, "exp")));
    }

    /// <summary>For each k, each block's coefficient of that weight in Xᵐ = Σ cₖXᵏ, unless it is zero.</summary>
    public List<Node>[] Characteristic(Node[] xi)
    {
        List<Node>[] coefficients = Matrix.Tabulate(size, _ => new List<Node>());
        ByBlock(GroupMatrices.Element(frame.Algebra, xi), (x, _) =>
        {
            Node[] c = GroupMatrices.Characteristic(x, GroupMatrices.Powers(x));
            for (int k = 0; k < c.Length; k++)
            {
                coefficients[size - c.Length + k].AddRange(c[k].IsZero ? [] : [c[k]]);
            }

            return x;
        });
        return coefficients;
    }

    private Matrix<Node> Combine(Matrix<Node>[] powers, Func<int, Node> weight) =>
        new(powers.Length, powers.Length, (i, j) => graph.Sum(Matrix.Tabulate(powers.Length, k => weight(k) * powers[k][i, j])));

    /// <summary>A matrix of the group, with only as many values computed as it needs.</summary>
    private Matrix<Node> Keep(MethodBuilder code, Matrix<Node> element, string name) => chart.Unpack(
        [.. chart.Pack(element).Select((value, slot) => code.Keep(value, name + chart.Frame[slot].Symbol!.Name.Substring(1)))]);

    private Matrix<Node> Inverse(MethodBuilder code, Matrix<Node> element) => ByBlock(element, (block, _) =>
    {
        (Matrix<Node> adjugate, Node determinant) = GroupMatrices.Adjugate(block);
        Node scale = code.Keep(determinant.Pow(-1), "inverseDeterminant");
        return adjugate.Map(entry => entry == determinant ? graph.One : entry * scale);
    });

    /// <summary>
    /// A block less the identity. Where multiples of a matrix, or a block and its negative, may act alike, the product is such a
    /// multiple of one near the identity.
    /// </summary>
    private Matrix<Node> NearIdentity(MethodBuilder code, Matrix<Node> block, int first)
    {
        Node trace = GroupMatrices.Trace(block);
        bool hasFixedEntry = Array.Exists(block.Entries, entry => entry is { IsConstant: true, IsZero: false });
        Node Sign() => code.Select(code.Less(trace, graph.Zero), -graph.One, graph.One);
        Node scale = code.Keep(frame.IsProjective ? size * trace.Pow(-1) : hasFixedEntry ? graph.One : Sign(), "scale");
        return new(block.Rows, block.Rows, (i, j) =>
            frame.Generic[first + i, first + j].IsConstant ? graph.Zero : (scale * block[i, j]) - (i == j ? 1 : 0));
    }

    private Matrix<Node> ByBlock(Matrix<Node> whole, Func<Matrix<Node>, int, Matrix<Node>> map)
    {
        List<Matrix<Node>> mapped =
            blocks.ConvertAll(b => map(new(b.Size, b.Size, (i, j) => whole[b.First + i, b.First + j]), b.First));
        return new(
            size, size, (i, j) => blocks.FindLastIndex(b => b.First <= i) is var index && blocks[index] is var (first, rows)
            && j >= first && j < first + rows ? mapped[index][i - first, j - first] : graph.Zero);
    }
}
