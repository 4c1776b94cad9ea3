using System.Numerics;
using Noether.CompilerServices;

namespace Noether.Tests.Evaluating;

public class RowLanesTests
{
    private const int Width = 3;

    [Fact]
    public void A_loop_over_any_number_of_rows_changes_and_counts_each_once()
    {
        for (int rows = 1; rows <= 9; rows++)
        {
            double[] before = [.. Enumerable.Range(1, Width * rows).Select(i => (double)i)], table = [.. before, -1];
            Vector<double> sum = default;
            for (int i = 0; i < rows; i += RowLanes.Count)
            {
                var lanes = RowLanes.Of(table.AsSpan(0, before.Length), Width, Width, i, rows);
                (Vector<double> first, Vector<double> second) = lanes.Pair(0);
                lanes.SetPair(0, second, first);
                lanes[2] += first;
                sum += RowLanes.Once(second, rows - i);
            }

            Assert.Equal([.. before.Chunk(Width).SelectMany(row => new[] { row[1], row[0], row[2] + row[0] }), -1], table);
            Assert.Equal(before.Chunk(Width).Sum(row => row[1]), RowLanes.Sum(sum));
        }
    }

    [Fact]
    public void A_row_beyond_the_table_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => { RowLanes.Of(new double[(2 * Width) - 1], Width, Width, 0, 2); });
}
