using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Noether.Benchmarks;

#if DEBUG
Console.Error.WriteLine("Timings of a debug build mean nothing. Run: dotnet run -c Release --project tests/Noether.Benchmarks");
return 2;
#else
if (args is [['-', ..], ..] and not ["--help" or "-h"])
{
    IConfig config = DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
    return BenchmarkSwitcher.FromAssembly(typeof(Table).Assembly).Run(args, config)
        .Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
}

if (args is [SolveRows.FirstCalls])
{
    SolveRows.PrintFirstCalls();
    return 0;
}

using var table = new Table();
if (args.Except(table.Parts.Keys).Any())
{
    Console.Error.WriteLine($"""
        With no arguments, prints the whole table of speeds beside the peers.
        To print some of it, name the parts: {string.Join(' ', table.Parts.Keys)}
        Options such as --filter '*March*' go to BenchmarkDotNet, which times our side alone, with statistics and allocations.
        """);
    return 2;
}

table.Print(args.Length > 0 ? args : table.Parts.Keys);
return 0;
#endif
