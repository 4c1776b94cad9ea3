using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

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

    /// <summary>An array member at the sites of <see cref="RowLanes"/>, from one on, when so many rows are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Data(int member, int site, int left)
    {
        (double[]? values, int lanes) = (data[member], Vector<double>.Count);
        return values is not null && left >= lanes && site >= 0 && site <= values.Length - lanes
            && (period == 0 || (site >= first && site - first <= period - lanes))
            ? new(values, site)
            : ByLane(member, site, left);
    }

    /// <summary>Those sites themselves.</summary>
    public Vector<double> Sites(int site, int left) => ByLane(null, site, left);

    /// <summary>The site of the curve that a site number stands for.</summary>
    public int Wrap(int site) =>
        period == 0 || (uint)(site - first) < (uint)period ? site : first + ((((site - first) % period) + period) % period);

    private Vector<double> ByLane(int? member, int site, int left)
    {
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            int at = site + Math.Min(lane, left - 1);
            lanes[lane] = member is { } index ? Data(index, at) : Wrap(at);
        }

        return new(lanes);
    }
}
