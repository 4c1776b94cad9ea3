using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>
/// Names the formats that we recognize and do not read. Many hold numbers that would otherwise pass for points.
/// </summary>
internal static partial class ForeignFormats
{
    private const int HeadLength = 4000;

    private static readonly (string Name, string Signature)[] Binary =
    [
        ("a workbook or an archive", "PK\u0003\u0004"), ("a workbook or an archive", "\u00D0\u00CF\u0011\u00E0"),
        ("a workbook or an archive", "\u001F\u008B"), ("a DWG drawing", "AC10"), ("a DXF drawing", "AutoCAD Binary DXF"),
        ("a Rhino model", "3D Geometry File Format"), ("a PDF document", "%PDF-"), ("a PNG picture", "\u0089PNG"),
        ("a JPEG picture", "\u00FF\u00D8\u00FF"), ("a NumPy array", "\u0093NUMPY"), ("a MATLAB file", "MATLAB 5.0 MAT-file"),
        ("a MATLAB file", "MATLAB 7.3 MAT-file"), ("an HDF5 file", "\u0089HDF"), ("a Parquet file", "PAR1\u0015"),
        ("a glTF model", "glTF\u0002"),
    ];

    public static void Refuse(ReadOnlySpan<byte> bytes)
    {
        string head = System.Text.Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, HeadLength)]);

        // A title may start as a drawing does, but holds no zero byte.
        Throw(Array.Find(Binary, format => head.StartsWith(format.Signature, StringComparison.Ordinal)
            && (format.Signature != "AC10" || head.Contains('\0'))).Name);
    }

    public static void Refuse(string text)
    {
        string head = text[..Math.Min(text.Length, HeadLength)].TrimStart('\uFEFF').ReplaceLineEndings("\n");
        Group? found = Signature().Match(head).Groups.Values.Skip(1).FirstOrDefault(group => group.Success);
        Throw(found?.Name switch
        {
            null => null,
            "dxf" => "a DXF drawing",
            "xml" => Xml().Match(head) is { Success: true } root ? $"{root.Groups[1].Value.ToUpperInvariant()} markup"
                : "XML markup",
            "json" => head.Contains("\"coordinates\"", StringComparison.Ordinal) ? "GeoJSON" : "JSON with named fields",
            "wkt" => "a geometry in well-known text (WKT)",
            "gcode" => "G-code",
            "step" or "iges" => $"a model in {found.Name.ToUpperInvariant()}",
            _ => $"a mesh in {found.Name.ToUpperInvariant()}",
        });
    }

    private static void Throw(string? name)
    {
        if (name is not null)
        {
            throw new CurveFileException(
                1, $"This is {name}, which is not read. Save the points as CSV, as rows of numbers, or as an OBJ polyline.");
        }
    }

    [GeneratedRegex(
        """
        \A\s*(?:(?<dxf>(?:999\n.*\n\s*)*0\ *\n\s*SECTION\b)
          | (?<xml><(?:\?xml|!DOCTYPE|svg|gpx|kml|html)\b)
          | (?<json>[\[\s]*\{\s*"[^"\n]*"\s*:)
          | (?<wkt>(?:SRID=\d+;)?(?:(?:MULTI)?(?:LINESTRING|POLYGON)|MULTIPOINT|GEOMETRYCOLLECTION)\s*Z?M?\s*\()
          | (?<step>ISO-10303-21;) | (?<iges>.{72}S[0\ ]{6}1\n) | (?<vtk>\#\ vtk\ DataFile) | (?<off>[CN]?OFF\ *\n)
          | (?<stl>solid\b.*\n\s*facet\b) | (?<ply>ply\n(?:.*\n)*?(?:format\ binary|element\ (?:face|edge)\ [1-9])))
        | (?<gcode>^\ *(?:N\d+\ *)?G0?[0-3]\ *(?:F[\d.]+\ *)?[XYZ][-+.\d])
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex Signature();

    [GeneratedRegex(@"<(svg|gpx|kml|html)\b")]
    private static partial Regex Xml();
}
