namespace Noether.Frames;

/// <summary>
/// Solves a small linear system as a graph. It splits into triangular blocks, and a block of up to three goes by Cramer's rule,
/// which has no pivot that could vanish needlessly. A larger one is first reduced by pivots on its diagonal, in order.
/// </summary>
internal static class LinearSolution
{
    /// <summary>
    /// Whether each unknown is needed, directly or not, to find each other one. Row i is paired with unknown i.
    /// </summary>
    public static bool[][] Needs(Node[][] matrix)
    {
        int n = matrix.Length;
        bool[][] needs = Matrix.Tabulate(n, _ => new bool[n]);
        for (int via = -1; via < n; via++)
        {
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j < n; j++)
                {
                    needs[i][j] |= via < 0 ? i == j || !matrix[i][j].IsZero : needs[i][via] && needs[via][j];
                }
            }
        }

        return needs;
    }

    /// <exception cref="DivideByZeroException">The matrix is singular as written.</exception>
    public static Node[] Solve(Node[][] matrix, Node[] right)
    {
        int n = right.Length;
        Graph graph = right[0].Graph;
        bool[][] needs = Needs(matrix);
        var solution = new Node[n];
        for (int pass = 0; pass < n; pass++)
        {
            for (int i = 0; i < n; i++)
            {
                bool isReady = solution[i] is null;
                for (int j = 0; j < n; j++)
                {
                    isReady &= !needs[i][j] || needs[j][i] || solution[j] is not null;
                }

                if (isReady)
                {
                    SolveBlock(i);
                }
            }
        }

        return solution;

        void SolveBlock(int member)
        {
            (int[] block, int size) = (new int[n], 0);
            for (int j = 0; j < n; j++)
            {
                (block[size], size) = (j, needs[member][j] && needs[j][member] ? size + 1 : size);
            }

            Node[] part = SolveDense(
                Matrix.Tabulate(size, i => Matrix.Tabulate(size, j => matrix[block[i]][block[j]])),
                Matrix.Tabulate(size, i => graph.Sum(
                    [right[block[i]], .. Matrix.Tabulate(n, j => -(solution[j] ?? graph.Zero) * matrix[block[i]][j])])));
            for (int i = 0; i < size; i++)
            {
                solution[block[i]] = part[i];
            }
        }
    }

    private static Node[] SolveDense(Node[][] a, Node[] b)
    {
        int n = b.Length;
        Graph graph = b[0].Graph;
        if (n > 3)
        {
            Node[] factors = Matrix.Tabulate(n - 1, i => a[i + 1][0] / a[0][0]);
            Node[] rest = SolveDense(
                Matrix.Tabulate(n - 1, i => Matrix.Tabulate(n - 1, j => a[i + 1][j + 1] - (factors[i] * a[0][j + 1]))),
                Matrix.Tabulate(n - 1, i => b[i + 1] - (factors[i] * b[0])));
            return [graph.Sum([b[0], .. Matrix.Tabulate(n - 1, j => -a[0][j + 1] * rest[j])]) / a[0][0], .. rest];
        }

        (Matrix<Node> adjugate, Node determinant) = GroupMatrices.Adjugate(new(n, n, (i, j) => a[i][j]));
        return Matrix.Tabulate(n, j => graph.Sum(Matrix.Tabulate(n, i => adjugate[j, i] * b[i])) / determinant);
    }
}
