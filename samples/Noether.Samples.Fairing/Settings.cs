using System.Globalization;

namespace Noether.Samples.Fairing;

/// <summary>The command line.</summary>
internal sealed record Settings
{
    public const string Usage = """
        Passes a curve of least bending through the points of a file, or near them.

        Arguments: [FILE] [options]
          --within D         pass within this distance of each point, not through it
          --open, --closed   what the points describe (default: detected)
          --columns X,Y      the columns, by name or position (default: detected)
          --corner DEGREES   keep a corner where the points turn by more (default: detected)
          --every N          use one point in N, and measure the distance to the others (default: 1)
          --steps N          edges between two points (default: 4 to 32, by the number of points)
          --leeway L         the most distance from a cubic spline, as a share of the points' spacing (default: 0.04)
          --tension T        a pull that shortens the curve; 1 is gentle (default: 0)
          --out FOLDER       where to write (default: out/fairing)
        """;

    public string File { get; private init; } = Path.Combine(AppContext.BaseDirectory, "pebble.csv");

    public bool? Closed { get; private init; }

    public string[] Columns { get; private init; } = [];

    public double? Corner { get; private init; }

    public double Within { get; private init; }

    public double Leeway { get; private init; } = 0.04;

    public int Every { get; private init; } = 1;

    public int? Steps { get; private init; }

    public double Tension { get; private init; }

    public string Folder { get; private init; } = Path.Combine("out", "fairing");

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
            T Number<T>(T least, T most)
                where T : System.Numerics.INumber<T> =>
                T.TryParse(Text(), CultureInfo.InvariantCulture, out T? value) && value >= least && value <= most
                    ? value
                    : throw new FormatException($"{word} needs a number from {least} to {most}.");

            settings = word switch
            {
                "--open" or "--closed" => settings with { Closed = word == "--closed" },
                "--columns" => Text()
                    .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: 2 } names
                    ? settings with { Columns = names }
                    : throw new FormatException("--columns needs two names, such as x,y."),
                "--corner" => settings with { Corner = Number(0.0, 180) },
                "--within" => settings with { Within = Number(0.0, 1e100) },
                "--leeway" => settings with { Leeway = Number(0.001, 1) },
                "--every" => settings with { Every = Number(1, 1_000_000) },
                "--steps" => settings with { Steps = Number(2, 10_000) },
                "--tension" => settings with { Tension = Number(0.0, 1e6) },
                "--out" => settings with { Folder = Text() },
                [not '-', ..] when !hasFile => settings with { File = word },
                _ => throw new FormatException($"'{word}' is not understood. See --help."),
            };
            hasFile |= word[0] != '-';
        }

        return settings;
    }
}
