using System.Runtime.CompilerServices;

namespace Noether.Generator.Tests;

/// <summary>Pins the generated code, so that a longer formula or a worse name shows in a diff.</summary>
public sealed class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task CentroAffine() => Snapshot("""
        namespace Example;

        [Geometry(typeof(CentroAffinePlane))]
        [Lagrangian("(kappa - 1.9)^2/2 + W*(tau - 0.36)^2")]
        public sealed partial class Model
        {
            public double W { get; init; } = 1.5;
        }
        """);

    /// <summary>Angles and roots. Only the files that people read are pinned again.</summary>
    [Fact]
    public Task Elastica() => Snapshot("""
        [Geometry(typeof(EuclideanPlane))]
        [Lagrangian("theta^2/(len + len[1])")]
        [Constraint("len = Rest")]
        internal readonly partial record struct Model(double Rest);
        """).IgnoreGeneratedResult(file => file.HintName is not ("Model.Frame.g.cs" or "Model.Lagrangian.g.cs"));

    private static SettingsTask Snapshot(string source) => Verify(Harness.Run(source).Driver).UseDirectory("Snapshots");
}
