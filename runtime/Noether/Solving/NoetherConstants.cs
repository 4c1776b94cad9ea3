namespace Noether.Solving;

/// <summary>The tie's multiplier is the momentum V, so each run of free points has its constants k = V·Ad(ρ) for the asking.</summary>
internal static class NoetherConstants
{
    public static (IReadOnlyList<SolveSpan> Spans, IReadOnlyList<double> Longest) Of(Chain chain, Iterate at, Step last)
    {
        (int[] pins, int count) = (chain.Pins, chain.Count);
        var spans = new List<SolveSpan>();
        (int length, IReadOnlyList<double> constants) = (0, []);
        double[] dual = DualBasis(chain);
        bool wraps = chain.Closed && pins.Length > 0;
        for (int i = wraps ? 1 : 0; i <= pins.Length; i++)
        {
            int from = i > 0 ? pins[i - 1] + 1 : 0, to = i < pins.Length ? pins[i] - 1 : count - 1 + (wraps ? pins[0] : 0);
            if (from <= to)
            {
                double[] k = At(chain, at, last, (from + ((to - from) / 2)) % count, dual);
                spans.Add(new SolveSpan(chain.Guess.First + (from % count), chain.Guess.First + (to % count), k));
                (length, constants) = to - from >= length ? (to - from + 1, spans[^1].Constants) : (length, constants);
            }
        }

        spans.Sort((left, right) => left.First.CompareTo(right.First));
        return (spans.AsReadOnly(), constants);
    }

    private static double[] At(Chain chain, Iterate at, Step last, int point, double[] dual)
    {
        int q = chain.Layout.Dimension, group = chain.Layout.GroupDimension, m = chain.Frame.Shape.MatrixSize, stage = chain.StageOf(point);
        Span<double> momentum = stackalloc double[group], image = stackalloc double[q], phi = stackalloc double[q * group];
        Span<double> unused = stackalloc double[q * group];
        Equations multipliers = last.Multipliers;
        multipliers.Ties[stage].CopyTo(momentum);

        // The last step's multipliers belong to frames it has since moved: a pin's to the old frame, and a tie's to the one halfway.
        Span<double> frame = stackalloc double[m * m], given = stackalloc double[q];
        chain.Kernel.Move(1, last.Frames[stage], point < chain.FirstStage ? -1 : -0.5, Exponential.Order(last.Turn, m), at.FrameAt(stage), frame);

        // No tie leads into the head of an open curve. There the momentum is what the pins before the point have put in.
        for (int pin = 0; point < chain.FirstStage && pin < chain.Pins.Length && chain.Pins[pin] < point; pin++)
        {
            chain.ReadPoint(chain.Pins[pin], given);
            chain.Frame.Act(frame, given, image);
            chain.Kernel.Infinitesimals(image, multipliers.Pins[pin], phi, unused);
            for (int i = 0; i < phi.Length; i++)
            {
                momentum[i % group] += multipliers.Pins[pin][i / group] * phi[i];
            }
        }

        Span<double> inverse = stackalloc double[m * m], half = stackalloc double[m * m], conjugate = stackalloc double[m * m];
        chain.Kernel.Invert(frame, inverse);
        double[] constants = new double[group];
        for (int i = 0; i < group; i++)
        {
            Dense.Multiply(frame, chain.Frame.Basis.AsSpan(i * m * m), half, m);
            Dense.Multiply(half, inverse, conjugate, m);
            for (int e = 0; e < dual.Length; e++)
            {
                constants[i] += momentum[e / (m * m)] * dual[e] * conjugate[e % (m * m)];
            }
        }

        return constants;
    }

    /// <summary>The matrices whose entrywise products with an element of the Lie algebra are its coordinates.</summary>
    private static double[] DualBasis(Chain chain)
    {
        int group = chain.Layout.GroupDimension, size = chain.Frame.Basis.Length / group;
        DoubleScalar[] basis = Array.ConvertAll(chain.Frame.Basis, entry => (DoubleScalar)entry), gram = new DoubleScalar[group * group];
        for (int e = 0; e < gram.Length; e++)
        {
            gram[e] = Dense.Dot<DoubleScalar>(basis.AsSpan(e / group * size, size), basis.AsSpan(e % group * size));
        }

        Dense.Solve<DoubleScalar>(gram, group, basis, size);
        return Array.ConvertAll(basis, entry => entry.Value);
    }
}
