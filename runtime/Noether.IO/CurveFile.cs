using Noether.IO.Files;

namespace Noether.IO;

/// <summary>Reads points from delimited text, airfoil files and OBJ, and writes them in those formats and as DXF.</summary>
public static class CurveFile
{
    /// <summary>Reads a file's points. Its encoding, separator, decimal mark and layout are detected.</summary>
    /// <param name="path">The file.</param>
    /// <param name="columns">The columns to read, as in <see cref="CurveFileOptions.Columns"/>.</param>
    /// <exception cref="CurveFileException">The file is broken or ambiguous.</exception>
    public static Sequence Read(string path, params string[] columns) => Read(path, new CurveFileOptions { Columns = columns });

    /// <summary>Reads a file's points. What the options leave open is detected.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What is known of the file.</param>
    /// <exception cref="CurveFileException">The file is broken or ambiguous.</exception>
    public static Sequence Read(string path, CurveFileOptions options)
    {
        // A spreadsheet program keeps its file open for writing.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            return Read(stream, options);
        }
        catch (CurveFileException fault)
        {
            throw new CurveFileException(path, fault.Line, fault.Cause);
        }
    }

    /// <summary>Reads points from the rest of a stream, and leaves it open.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="options">What is known of the file.</param>
    /// <exception cref="CurveFileException">The file is broken or ambiguous.</exception>
    public static Sequence Read(Stream stream, CurveFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return Parse(TextDecoder.Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)), options);
    }

    /// <summary>Reads points from text.</summary>
    /// <param name="text">The contents of a file.</param>
    /// <param name="options">What is known of the text.</param>
    /// <exception cref="CurveFileException">The text is broken or ambiguous.</exception>
    public static Sequence Parse(string text, CurveFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return PointReader.Read(text, options ?? new CurveFileOptions());
    }

    /// <summary>Writes a sequence as CSV that reads back bit for bit, with its site numbers. A missing folder is made.</summary>
    /// <param name="path">The file.</param>
    /// <param name="values">A curve, its invariants, or any other sequence.</param>
    /// <param name="names">One name per component. The default is x, y, z, or x1, x2, … for more than three.</param>
    public static void Write(string path, Sequence values, params IReadOnlyList<string> names)
    {
        string[] header = CsvWriter.Header(values, names);
        OutputFile.Write(path, writer => CsvWriter.Write(writer, values, header));
    }

    /// <summary>
    /// Writes a sequence as CSV that reads back bit for bit, with its site numbers, and leaves the writer open.
    /// </summary>
    /// <param name="writer">Receives the text.</param>
    /// <param name="values">A curve, its invariants, or any other sequence.</param>
    /// <param name="names">One name per component. The default is x, y, z, or x1, x2, … for more than three.</param>
    public static void Write(TextWriter writer, Sequence values, params IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(writer);
        CsvWriter.Write(writer, values, CsvWriter.Header(values, names));
    }
#if !NET9_0_OR_GREATER

    // In C# 12 only an array can be params.

    /// <inheritdoc cref="Write(string, Sequence, IReadOnlyList{string})"/>
    public static void Write(string path, Sequence values, params string[] names) =>
        Write(path, values, (IReadOnlyList<string>)names);

    /// <inheritdoc cref="Write(TextWriter, Sequence, IReadOnlyList{string})"/>
    public static void Write(TextWriter writer, Sequence values, params string[] names) =>
        Write(writer, values, (IReadOnlyList<string>)names);
#endif

    /// <summary>Writes each point as a line of numbers between spaces, with no header. They read back bit for bit.</summary>
    /// <param name="path">The file. A missing folder is made.</param>
    /// <param name="curve">The points, which must be finite.</param>
    public static void WriteRows(string path, Sequence curve) => OutputFile.Write(path, ShapeWriter.Rows(curve));

    /// <summary>Writes an airfoil in Selig's layout, with the upper surface first. It is neither moved nor scaled.</summary>
    /// <param name="path">The file. A missing folder is made.</param>
    /// <param name="outline">x and y, from the trailing edge round the nose and back, in either direction.</param>
    /// <param name="title">The first line.</param>
    public static void WriteSelig(string path, Sequence outline, string title) =>
        OutputFile.Write(path, ShapeWriter.Selig(outline, title));

    /// <summary>Writes a DXF drawing with one polyline.</summary>
    /// <param name="path">The file. A missing folder is made.</param>
    /// <param name="curve">Points of the plane or of space, or poses.</param>
    /// <param name="closed">Whether an edge joins the last point to the first.</param>
    public static void WriteDxf(string path, Sequence curve, bool closed = false) =>
        OutputFile.Write(path, ShapeWriter.Dxf(curve, closed));

    /// <summary>Writes a Wavefront OBJ file with a polyline and, given a radius, a tube round it.</summary>
    /// <param name="path">The file. A missing folder is made.</param>
    /// <param name="curve">
    /// Points of the plane or of space; or poses, whose tube lies along their first body axis and twists with them.
    /// </param>
    /// <param name="closed">Whether an edge joins the last point to the first.</param>
    /// <param name="radius">The tube's radius, or 0 for no tube.</param>
    /// <param name="sides">The number of faces round the tube.</param>
    public static void WriteObj(string path, Sequence curve, bool closed = false, double radius = 0, int sides = 12) =>
        OutputFile.Write(path, ShapeWriter.Obj(curve, closed, radius, sides));
}
