using System.Net;
using System.Text;

namespace Noether.IO;

/// <summary>Makes a user's text safe to stand in SVG and HTML.</summary>
internal static class Markup
{
    /// <summary>Replaces what XML cannot hold: control characters, lone surrogates and noncharacters.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    public static string Escape(string text) => WebUtility.HtmlEncode(Printable(text));
}
