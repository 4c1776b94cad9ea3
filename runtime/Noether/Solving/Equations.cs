namespace Noether.Solving;

/// <summary>One number for each equation that the unknowns must obey: either the amounts by which they fail, or their multipliers.</summary>
internal sealed class Equations
{
    public Equations(Chain chain)
    {
        Ties = chain.Workspace.Table<double>(chain.Count, chain.Layout.GroupDimension);
        Pins = chain.Workspace.Table<double>(chain.Pins.Length, chain.Layout.Dimension);
        Constraints = chain.Workspace.Table<double>(chain.Count, chain.Constraints);
        Ties.Rows(0, chain.FirstStage).Clear();
        Constraints.All.Clear();
    }

    /// <summary>ρ[1] = Kρ, by stage. The head has no ties, and its rows stay zero.</summary>
    public Table<double> Ties { get; }

    /// <summary>ρ·pin = the normalized point, by pin.</summary>
    public Table<double> Pins { get; }

    /// <summary>The declared constraints, by the point at which they end. Where one is not active it stays zero.</summary>
    public Table<double> Constraints { get; }

    public void Clear()
    {
        Ties.All.Clear();
        Pins.All.Clear();
        Constraints.All.Clear();
    }

    /// <summary>Moves a fraction of the way to other values, and returns how far the pins' had to go, relative to their size.</summary>
    public double Approach(Equations target, double fraction)
    {
        (double distance, double size) = (0, 0);
        ReadOnlySpan<double> from = Pins.All, to = target.Pins.All;
        for (int i = 0; i < from.Length; i++)
        {
            (distance, size) = (distance + Math.Abs(to[i] - from[i]), size + Math.Abs(to[i]));
        }

        Approach(Ties.All, target.Ties.All, fraction);
        Approach(Pins.All, target.Pins.All, fraction);
        Approach(Constraints.All, target.Constraints.All, fraction);
        return distance / size;
    }

    /// <summary>The sum of the products with other values, and the same with each tie's, pin's and stage's share taken as positive.</summary>
    public (double Sum, double Size) Dot(Equations other)
    {
        (double sum, double size) = (0, 0);
        Dot(Ties, other.Ties, ref sum, ref size);
        Dot(Pins, other.Pins, ref sum, ref size);
        Dot(Constraints, other.Constraints, ref sum, ref size);
        return (sum, size);
    }

    private static void Approach(Span<double> values, ReadOnlySpan<double> target, double fraction)
    {
        if (fraction == 1)
        {
            target.CopyTo(values);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] += fraction * (target[i] - values[i]);
        }
    }

    private static void Dot(Table<double> left, Table<double> right, ref double sum, ref double size)
    {
        ReadOnlySpan<double> first = left.All, second = right.All;
        (double total, double absolute, int width) = (0, 0, left.Width);
        for (int i = 0; i < first.Length;)
        {
            double share = 0;
            for (int end = i + width; i < end; i++)
            {
                share += first[i] * second[i];
            }

            (total, absolute) = (total + share, absolute + Math.Abs(share));
        }

        (sum, size) = (sum + total, size + absolute);
    }
}
