namespace Noether.Algebra;

internal static class LinearSystem
{
    /// <summary>
    /// The X with A·X = B, for a square A, by Gauss–Jordan elimination on the smallest pivots. Null if A is singular.
    /// </summary>
    public static Matrix<Fraction>? Solve(Matrix<Fraction> a, Matrix<Fraction> b)
    {
        int size = a.Rows;
        Fraction[][] rows =
            Matrix.Tabulate(size, i => Matrix.Tabulate(size + b.Columns, j => j < size ? a[i, j] : b[i, j - size]));
        for (int column = 0; column < size; column++)
        {
            int pivot = -1;
            for (int i = column; i < size; i++)
            {
                pivot = !rows[i][column].IsZero && (pivot < 0 || rows[i][column].Size < rows[pivot][column].Size) ? i : pivot;
            }

            if (pivot < 0)
            {
                return null;
            }

            Fraction divisor = rows[pivot][column];
            Fraction[] unit = Array.ConvertAll(rows[pivot], entry => entry / divisor);
            rows[pivot] = rows[column];
            rows[column] = unit;
            for (int i = 0; i < size; i++)
            {
                Fraction[] row = rows[i];
                Fraction multiple = row[column];
                rows[i] = i == column || multiple.IsZero ? row : Matrix.Tabulate(row.Length, j => row[j] - (multiple * unit[j]));
            }
        }

        return new(size, b.Columns, (i, j) => rows[i][size + j]);
    }
}
