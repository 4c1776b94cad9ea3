namespace Noether.Algebra;

/// <summary>Exact linear algebra over Q on a growing set of vectors, kept in reduced row echelon form.</summary>
internal sealed class RowReduction(int width, WorkBudget budget)
{
    private readonly List<Rational[]> rows = [];
    private readonly List<int> pivots = [];

    public int Rank => rows.Count;

    /// <summary>Adds a vector, and says whether it was independent of those before.</summary>
    public bool Add(Rational[] vector)
    {
        vector = Remainder(vector);
        int pivot = Array.FindIndex(vector, entry => !entry.IsZero);
        if (pivot < 0)
        {
            return false;
        }

        Rational scale = Rational.One / vector[pivot];
        vector = Array.ConvertAll(vector, entry => entry.IsZero ? entry : scale * entry);
        rows.ForEach(row => Subtract(row, row[pivot], vector));
        rows.Add(vector);
        pivots.Add(pivot);
        return true;
    }

    /// <summary>The vector less its part in the span, with zeros in the pivots' columns.</summary>
    public Rational[] Remainder(Rational[] vector)
    {
        vector = [.. vector];
        for (int i = 0; i < rows.Count; i++)
        {
            Subtract(vector, vector[pivots[i]], rows[i]);
        }

        return vector;
    }

    /// <summary>
    /// A basis of the vectors that every row annihilates: one for each column without a pivot, where it is 1 and the others are
    /// 0.
    /// </summary>
    public List<Rational[]> NullSpace()
    {
        var basis = new List<Rational[]>();
        for (int free = 0; free < width; free++)
        {
            if (!pivots.Contains(free))
            {
                int column = free;
                basis.Add(Matrix.Tabulate(width, j => j == column ? Rational.One
                    : pivots.IndexOf(j) is int i and >= 0 ? -rows[i][column]
                    : Rational.Zero));
            }
        }

        return basis;
    }

    private void Subtract(Rational[] from, Rational multiple, Rational[] row)
    {
        budget.Spend(multiple.IsZero ? 0 : 1 + (width / 8));
        for (int j = 0; j < width && !multiple.IsZero; j++)
        {
            from[j] = row[j].IsZero ? from[j] : from[j] - (multiple * row[j]);
        }
    }
}
