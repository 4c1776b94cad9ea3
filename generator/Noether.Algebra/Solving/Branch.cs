namespace Noether.Algebra;

/// <summary>One solution of a system, and the samples at which it is real and solves it.</summary>
internal sealed class Branch(SignOracle signs, Dictionary<Atom, Fraction> values, List<Sample> samples, List<Fraction> conditions)
{
    private readonly Replacement replacement = new(signs, atom => values.TryGetValue(atom, out Fraction? value) ? value : null);

    public List<Sample> Samples { get; } = samples;

    /// <summary>What must be positive for it to solve those equations in which no unknown was left.</summary>
    public List<Fraction> Conditions { get; } = conditions;

    /// <summary>What must be positive for it to be real.</summary>
    public List<Fraction> Requirements { get; init; } = [];

    /// <summary>A function of the unknowns, on this solution. An unknown that the system leaves free stays as it is.</summary>
    public Fraction Of(Fraction a) => replacement.In(a).CancelRoots();
}

/// <summary>Thrown when elimination meets an equation that it cannot solve by radicals.</summary>
internal sealed class NoRadicalsException(int degree) : Exception("No solution by radicals was found.")
{
    /// <summary>The degree of the equation.</summary>
    public int Degree { get; } = degree;
}

/// <summary>The branches that elimination gave up without proof that they hold no solution.</summary>
internal sealed class Abandoned
{
    /// <summary>For each that no sample could take, some values that must all be positive on it.</summary>
    public List<List<Fraction>> Requirements { get; } = [];

    /// <summary>Whether there is one of which nothing is known.</summary>
    public bool HasUnknown { get; set; }
}
