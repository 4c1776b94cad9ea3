namespace Noether.CodeGen;

/// <summary>
/// Turns sums and products into operations on two numbers, and shares those. What several products divide by is inverted once.
/// </summary>
internal sealed class Expansion(Method method)
{
    private readonly Sharing sharing = new();
    private readonly HashSet<Instruction> divisors = [], sharedDivisors = [];
    private Block block = method.Body;

    public static void Run(Method method) => new Expansion(method).Run();

    private void Run()
    {
        foreach (Instruction product in method.Body.Flatten().FindAll(instruction => instruction.Opcode == Opcode.Product))
        {
            sharedDivisors.UnionWith(product.Operands.Where((operand, i) => product.Exponents[i] < 0 && !divisors.Add(operand)));
        }

        method.Body.Rewrite((into, instruction) =>
        {
            block = into;
            if (instruction.Opcode is Opcode.Sum or Opcode.Product)
            {
                instruction.ReplaceBy(instruction.Opcode == Opcode.Sum ? Sum(instruction) : Product(instruction));
            }
            else
            {
                sharing.Add(block, instruction);
            }

            if (sharedDivisors.Contains(instruction))
            {
                sharedDivisors.Add(instruction.Latest);
            }
        });
    }

    private Instruction Emit(Opcode opcode, params Instruction[] operands)
    {
        method.Budget.Spend(1);
        if (opcode == Opcode.Negate && operands[0].Opcode == Opcode.Negate)
        {
            return operands[0].Operands[0];
        }

        if (opcode == Opcode.Add && operands[0].Opcode == Opcode.Constant)
        {
            Array.Reverse(operands);
        }

        return sharing.Add(block, new(opcode, operands));
    }

    /// <summary>
    /// Left to right. While every term has been negative, the running sum carries the sign, for a positive term to absorb.
    /// </summary>
    private Instruction Sum(Instruction sum)
    {
        bool isNegative = sum.Coefficients[0].Sign < 0;
        if (isNegative && !sum.Coefficients[0].Abs.IsOne && Array.TrueForAll(sum.Coefficients, c => c.Sign < 0))
        {
            return Continue(Emit(Opcode.Multiply, method.Constant(sum.Coefficients[0]), sum.Operands[0]), false);
        }

        return Continue(Term(0), isNegative);

        Instruction Term(int i) => sum.Coefficients[i].Abs.IsOne ? sum.Operands[i]
            : Emit(Opcode.Multiply, method.Constant(sum.Coefficients[i].Abs), sum.Operands[i]);

        Instruction Continue(Instruction total, bool negated)
        {
            for (int i = 1; i < sum.Operands.Length; i++)
            {
                bool subtracts = sum.Coefficients[i].Sign < 0;
                total = negated == subtracts ? Emit(Opcode.Add, total, Term(i))
                    : negated ? Emit(Opcode.Subtract, Term(i), total)
                    : Emit(Opcode.Subtract, total, Term(i));
                negated &= subtracts;
            }

            return negated ? Emit(Opcode.Negate, total) : total;
        }
    }

    private Instruction Product(Instruction product)
    {
        Instruction? above = null, below = null;
        for (int i = 0; i < product.Operands.Length; i++)
        {
            (Instruction basis, int exponent) = (product.Operands[i], product.Exponents[i]);
            if (exponent < 0 && !sharedDivisors.Contains(basis))
            {
                below = Times(below, Power(basis, -exponent));
            }
            else
            {
                Instruction factor = exponent > 0 ? basis : Emit(Opcode.Divide, method.Constant(Rational.One), basis);
                above = Times(above, Power(factor, Math.Abs(exponent)));
            }
        }

        return below is null ? above! : Emit(Opcode.Divide, above ?? method.Constant(Rational.One), below);
    }

    private Instruction Times(Instruction? left, Instruction right) => left is null ? right : Emit(Opcode.Multiply, left, right);

    private Instruction Power(Instruction basis, int exponent)
    {
        if (exponent == 1)
        {
            return basis;
        }

        Instruction half = Power(basis, exponent / 2);
        return Emit(Opcode.Multiply, exponent % 2 == 0 ? half : Power(basis, exponent - (exponent / 2)), half);
    }
}
