namespace Noether.Algebra;

/// <summary>
/// Solves equations by radicals, one unknown at a time: linear ones first, then factors, quadratics and pure powers, and
/// pseudo-remainders when stuck. Pivots leave no trace in the result, since fractions cancel. The oracle's samples drop branches
/// that are nowhere real.
/// </summary>
internal sealed class Elimination
{
    private const int MostBranches = 64;
    private const int MostSteps = 400;
    private const long AllowanceForZero = 200_000;

    /// <summary>A pivot that vanishes at this many samples may be a zero that hides in roots, and is passed over.</summary>
    private const int PivotVotes = 4;

    /// <summary>Counted as so many more terms in a pivot that holds a root: more than any other pivot has.</summary>
    private const int RootPenalty = 1000;

    private readonly SignOracle signs;
    private readonly Field field;
    private readonly Lifting lifting;
    private readonly Func<Fraction, bool> isZero;
    private readonly List<Branch> branches = [];
    private readonly Abandoned? abandoned;
    private NoRadicalsException? stuck;

    private Elimination(SignOracle signs, IReadOnlyList<Symbol> unknowns, Func<Fraction, bool> isZero, Abandoned? abandoned) =>
        (this.signs, field, lifting, this.isZero, this.abandoned) = (signs, signs.Field, new(signs, unknowns), isZero, abandoned);

    /// <summary>The solutions of equations (each = 0) that are real at some of the oracle's samples.</summary>
    /// <param name="signs">The oracle.</param>
    /// <param name="equations">The equations.</param>
    /// <param name="unknowns">The unknowns.</param>
    /// <param name="isZero">Proves what is known to vanish among the other symbols.</param>
    /// <param name="abandoned">Receives the rest of the branches, for a caller who must account for every solution.</param>
    /// <exception cref="NoRadicalsException">None was found, and some equation was beyond the method.</exception>
    public static List<Branch> Solve(
        SignOracle signs, IEnumerable<Fraction> equations, IReadOnlyList<Symbol> unknowns, Func<Fraction, bool>? isZero = null,
        Abandoned? abandoned = null)
    {
        var solver = new Elimination(signs, unknowns, isZero ?? (_ => false), abandoned);
        Lifting lifting = solver.lifting;
        List<Fraction> lifted = [.. equations.Select(lifting.Lift)];
        solver.Continue(new([.. lifted, .. lifting.Relations], lifting.Links, lifting.Positive, [], [], [.. signs.Samples]));
        abandoned?.HasUnknown |= solver.stuck is not null;
        return solver.branches.Count == 0 && solver.stuck is not null ? throw solver.stuck : solver.branches;
    }

    private bool IsUnknown(Atom atom) => lifting.Unknowns.Contains(atom);

    private bool HasUnknown(Factor factor) => Array.Exists(field.AtomsOf(factor), IsUnknown);

    private bool IsKnown(Fraction a) => !Array.Exists(a.Factors, HasUnknown);

    private void Continue(State state)
    {
        if (branches.Count >= MostBranches || state.Steps > MostSteps)
        {
            throw new LimitException(Limit.Work);
        }

        try
        {
            if (Tidy(state with { Steps = state.Steps + 1 }) is { } tidy)
            {
                Step(tidy);
            }
        }
        catch (DivideByZeroException)
        {
            // The branch zeroes a denominator, so it is no solution.
        }
    }

    /// <summary>Fires links, and cuts each equation down to the factors that can vanish. Null if no sample survives.</summary>
    private State? Tidy(State state)
    {
        List<Fraction> pending = [.. state.Equations], equations = [], nonzero = [.. state.Nonzero.Where(a => !IsKnown(a))];
        var links = new List<Link>();
        foreach (Link link in state.Links)
        {
            Fraction[]? fired = link.Equations(signs.On(state.Samples), IsKnown);
            pending.AddRange(fired ?? []);
            links.AddRange(fired is null ? [link] : []);
        }

        nonzero.AddRange(pending.SelectMany(a => a.Factors.Where(f => a.ExponentOf(f) < 0 && HasUnknown(f))).Select(field.Of));
        IEnumerable<Sample> samples = state.Samples;
        List<Fraction> leftovers = [.. state.Leftovers];
        foreach (Fraction equation in pending.Where(a => !a.IsZero))
        {
            Fraction core = equation.Factors
                .Where(f => equation.ExponentOf(f) > 0 && HasUnknown(f) && !nonzero.Exists(a => a.ExponentOf(f) != 0))
                .Aggregate(field.One, (product, f) => product * field.Of(f));
            samples = core.IsOne ? samples.Where(equation.VanishesAt) : samples;
            leftovers.AddRange(core.IsOne ? [equation] : []);
            equations.AddRange(core.IsOne || equations.Contains(core) ? [] : [core]);
        }

        foreach (Fraction positive in state.Positive.Where(IsKnown))
        {
            samples = samples.Where(sample => positive.At(sample) > 0);
        }

        equations = [.. equations.OrderBy(a => a, Comparer<Fraction>.Create((a, b) => a.Size - b.Size))];
        state = state with
        {
            Equations = equations,
            Links = links,
            Positive = [.. state.Positive.Where(a => !IsKnown(a))],
            Nonzero = [.. nonzero.Distinct()],
            Samples = [.. samples],
            Leftovers = leftovers,
            Requirements = [.. state.Requirements, .. state.Positive.Where(IsKnown)],
        };
        return state.Nonzero.Exists(a => a.IsZero) || IsAbandoned(state) ? null : state;
    }

    /// <summary>
    /// Whether no sample is left. An equation that a sample breaks holds on a thin set at most, unless signs cut it into pieces.
    /// </summary>
    private bool IsAbandoned(State state)
    {
        if (state.Samples.Count == 0 && abandoned is not null
            && !state.Leftovers.Exists(equation => !equation.HasSigns() && signs.Samples.Any(s => IsBroken(equation, s))))
        {
            abandoned.Requirements.Add([.. state.Requirements, .. state.Leftovers.Select(equation => -equation.Pow(2))]);
        }

        return state.Samples.Count == 0;

        static bool IsBroken(Fraction equation, Sample sample) =>
            !double.IsNaN(equation.At(sample)) && !equation.VanishesAt(sample);
    }

    private void Step(State state)
    {
        if (state.Equations.Count == 0)
        {
            Finish(state);
        }
        else if (!(Linear(state, wholly: true) || Radical(state, alone: true) || Linear(state, wholly: false) || Factors(state)
            || Radical(state, alone: false) || LinearWithUnknownPivot(state) || Remainder(state)))
        {
            Polynomial p = state.Equations[0].Factors[0].Polynomial;
            stuck = new NoRadicalsException(p.Degree(UnknownsOf(state.Equations[0])[0].Id));
        }
    }

    private Atom[] UnknownsOf(Fraction equation) => [.. equation.Atoms().Where(IsUnknown)];

    private static IEnumerable<Fraction> Irreducible(State state) =>
        state.Equations.Where(equation => equation.Factors.Length == 1);

    private Fraction Coefficient(Fraction equation, Atom unknown, int exponent) =>
        field.Of(equation.Factors[0].Polynomial.Coefficient(unknown.Id, exponent));

    private static int Degree(Fraction equation, Atom unknown) => equation.Factors[0].Polynomial.Degree(unknown.Id);

    /// <summary>
    /// Solves for an unknown whose coefficient is known; with wholly, only in an equation that is linear in all of them.
    /// </summary>
    private bool Linear(State state, bool wholly)
    {
        foreach (Fraction equation in Irreducible(state))
        {
            Atom[] unknowns = UnknownsOf(equation);
            Atom[] linear = Array.FindAll(unknowns, unknown => Degree(equation, unknown) == 1
                && !Array.Exists(
                    equation.Factors[0].Polynomial.Coefficient(unknown.Id, 1).Variables, v => IsUnknown(field.Atoms[v])));
            (Atom? best, Fraction? pivot) = (null, null);
            foreach (Atom unknown in wholly && linear.Length < unknowns.Length ? [] : linear)
            {
                Fraction coefficient = Coefficient(equation, unknown, 1);
                if ((pivot is null || Cost(coefficient) < Cost(pivot))
                    && !state.Samples.Take(PivotVotes).All(coefficient.VanishesAt))
                {
                    (best, pivot) = (unknown, coefficient);
                }
            }

            if (best is not null)
            {
                Assign(state, equation, best, -Coefficient(equation, best, 0) / pivot!);
                return true;
            }
        }

        return false;

        // A sum that holds a root may fail to cancel later.
        int Cost(Fraction a) => a.Size + (Array.Exists(a.Factors, IsSumWithRoot) ? RootPenalty : 0);

        bool IsSumWithRoot(Factor f) => f.Variable < 0 && Array.Exists(field.AtomsOf(f), atom => atom.Degree > 0);
    }

    private bool Factors(State state)
    {
        if (state.Equations.Find(equation => equation.Factors.Length > 1) is not { } product)
        {
            return false;
        }

        for (int i = 0; i < product.Factors.Length; i++)
        {
            List<Fraction> equations =
                [field.Of(product.Factors[i]), .. state.Equations.Where(other => !ReferenceEquals(other, product))];
            Continue(
                state with { Equations = equations, Nonzero = [.. state.Nonzero, .. product.Factors.Take(i).Select(field.Of)] });
        }

        return true;
    }

    /// <summary>Solves an equation of degree 1 or 2 in a power of one unknown, if no unknown ends up under a root.</summary>
    private bool Radical(State state, bool alone)
    {
        foreach (Fraction equation in Irreducible(state).Where(equation => UnknownsOf(equation).Length == 1 == alone))
        {
            foreach (Atom unknown in UnknownsOf(equation))
            {
                int degree = Degree(equation, unknown), step = 0;
                foreach (int[] monomial in equation.Factors[0].Polynomial.Monomials)
                {
                    step = (int)System.Numerics.BigInteger.GreatestCommonDivisor(step, Monomial.Degree(monomial, unknown.Id));
                }

                if (degree == 1 || degree > 2 * step || (step > 1 && !alone && degree > 2))
                {
                    continue;
                }

                Fraction a = Coefficient(equation, unknown, degree), c = Coefficient(equation, unknown, 0);
                Fraction b = degree == step ? field.Zero : Coefficient(equation, unknown, step);
                Fraction radicand = degree == step ? -c / a : (b * b) - (4 * a * c);
                if (!alone && Array.Exists(radicand.Factors, f => HasUnknown(f) && radicand.ExponentOf(f) % 2 != 0))
                {
                    continue;
                }

                SignOracle here = signs.On(state.Samples);
                Fraction root = here.Root(radicand, degree == step ? step : 2, upToSign: true);
                Fraction[] powers = degree == step ? [radicand] : [(root - b) / (2 * a), (-root - b) / (2 * a)];
                Fraction[] bases = degree == step ? [root] : Array.ConvertAll(powers, p => here.Root(p, step, upToSign: true));
                for (int i = 0; i < bases.Length; i++)
                {
                    // The samples split a root into those of its factors, which are imaginary in pairs where the whole is real.
                    Fraction[] wholes = [degree == step ? field.One : radicand, step % 2 == 0 ? powers[i] : field.One];
                    List<Fraction> requirements = [.. state.Requirements, .. wholes.Select(WithoutUnknownSquares).Where(IsKnown)];
                    Atom[] roots = [.. bases[i].Atoms().Where(atom => atom.Is(Function.Root))];
                    List<Sample> real =
                        state.Samples.FindAll(s => Array.TrueForAll(roots, r => !double.IsNaN(field.Of(r).At(s))));
                    foreach (Fraction value in BothSigns(bases[i], step))
                    {
                        Assign(state with { Samples = real, Requirements = requirements }, equation, unknown, value);
                    }
                }

                AccountForZero(a, state);
                return true;
            }
        }

        return false;

        static Fraction[] BothSigns(Fraction root, int degree) => degree % 2 == 0 ? [root, -root] : [root];

        Fraction WithoutUnknownSquares(Fraction x) => x.IsZero ? field.One : x.Factors
            .Where(f => HasUnknown(f) && x.ExponentOf(f) % 2 == 0)
            .Aggregate(x, (rest, f) => rest / field.Of(f).Pow(x.ExponentOf(f)));
    }

    private bool LinearWithUnknownPivot(State state)
    {
        foreach (Fraction equation in Irreducible(state))
        {
            if (Array.Find(UnknownsOf(equation), unknown => Degree(equation, unknown) == 1) is { } unknown)
            {
                Fraction pivot = Coefficient(equation, unknown, 1), rest = Coefficient(equation, unknown, 0);
                int before = branches.Count;
                Assign(state with { Nonzero = [.. state.Nonzero, pivot] }, equation, unknown, -rest / pivot);
                State without = state with { Equations = [rest, .. state.Equations.Where(e => !ReferenceEquals(e, equation))] };
                if (branches.Count == before)
                {
                    Continue(without with { Equations = [pivot, .. without.Equations] });
                }
                else
                {
                    AccountForZero(pivot, without);
                }

                return true;
            }
        }

        return false;
    }

    /// <summary>One step of Euclid's algorithm on two equations, in the latest unknown that they share.</summary>
    private bool Remainder(State state)
    {
        foreach (Atom unknown in Enumerable.Reverse(lifting.Unknowns))
        {
            Fraction[] holding = [.. state.Equations.Where(equation => Degree(equation, unknown) > 0)];
            if (holding.Length >= 2)
            {
                Fraction low = holding.Aggregate((a, b) => Degree(b, unknown) < Degree(a, unknown) ? b : a);
                Fraction high = holding.First(equation => !ReferenceEquals(equation, low));
                Fraction remainder =
                    field.Of(field.Ring.PseudoRemainder(high.Factors[0].Polynomial, low.Factors[0].Polynomial, unknown.Id));
                List<Fraction> equations = [remainder, .. state.Equations.Where(other => !ReferenceEquals(other, high))];
                Fraction leading = Coefficient(low, unknown, Degree(low, unknown));
                Continue(state with { Equations = equations, Nonzero = [.. state.Nonzero, leading] });
                AccountForZero(leading, state);
                return true;
            }
        }

        return false;
    }

    /// <summary>Looks for solutions on which a divisor vanishes, only to tell whether there may be any.</summary>
    private void AccountForZero(Fraction divisor, State state)
    {
        if (abandoned is { HasUnknown: false } && !IsKnown(divisor))
        {
            (int found, NoRadicalsException? before, stuck) = (branches.Count, stuck, null);
            bool isFinished = field.Graph.Budget.Attempt(AllowanceForZero, () =>
            {
                Continue(state with { Equations = [divisor, .. state.Equations] });
                return state;
            }) is not null;
            abandoned.HasUnknown |= !isFinished || stuck is not null || branches.Count > found;
            branches.RemoveRange(found, branches.Count - found);
            stuck = before;
        }
    }

    private void Assign(State state, Fraction solved, Atom unknown, Fraction value)
    {
        try
        {
            Func<Fraction, Fraction> put = new Replacement(signs.On(state.Samples), atom => atom == unknown ? value : null).In;
            List<Fraction> nonzero = [.. state.Nonzero.Select(put)];
            if (!nonzero.Exists(a => a.IsZero) && !IsAbandoned(state))
            {
                Continue(state with
                {
                    Equations = [.. state.Equations.Where(equation => !ReferenceEquals(equation, solved)).Select(put)],
                    Links = [.. state.Links.Select(link => link.Map(put))],
                    Positive = [.. state.Positive.Select(put)],
                    Nonzero = nonzero,
                    Solved = [.. state.Solved, new(unknown, value)],
                });
            }
        }
        catch (DivideByZeroException)
        {
            // The value zeroes a denominator, so it is no solution.
        }
    }

    private void Finish(State state)
    {
        var values = new Dictionary<Atom, Fraction>();
        foreach (Assignment assignment in Enumerable.Reverse(state.Solved))
        {
            var later = new Replacement(signs.On(state.Samples), atom => values.TryGetValue(atom, out Fraction? v) ? v : null);
            values[assignment.Unknown] = later.In(assignment.Value).CancelRoots();
        }

        var onBranch = new SignOracle(field, state.Samples);
        if (state.Links.Count > 0 || values.Values.Any(value => value.Atoms().Any(lifting.StandIns.ContainsValue))
            || !state.Leftovers.TrueForAll(equation => Vanishing.Prove(equation, onBranch, isZero)))
        {
            stuck = new NoRadicalsException(0);
            return;
        }

        foreach (Atom lifted in lifting.StandIns.Keys.Where(atom => values.ContainsKey(lifting.StandIns[atom])))
        {
            values[lifted] = values[lifting.StandIns[lifted]];
        }

        branches.Add(new Branch(signs, values, state.Samples, onBranch.Assumptions) { Requirements = state.Requirements });
    }

    private sealed record Assignment(Atom Unknown, Fraction Value);

    private sealed record State(
        List<Fraction> Equations, List<Link> Links, List<Fraction> Positive, List<Fraction> Nonzero, List<Assignment> Solved,
        List<Sample> Samples)
    {
        public int Steps { get; init; }

        /// <summary>
        /// Equations with no unknown left, which the samples meet. That is no proof, so the branch still owes one.
        /// </summary>
        public List<Fraction> Leftovers { get; init; } = [];

        /// <summary>What must be positive for the branch to be real.</summary>
        public List<Fraction> Requirements { get; init; } = [];
    }
}
