using static System.FormattableString;

namespace Noether.CompilerServices;

public abstract partial class ProblemKernel
{
    /// <summary>Whether the action is one invariant term, and so the sum of L.</summary>
    public bool HasLoneLagrangian =>
        Terms is [{ IsInvariant: true }] or [{ IsInvariant: true }, { Kind: DeclaredAs.Constraint }, ..];

    /// <summary>The Lagrangians, then the external terms, then the constraints in the order of their multipliers.</summary>
    protected internal abstract TermShape[] Terms { get; }

    /// <summary>The evaluators that read the curve, or null if every term is invariant.</summary>
    protected internal virtual CurveLaws? CurveLaws => null;

    /// <summary>One of the action's terms at a site.</summary>
    /// <param name="term">Its place in <see cref="Terms"/>.</param>
    /// <param name="curve">The points, which only a term that is not invariant reads.</param>
    /// <param name="invariants">The invariants, which only an invariant term reads.</param>
    /// <param name="members">The members.</param>
    /// <param name="site">The site.</param>
    protected internal abstract double Term(int term, Sequence curve, Sequence invariants, MemberValues members, int site);

    /// <summary>The shifts at which a term reads an array member.</summary>
    internal ShiftRange DataReads(TermShape term, int member) => term.Reads[term.Reads.Length - DataNames.Length + member];

    /// <summary>
    /// The nonzero entries of array members, at the sites of an open curve, that no term reads. A closed curve has none.
    /// </summary>
    internal IEnumerable<(string Member, int Site)> UnreadData(double[][] data, SiteRange curve)
    {
        for (int member = 0; member < DataNames.Length; member++)
        {
            SiteRange[] read = [.. Terms.Select(term => (Sites: curve.Reading(term.Points), Shifts: DataReads(term, member)))
                .Where(term => term.Sites.Count > 0 && !term.Shifts.IsEmpty)
                .Select(term => new SiteRange(term.Sites.First + term.Shifts.First, term.Sites.Last + term.Shifts.Last))];
            for (int site = Math.Max(0, curve.First); site <= Math.Min(curve.Last, data[member].Length - 1); site++)
            {
                // Most sites lie within one range, and are passed over at once.
                int covered = read.Where(range => range.Contains(site)).Select(range => range.Last).DefaultIfEmpty(-1).Max();
                if (covered < 0 && data[member][site] != 0)
                {
                    yield return (DataNames[member], site);
                }

                site = Math.Max(site, covered);
            }
        }
    }

    /// <summary>A sentence for a result's message that names <see cref="UnreadData"/>, or null if there is none.</summary>
    internal string? DescribeUnreadData(double[][] data, SiteRange curve)
    {
        const int MostNamed = 4;
        string[] names =
            [.. UnreadData(data, curve).Take(MostNamed + 1).Select(entry => Invariant($"{entry.Member}[{entry.Site}]"))];
        return names.Length == 0 ? null
            : string.Join(", ", names.Take(MostNamed)) + (names.Length > MostNamed ? " and more" : "")
                + (names.Length == 1 ? " is not zero, but no term reads it" : " are not zero, but no term reads them")
                + ": a term applies only at the sites where the curve has all of its points.";
    }
}
