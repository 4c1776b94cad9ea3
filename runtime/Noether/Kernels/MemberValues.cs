using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>
/// The values of a problem's members, as they stood when Solve was called. It is no part of the public contract.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MemberValues
{
    private readonly double[] constants;
    private readonly double[][] data;
    private readonly string[] names;
    private readonly int first;
    private readonly int period;

    /// <summary>Reads the members. A closed curve has a period, its number of points, and an open one has 0.</summary>
    internal MemberValues(IVariationalProblem problem, int first, int period)
    {
        (names, this.first, this.period) = (problem.ProblemKernel.DataNames, first, period);
        constants = new double[problem.ProblemKernel.ConstantNames.Length];
        data = new double[names.Length][];
        problem.ReadMembers(constants, data);
    }

    private MemberValues(MemberValues other) =>
        (constants, data, names, first, period) =
            ([.. other.constants], [.. other.data.Select(array => (double[])[.. array])], other.names, other.first, other.period);

    /// <summary>The numeric members.</summary>
    internal double[] Constants => constants;

    /// <summary>The array members.</summary>
    internal double[][] Arrays => data;

    /// <summary>The same values, in arrays of their own.</summary>
    internal MemberValues Copy() => new(this);

    /// <summary>A numeric member.</summary>
    public double Constant(int member) => constants[member];

    /// <summary>An array member at a site.</summary>
    public double Data(int member, int site) => Guard.Read(data[member], Wrap(site), names[member]);

    /// <summary>The site of the curve that a site number stands for.</summary>
    public int Wrap(int site) =>
        period == 0 || (uint)(site - first) < (uint)period ? site : first + ((((site - first) % period) + period) % period);
}
