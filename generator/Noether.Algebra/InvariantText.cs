using System.Globalization;

namespace Noether.Algebra;

internal static class InvariantText
{
    /// <summary>An integer as the same characters in every culture. Swedish, for one, has its own minus sign.</summary>
    public static string Text(this int value) => value.ToString(CultureInfo.InvariantCulture);
}
