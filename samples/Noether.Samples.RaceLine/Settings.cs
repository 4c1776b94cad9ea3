using System.Globalization;

namespace Noether.Samples.RaceLine;

/// <summary>The command line.</summary>
internal sealed record Settings
{
    public const string Usage = """
        Finds the line of least bending inside a race track.

        Arguments: [FILE] [options]
          FILE               rows of x, y, the width to the right and the width to the left
          --open, --closed   a stage or a circuit (default: detected)
          --margin M         the distance to keep from the edges (default: 1)
          --width W          the whole width, for a file that has only the centre line
          --out FOLDER       where to write (default: out/race-line)
        """;

    public string File { get; private init; } = Path.Combine(AppContext.BaseDirectory, "circuit.csv");

    public bool? Closed { get; private init; }

    public double Margin { get; private init; } = 1;

    public double? Width { get; private init; }

    public string Folder { get; private init; } = Path.Combine("out", "race-line");

    public static Settings Parse(string[] args)
    {
        var settings = new Settings();
        var rest = new Queue<string>(args);
        bool hasFile = false;
        while (rest.TryDequeue(out string? word))
        {
            string Text() => rest.TryDequeue(out string? value) && value.Length > 0
                ? value
                : throw new FormatException($"{word} needs a value.");
            double Length() => double.TryParse(Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && value is >= 0 and < double.PositiveInfinity
                    ? value
                    : throw new FormatException($"{word} needs a length that is not negative.");

            settings = word switch
            {
                "--open" or "--closed" => settings with { Closed = word == "--closed" },
                "--margin" => settings with { Margin = Length() },
                "--width" => settings with { Width = Length() },
                "--out" => settings with { Folder = Text() },
                [not '-', ..] when !hasFile => settings with { File = word },
                _ => throw new FormatException($"'{word}' is not understood. See --help."),
            };
            hasFile |= word[0] != '-';
        }

        return settings;
    }
}
