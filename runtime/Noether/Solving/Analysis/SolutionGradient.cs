using Noether.Solving;

namespace Noether;

/// <summary>The derivative of one function of a solution's points by every parameter.</summary>
public sealed class SolutionGradient
{
    private readonly SolutionRecord solution;
    private readonly double[] constants;
    private readonly double[][] data;

    internal SolutionGradient(SolutionRecord solution, double[] constants, double[][] data, Sequence pins) =>
        (this.solution, this.constants, this.data, Pins) = (solution, constants, data, pins);

    /// <summary>The derivative by each coordinate of each pinned or supported point. It is zero at a free point.</summary>
    public Sequence Pins { get; }

    /// <summary>The derivative by one parameter.</summary>
    /// <param name="parameter">The parameter.</param>
    public double this[SolveParameter parameter] => ParameterSlot.Of(parameter, solution) switch
    {
        { Kind: ParameterKind.Constant } slot => constants[slot.Index],
        { Kind: ParameterKind.Entry } slot => data[slot.Index][slot.Place],
        var slot => Pins[Pins.First + slot.Place, slot.Index],
    };

    /// <summary>The derivative by each entry of an array member.</summary>
    /// <param name="member">The member's name.</param>
    public IReadOnlyList<double> Entries(string member) =>
        data[ParameterSlot.Of(SolveParameter.Entry(member, 0), solution).Index].AsReadOnly();
}
