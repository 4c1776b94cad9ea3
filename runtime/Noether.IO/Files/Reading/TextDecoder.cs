using System.Text;
using System.Text.Unicode;

namespace Noether.IO.Files;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoder
{
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        ForeignFormats.Refuse(bytes);
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when MostlyZero(bytes, parity: 1) => Encoding.Unicode,
            _ when MostlyZero(bytes, parity: 0) => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,

            // Code pages agree on digits and separators, so a wrong guess can spoil a name but never a number.
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        return encoding.GetString(bytes);
    }

    // In UTF-16, every other byte of a table of numbers is zero.
    private static bool MostlyZero(ReadOnlySpan<byte> bytes, int parity)
    {
        int zeros = 0;
        for (int i = parity; i < bytes.Length; i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return zeros > bytes.Length / 4;
    }
}
