using System.Numerics;
using Noether.CompilerServices;

namespace Noether.Numbers;

/// <summary>A model's kernel, members and functions in one number type.</summary>
internal sealed class NumberContext<T>
    where T : INumberBase<T>
{
    public NumberContext(IMovingFrame model, NumberOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (T.IsZero(T.One / (T.One + T.One)))
        {
            throw new NotSupportedException(
                $"{typeof(T).Name} rounds its quotients to integers. Use a rational, floating or complex type.");
        }

        Kernel = model.FrameKernel;
        Functions = options?.Functions ?? BuiltInFunctions.For<T>();
        var problem = model as IVariationalProblem;
        string[] names = problem?.ProblemKernel.ConstantNames ?? [];
        double[] constants = new double[names.Length];
        DataNames = problem?.ProblemKernel.DataNames ?? [];
        Data = new double[DataNames.Length][];
        problem?.ReadMembers(constants, Data);
        if (options?.Members?.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw new ArgumentException(
                $"The Lagrangian reads no number named '{unknown}'. It reads [{string.Join(", ", names)}].", nameof(options));
        }

        Constants = [.. names.Select(
            (name, i) => options?.Members?.TryGetValue(name, out T? given) == true
                ? given!
                : Conversions.FromDouble<T>(constants[i], name))];
    }

    public FrameKernel Kernel { get; }

    public NumberFunction<T> Functions { get; }

    public T[] Constants { get; }

    public double[][] Data { get; }

    public string[] DataNames { get; }

    public bool IsOrdered { get; } = T.One is IComparable<T>;

    /// <summary>Evaluates one formula. What it does not write, such as a shift past an operator's order, is zero.</summary>
    public void Evaluate(Quantity quantity, int index, in Inputs<T> inputs, Span<T> result, int length)
    {
        Guard.Result(result, length);
        result[..length].Fill(T.Zero);
        bool finite = true;
        try
        {
            Kernel.Evaluate(quantity, index, inputs, result);
        }
        catch (DivideByZeroException)
        {
            finite = false;
        }

        foreach (T value in result[..length])
        {
            finite &= T.IsFinite(value);
        }

        Guard.Domain(finite, inputs.Site, "the result is finite");
    }
}
