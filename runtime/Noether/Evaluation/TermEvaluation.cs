using Noether.CompilerServices;

namespace Noether;

/// <summary>Evaluates a problem whose terms apply at different sites, or read the points.</summary>
internal static class TermEvaluation
{
    /// <summary>The sum of each term of the action over the sites where the invariants that it reads are present.</summary>
    public static double Action(IVariationalProblem problem, Sequence invariants) => Sum(problem, new(problem, 0, 0), term =>
        term.IsInvariant
            ? (invariants, FormulaSites.Of(term.Reads.AsSpan(0, problem.Shape.Invariants.Count), invariants))
            : throw Guard.NeedsPoints(term.Text));

    /// <summary>The sum of each term of the action over the sites where the curve has its points.</summary>
    public static double Action(IVariationalProblem problem, Sequence curve, bool closed)
    {
        closed &= curve.Count > 0;
        Sequence points = problem.FrameKernel.OnManifold(closed ? Unrolled(curve, problem.ProblemKernel.Terms) : curve);
        Sequence? invariants = null;
        return Sum(problem, new(problem, curve.First, closed ? curve.Count : 0), term => (
            term.IsInvariant ? invariants ??= problem.Invariants(points) : points,
            closed ? SiteRange.Of(curve) : SiteRange.Of(curve).Reading(term.Points)));
    }

    /// <summary>H*E(L), plus the gradient of the terms in the points as the frame sees it.</summary>
    public static Sequence Residual(IVariationalProblem problem, CurveLaws laws, Sequence curve, Sequence invariants)
    {
        (int freedoms, int dimension) = (problem.Shape.Invariants.Count, problem.Shape.Dimension);
        var members = new MemberValues(problem, 0, 0);
        curve = problem.FrameKernel.OnManifold(curve);
        SiteRange sites = Sites(problem, laws.ResidualReads, curve, invariants);
        var residual = new Sequence(freedoms, sites.Count, sites.First);
        double[] values = new double[freedoms + dimension + (dimension * dimension)];
        for (int site = sites.First; site <= sites.Last; site++)
        {
            // G·du = r·σ on the manifold's tangents, which is a square system for r and the manifold's own multipliers.
            laws.Residual(curve, invariants, members, site, values);
            Dense.Solve(values.AsSpan(freedoms + dimension), dimension, values.AsSpan(freedoms, dimension), 1);
            for (int b = 0; b < freedoms; b++)
            {
                residual[site, b] = Guard.Finite(values[b] + values[freedoms + b], site, "EL");
            }
        }

        return residual;
    }

    /// <summary>k = V·Ad(ρ) + P.</summary>
    public static Sequence Constants(IVariationalProblem problem, CurveLaws laws, Sequence curve, Sequence invariants)
    {
        int size = problem.Shape.GroupDimension;
        var members = new MemberValues(problem, 0, 0);
        curve = problem.FrameKernel.OnManifold(curve);
        SiteRange sites = Sites(problem, laws.MomentumReads, curve, invariants);
        var constants = new Sequence(size, sites.Count, sites.First);
        double[] values = new double[2 * size], adjoint = new double[size * size], k = new double[size];
        for (int site = sites.First; site <= sites.Last; site++)
        {
            laws.Momentum(curve, invariants, members, site, values);
            problem.AdjointOfFrame(curve, site, adjoint);
            NoetherLaw.Constants(values.AsSpan(0, size), adjoint, k);
            for (int r = 0; r < size; r++)
            {
                constants[site, r] = Guard.Finite(k[r] + values[size + r], site, "k");
            }
        }

        return constants;
    }

    private static double Sum(
        IVariationalProblem problem, MemberValues members, Func<TermShape, (Sequence Values, SiteRange Sites)> inputOf)
    {
        ProblemKernel kernel = problem.ProblemKernel;
        double action = 0;
        for (int t = 0; t < kernel.Terms.Length && kernel.Terms[t] is { Kind: not DeclaredAs.Constraint } term; t++)
        {
            (Sequence values, SiteRange sites) = inputOf(term);
            for (int site = sites.First; site <= sites.Last; site++)
            {
                action += Guard.Finite(kernel.Term(t, values, values, members, site), site, term.Text);
            }
        }

        return action;
    }

    /// <summary>A closed curve, continued at both ends as far as any term reads.</summary>
    private static Sequence Unrolled(Sequence curve, TermShape[] terms)
    {
        (int before, int after) =
            (terms.Max(term => Math.Max(0, -term.Points.First)), terms.Max(term => Math.Max(0, term.Points.Last)));
        var unrolled = new Sequence(curve.Dimension, before + curve.Count + after, curve.First - before);
        for (int a = 0; a < curve.Dimension; a++)
        {
            for (int i = 0; i < unrolled.Count; i++)
            {
                unrolled.Column(a)[i] = curve.Column(a)[(((i - before) % curve.Count) + curve.Count) % curve.Count];
            }
        }

        return unrolled;
    }

    private static SiteRange Sites(
        IVariationalProblem problem, (ShiftRange Points, ShiftRange[] Columns) reads, Sequence curve, Sequence invariants)
    {
        Guard.Invariants(invariants, problem.Shape.Invariants.Count, problem.Shape.Multipliers.Count);
        return FormulaSites.Of(problem, reads.Columns, invariants, SiteRange.Of(curve).Reading(reads.Points));
    }
}
