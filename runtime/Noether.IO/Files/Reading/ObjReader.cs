using System.Globalization;
using System.Text.RegularExpressions;

namespace Noether.IO.Files;

/// <summary>Finds the one polyline of a Wavefront OBJ file.</summary>
internal static partial class ObjReader
{
    /// <summary>
    /// A header and the polyline's points as rows, or null if the file is no OBJ. A closed one repeats its first point.
    /// </summary>
    public static List<Line>? ToRows(List<Line> lines)
    {
        Line[] sample = Separators.Sample(lines);
        if (!lines.Exists(line => Vertex().IsMatch(line.Text))
            || 2 * sample.Count(line => Statement().IsMatch(line.Text)) <= sample.Length)
        {
            return null;
        }

        List<Line> vertices = [];
        List<(Line Line, List<int> Indices)> pieces = [];
        Line? face = null;
        string degree = "1";
        foreach ((Line line, string[] words) in Statements(lines))
        {
            switch (words[0])
            {
                case "v":
                    // A weight or a colour may follow the coordinates.
                    vertices.Add(words.Length > 3
                        ? line with { Text = string.Join('\t', words[1..4]), FollowsBlank = false }
                        : throw new CurveFileException(
                            line.Number, $"'{Line.Excerpt(line.Text)}' has fewer than three coordinates."));
                    break;
                case "deg":
                    degree = string.Join(' ', words[1..]);
                    break;
                case "curv" when degree != "1":
                    throw new CurveFileException(
                        line.Number, $"This OBJ curve is a spline, whose control points lie off it. Export it as a polyline.");
                case "l" or "curv":
                    pieces.Add(
                        (line, [.. words.Skip(words[0] == "l" ? 1 : 3).Select(word => IndexOf(word, vertices.Count, line))]));
                    break;
                case "f" or "surf":
                    face ??= line;
                    break;
                case var _ when !Statement().IsMatch(line.Text):
                    throw new CurveFileException(line.Number, $"'{Line.Excerpt(line.Text)}' is no OBJ statement.");
            }
        }

        if (pieces.Count == 0 && face is not null)
        {
            throw new CurveFileException(
                face.Number, $"This OBJ file holds a mesh, and no polyline (a line that starts with 'l').");
        }

        if (pieces.Find(piece => piece.Indices.Count < 2 || piece.Indices.Max() >= vertices.Count).Line is { } broken)
        {
            throw new CurveFileException(broken.Number, $"A polyline needs two or more of the file's {vertices.Count} vertices.");
        }

        // A broken last vertex must not pass for a note, so each row is checked here.
        List<Line> rows = pieces.Count == 0 ? vertices : [.. Join(pieces).Select(index => vertices[index])];
        return rows.Find(row => !row.Cells('\t').All(Numbers.IsNumber)) is { } bad
            ? throw new CurveFileException(bad.Number, $"'{Line.Excerpt(bad.Text)}' is not three numbers.")
            : [rows[0] with { Text = "x\ty\tz" }, .. rows];
    }

    private static IEnumerable<(Line Line, string[] Words)> Statements(List<Line> lines)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            Line line = lines[i];
            List<string> words = [.. line.Cells(Line.Spaces)];
            while (words is [.., [.., '\\'] last] && i + 1 < lines.Count && !line.IsComment)
            {
                words[^1] = last[..^1];
                words.AddRange(lines[++i].Cells(Line.Spaces));
            }

            if (!line.IsComment)
            {
                yield return (line,
                    [.. words.TakeWhile(word => !word.StartsWith('#')).Where(word => word.Length > 0).DefaultIfEmpty("")]);
            }
        }
    }

    // Vertices count from 1, or backward from the last one so far. A texture's index may follow a slash.
    private static int IndexOf(string word, int count, Line line) =>
        int.TryParse(word.Split('/')[0], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int index)
        && index != 0 && index >= -count
            ? (index > 0 ? index - 1 : count + index)
            : throw new CurveFileException(line.Number, $"'{Line.Excerpt(word)}' is the number of no vertex.");

    // Blender writes a polyline as its edges, in any order and direction. The first piece gives the direction.
    private static List<int> Join(List<(Line Line, List<int> Indices)> pieces)
    {
        ILookup<int, int> ends = pieces.SelectMany((piece, i) => new[] { (piece.Indices[0], i), (piece.Indices[^1], i) })
            .ToLookup(end => end.Item1, end => end.i);
        HashSet<int> used = [0];
        List<int> path = [.. pieces[0].Indices];
        for (int side = 0; side < 2; side++, path.Reverse())
        {
            while (ends[path[^1]].Count() == 2 && ends[path[^1]].FirstOrDefault(used.Add, -1) is >= 0 and int next)
            {
                List<int> indices = pieces[next].Indices;
                path.AddRange((indices[0] == path[^1] ? indices : Enumerable.Reverse(indices)).Skip(1));
            }
        }

        return pieces.Where((_, i) => !used.Contains(i)).FirstOrDefault().Line is { } other
            ? throw new CurveFileException(other.Number, $"A second polyline or a branch starts here. Keep one curve in a file.")
            : path;
    }

    [GeneratedRegex(@"^\s*v(?:\s+[-+.\d]\S*){3}")]
    private static partial Regex Vertex();

    [GeneratedRegex(@"^\s*(?:v[ntp]?|[flpogs]|mg|mtllib|usemtl|cstype|deg|curv2?|surf|parm|trim|hole|end)(?:\s|$)")]
    private static partial Regex Statement();
}
