using CsCheck;

namespace Noether.IO.Tests;

internal static class Seeded
{
    /// <summary>The same samples on every run. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Samples<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 7);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }
}
