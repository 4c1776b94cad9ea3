using System.Numerics;

namespace Noether;

/// <summary>Evaluates a function of the expression language in a number type of your own.</summary>
/// <typeparam name="T">The number type.</typeparam>
/// <param name="name">
/// The function's name, such as <c>sqrt</c>, <c>ln</c> or <c>atan2</c>. The constant <c>pi</c> has no arguments.
/// </param>
/// <param name="arguments">Its arguments. Those of <c>root</c> are the radicand and the degree.</param>
public delegate T NumberFunction<T>(string name, ReadOnlySpan<T> arguments);

/// <summary>What a number type needs beyond its arithmetic.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class NumberOptions<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// Values for numeric members, by name. Any other member is converted from the shortest decimal that its double stands for,
    /// so 0.1 is 1/10.
    /// </summary>
    public IReadOnlyDictionary<string, T>? Members { get; init; }

    /// <summary>
    /// Roots and transcendental functions. They are built in for <see cref="double"/>, <see cref="float"/> and
    /// <see cref="Complex"/>.
    /// </summary>
    public NumberFunction<T>? Functions { get; init; }
}
