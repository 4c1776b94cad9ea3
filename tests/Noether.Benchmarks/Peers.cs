using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Reflection;

namespace Noether.Benchmarks;

/// <summary>Builds and runs the programs in peers/, in a temporary folder.</summary>
internal sealed class Peers : IDisposable
{
    private readonly Dictionary<string, double> derivations = [];

    public DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("noether-benchmarks-");

    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "peers", file);

    public static string InRepository(string path) =>
        typeof(Peers).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(a => a.Key == "RepositoryRoot").Value + path;

    /// <summary>Runs a program to its end and returns what it printed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} failed:\n{output}{errors.Result}");
    }

    /// <summary>Seconds that SymPy takes from a declaration to C.</summary>
    public double Derive(string name)
    {
        if (!derivations.TryGetValue(name, out double seconds))
        {
            NeedSymPy();
            derivations[name] =
                seconds = Numbers(Run("python3", PathOf("derive_with_sympy.py"), name, Temporary($"{name}.c")))[0];
        }

        return seconds;
    }

    /// <summary>Nanoseconds per site of SymPy's residual, and the sum of its squares.</summary>
    public (double Nanoseconds, double Squares) Residual(string name)
    {
        Derive(name);
        double[] figures = Numbers(Run(Compile($"{name}.c", "time_residual.c")));
        return (figures[0], figures[1]);
    }

    /// <summary>Nanoseconds per step of the C Newton loop, and the first invariant after 100 steps.</summary>
    public (double Nanoseconds, double Value) March(string name)
    {
        NeedSymPy();
        Run("python3", PathOf("march_with_sympy.py"), name, Temporary("march.c"));
        string program = Compile("march.c", "time_march.c");
        double[] best =
            Enumerable.Range(0, 5).Select(_ => Numbers(Run(program, $"{Workloads.MarchSteps}"))).MinBy(figures => figures[0])!;
        return (best[0], best[1]);
    }

    /// <summary>Ceres' best time, and the action that it reached.</summary>
    public (double Seconds, double Action) Ceres(string name, int points) => Solve(
        "Ceres (Debian: libceres-dev)",
        "solve_with_ceres.cc",
        () => ["-std=c++17", "-DNDEBUG", "-DEIGEN_MAX_ALIGN_BYTES=16", .. Flags("--cflags", "eigen3"), "-lceres", "-lglog"],
        name,
        $"{points}");

    /// <summary>The same for the elastica in C by hand.</summary>
    public (double Seconds, double Action) ByHand(int points) => Solve("gcc", "solve_by_hand.c", () => ["-lm"], $"{points}");

    /// <summary>The same for IPOPT's race line.</summary>
    public (double Seconds, double Action) Ipopt(string track) => Solve(
        "IPOPT (Debian: coinor-libipopt-dev)",
        "race_line_with_ipopt.cc",
        () => ["-std=c++17", .. Flags("--cflags", "--libs", "ipopt")],
        track);

    public void Dispose() => Folder.Delete(recursive: true);

    public static double[] Numbers(string output) =>
        [.. output.Split().Where(word => word.Length > 0 && !char.IsLetter(word[0]))
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    /// <summary>Runs a program without which a row is skipped.</summary>
    public static string Need(string what, string program, params string[] arguments)
    {
        try
        {
            return Run(program, arguments);
        }
        catch (Exception e) when (e is Win32Exception or InvalidOperationException)
        {
            throw new MissingPeerException(what);
        }
    }

    private static void NeedSymPy() => Need("python3 with SymPy (Debian: python3-sympy)", "python3", "-c", "import sympy");

    private static string[] Flags(params string[] arguments) =>
        Need($"pkg-config and {arguments[^1]}", "pkg-config", arguments).Split().Where(flag => flag.Length > 0).ToArray();

    private (double Seconds, double Action) Solve(string what, string source, Func<string[]> options, params string[] arguments)
    {
        string program = Temporary(Path.GetFileNameWithoutExtension(source));
        if (!File.Exists(program))
        {
            string compiler = Path.GetExtension(source) == ".c" ? "gcc" : "g++";
            Need(what, compiler, ["-O3", "-march=native", PathOf(source), "-o", program, .. options()]);
        }

        double[] figures = Numbers(Run(program, arguments));
        return (figures[0], figures[2]);
    }

    private string Temporary(string file) => Path.Combine(Folder.FullName, file);

    private string Compile(string derived, string timer)
    {
        Need("gcc", "gcc", "--version");
        string[] width = System.Runtime.Intrinsics.X86.X86Base.IsSupported ? ["-mprefer-vector-width=512"] : [];
        Run("gcc", ["-O3", "-march=native", .. width, "-include", Temporary(derived), PathOf(timer), "-o", Temporary("timer"),
            "-lm"]);
        return Temporary("timer");
    }
}

/// <summary>A peer cannot run on this machine.</summary>
/// <param name="what">What is missing.</param>
internal sealed class MissingPeerException(string what) : Exception($"the peer needs {what}");
