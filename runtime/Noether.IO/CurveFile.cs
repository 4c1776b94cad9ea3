using Noether.IO.Files;

namespace Noether.IO;

/// <summary>Reads points from delimited text and airfoil files, and writes sequences as CSV.</summary>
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
            throw new CurveFileException(fault.Line, fault.Cause, path);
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

    /// <summary>Writes a sequence as CSV that reads back bit for bit, with its site numbers, and leaves the writer open.</summary>
    /// <param name="writer">Receives the text.</param>
    /// <param name="values">A curve, its invariants, or any other sequence.</param>
    /// <param name="names">One name per component. The default is x, y, z, or x1, x2, … for more than three.</param>
    public static void Write(TextWriter writer, Sequence values, params IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(writer);
        CsvWriter.Write(writer, values, CsvWriter.Header(values, names));
    }
}
