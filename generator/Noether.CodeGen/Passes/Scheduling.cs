namespace Noether.CodeGen;

/// <summary>
/// Regroups sums and products so that what arrives last is used last. A processor keeps only so many waiting operations, so the
/// longest chain, and not the count of operations, sets the speed of a short loop. No bracket of a sum is opened.
/// </summary>
/// <remarks>
/// An instruction's mark is the cycle at which it is ready. Under <see cref="Schedule.Latency"/> it is 0 off the loop's chain.
/// </remarks>
internal static class Scheduling
{
    /// <summary>A longer sum is limited by its count of operations, whatever its shape.</summary>
    private const int LongestTree = 16;

    public static void Run(Method method)
    {
        bool isSerial = method.Tuning.Schedule == Schedule.Latency;
        method.Body.Rewrite((block, instruction) =>
        {
            bool waits = !isSerial || Array.Exists(instruction.Operands, operand => Ready(operand, block) > 0);
            instruction.Mark = instruction.Opcode == Opcode.Read && isSerial ? Latency.Carried
                : !waits ? 0
                : instruction.Opcode == Opcode.Sum
                    ? Sum(block, instruction, isSerial && instruction.Operands.Length <= LongestTree)
                : instruction.Opcode == Opcode.Product && !isSerial && IsPlainProduct(instruction) ? Product(block, instruction)
                : Other(block, instruction);
            block.Add(instruction);
        });
        DeadCode.Remove(method);
    }

    private static int Ready(Instruction value, Block block) => value.Block == block ? value.Mark : 0;

    private static bool IsPlainProduct(Instruction value) =>
        value.Opcode == Opcode.Product && Array.TrueForAll(value.Exponents, exponent => exponent is 1 or 2);

    private static int Other(Block block, Instruction instruction)
    {
        int ready = 0;
        for (int i = 0; i < instruction.Operands.Length; i++)
        {
            ready = Math.Max(ready, Ready(instruction.Operands[i], block) + Latency.Of(instruction, i));
        }

        return ready;
    }

    /// <summary>As a tree, it adds the two earliest terms again and again.</summary>
    private static int Sum(Block block, Instruction sum, bool asTree)
    {
        var terms = new List<Term>();
        for (int i = 0; i < sum.Operands.Length; i++)
        {
            Insert(terms, new(
                sum.Operands[i], sum.Coefficients[i], Ready(sum.Operands[i], block) + (sum.Coefficients[i].Abs.IsOne ? 0 : 1)));
        }

        while (asTree && terms.Count > 2)
        {
            (Term a, Term b) = (terms[0], terms[1]);
            Rational sign = a.Coefficient.Sign < 0 && b.Coefficient.Sign < 0 ? Rational.MinusOne : Rational.One;
            var pair =
                new Instruction(Opcode.Sum, a.Value, b.Value) { Coefficients = [sign * a.Coefficient, sign * b.Coefficient] };
            terms.RemoveRange(0, 2);
            Insert(terms, new(block.Add(pair), sign, b.Ready + Latency.Arithmetic));
        }

        (sum.Operands, sum.Coefficients) =
            ([.. terms.ConvertAll(term => term.Value)], [.. terms.ConvertAll(term => term.Coefficient)]);
        return Chain(terms);
    }

    /// <summary>Opens the factors that are products and have no other use.</summary>
    private static int Product(Block block, Instruction product)
    {
        var factors = new List<Term>();
        Include(product);
        product.Operands = [.. factors.ConvertAll(factor => factor.Value)];
        product.Exponents = new int[factors.Count];
        for (int i = 0; i < factors.Count; i++)
        {
            product.Exponents[i] = 1;
        }

        return Chain(factors);

        void Include(Instruction from)
        {
            for (int i = 0; i < from.Operands.Length; i++)
            {
                Instruction factor = from.Operands[i];
                if (from.Exponents[i] == 1 && factor.IsTemporary && IsPlainProduct(factor))
                {
                    Include(factor);
                    continue;
                }

                for (int times = 0; times < from.Exponents[i]; times++)
                {
                    Insert(factors, new(factor, Rational.One, Ready(factor, block)));
                }
            }
        }
    }

    /// <summary>Keeps terms in the order in which they are ready, and otherwise in which they came.</summary>
    private static void Insert(List<Term> terms, Term term) =>
        terms.Insert(terms.FindLastIndex(earlier => earlier.Ready <= term.Ready) + 1, term);

    private static int Chain(List<Term> terms)
    {
        int ready = terms[0].Ready;
        for (int i = 1; i < terms.Count; i++)
        {
            ready = Math.Max(ready, terms[i].Ready) + Latency.Arithmetic;
        }

        return ready;
    }

    private sealed class Term(Instruction value, Rational coefficient, int ready)
    {
        public Instruction Value => value;

        public Rational Coefficient => coefficient;

        public int Ready => ready;
    }
}
