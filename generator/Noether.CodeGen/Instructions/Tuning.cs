namespace Noether.CodeGen;

/// <summary>What limits a loop's speed, and so how <see cref="Scheduling"/> orders its sums and products.</summary>
internal enum Schedule
{
    /// <summary>Operands are taken in the order in which they were written.</summary>
    AsWritten,

    /// <summary>
    /// Each pass of the loop waits for the last, so sums become trees in which a variable's value is used last.
    /// </summary>
    Latency,

    /// <summary>
    /// Passes overlap, so sums and products stay chains, which take their operands in the order in which they are ready.
    /// </summary>
    Throughput,
}

/// <summary>What the passes may do to a method. All but <see cref="Plain"/> are for the methods of a kernel's file.</summary>
internal sealed record Tuning
{
    /// <summary>Rounds as written, and is the easiest to read.</summary>
    public static Tuning Plain { get; } = new();

    /// <summary>For the solvers' loops.</summary>
    public static Tuning Hot { get; } = new() { IsOptimizedAtOnce = true, Fuses = true, InlinesTrigonometry = true };

    /// <summary>Whether the JIT skips its quick first tier, since a single call may do all the work.</summary>
    public bool IsOptimizedAtOnce { get; init; }

    /// <summary>Whether a product in a sum becomes a fused multiply-add.</summary>
    public bool Fuses { get; init; }

    /// <summary>Whether the sine and cosine of one small angle come from an inlined series.</summary>
    public bool InlinesTrigonometry { get; init; }

    /// <summary>Whether its number type gives a sine and a cosine in one call.</summary>
    public bool HasSinCos { get; init; } = true;

    /// <summary>Whether what a loop does not change is computed before it, which may regroup a product.</summary>
    public bool Hoists { get; init; }

    public Schedule Schedule { get; init; }

    /// <summary>Whether its numbers are vectors, of whatever width it is printed for.</summary>
    public bool HasLanes { get; init; }

    /// <summary>Whether it is printed for the machine's natural vectors alone, and not for 512 bits too.</summary>
    public bool HasOneWidth { get; init; }
}
