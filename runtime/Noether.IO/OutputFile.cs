namespace Noether.IO;

internal static class OutputFile
{
    /// <summary>
    /// Writes UTF-8 without a byte-order mark. Callers check their arguments first, so that a mistake leaves an old file whole.
    /// </summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder)
        {
            Directory.CreateDirectory(folder);
        }

        using var writer = new StreamWriter(path) { NewLine = "\n" };
        write(writer);
    }

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    public static void Write(string path, IEnumerable<string> lines) => Write(path, writer =>
    {
        foreach (string line in lines)
        {
            writer.WriteLine(line);
        }
    });
}
