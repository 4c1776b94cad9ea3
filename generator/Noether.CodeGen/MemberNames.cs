namespace Noether.CodeGen;

/// <summary>The names that we add to a type, and when a user's member is in their way.</summary>
internal static class MemberNames
{
    /// <summary>Begins the names of our private members.</summary>
    public const string Private = "Noether";

    /// <summary>The operators, which have a static evaluator for each shift, such as Syzygy1 and BoundaryMinus1.</summary>
    public static readonly string[] ByShift = ["Syzygy", "SyzygyAdjoint", "Boundary"];

    public static readonly string[] Properties = ["Shape", "Derivation", "FirstIntegralCount"];

    public static readonly string[] Methods =
    [
        "Frame", "MaurerCartan", "Curvature", "Infinitesimals", "Adjoint", "AdjointOfFrame", "AdjointOfMaurerCartan",
        "FirstIntegrals", "Lagrangian", "EulerOperator", "EulerLagrange", "Momentum", .. ByShift,
    ];

    public static bool AllowsInstance(this TypeModel type, string name) =>
        !type.Taken.Contains(name) && !type.Taken.Contains(Instance(name));

    /// <summary>The name for a static member or nested type: ours, with underscores added until it is free.</summary>
    public static string Free(this TypeModel type, string name) =>
        type.Taken.Contains(name) || type.Taken.Contains(Static(name)) ? type.Free(name + "_") : name;

    /// <summary>The entry of <see cref="TypeModel.Taken"/> that blocks only the instance method of a name.</summary>
    public static string Instance(string name) => name + " instance";

    /// <summary>The entry that blocks only the static one.</summary>
    public static string Static(string name) => name + " static";
}
