namespace Noether.Solving;

internal sealed partial class Riccati<T>
{
    /// <summary>A pivot this much smaller than the terms that made it has too few digits left.</summary>
    private const double LostPivot = 1e-10;

    /// <summary>How many pivots of P's block for ξ are lost.</summary>
    private int LostPivots()
    {
        int lost = 0;
        p.CopyTo(product, 0);
        for (int v = sums; v < sums + group; v++)
        {
            T pivot = product[(v * states) + v];
            if (Math.Abs(pivot.Value) <= LostPivot * Math.Abs(p[(v * states) + v].Value))
            {
                lost++;
                continue;
            }

            for (int i = v + 1; i < sums + group; i++)
            {
                Span<T> row = product.AsSpan(i * states, states);
                Dense.AddMultiple(row, product.AsSpan(v * states, states), -row[v] / pivot);
            }
        }

        return lost;
    }

    /// <summary>The sum of the sizes of the products in a diagonal entry of FᵀPF.</summary>
    private double SizeOfTerms(int variable)
    {
        double root = 0;
        for (int e = 0; e < model.Entries.Length; e++)
        {
            double diagonal = p[model.Rows[e] * (states + 1)].Value;
            root += model.Columns[e] == variable ? Math.Abs(model.Entries[e]) * Math.Sqrt(Math.Abs(diagonal)) : 0;
        }

        return root * root;
    }
}
