using System.Runtime.ExceptionServices;

namespace Noether.Generator;

/// <summary>The files for a model. After an error they are stubs, so that it is the only error; after a warning, whole.</summary>
internal sealed record Output(Model Model, Values<GeneratedFile> Files, DeclarationError? Error);

/// <summary>
/// Derives and emits. Frames are remembered apart, so that a new Lagrangian, or another type with the same frame, does not repeat
/// one.
/// </summary>
internal sealed class Deriver
{
    /// <summary>
    /// The stack on which derivations run, so that none depends on what the compiler has left of its own. It is only address
    /// space until it is used, and over a hundred times what the tests' deepest declarations need.
    /// </summary>
    private const int StackBytes = 64 << 20;

    private readonly Memo<FrameDeclaration, Step<FrameDerivation>> frames = new(32);
    private readonly Memo<Model, Output> outputs = new(64);

    public int FrameDerivations => frames.Misses;

    public int Derivations => outputs.Misses;

    /// <summary>
    /// A fault of ours, or of the machine, must not take the other declarations down with it. Nor is it remembered.
    /// </summary>
    public Output Derive(Model model, CancellationToken cancellation)
    {
        FrameDerivation? frame = null;
        try
        {
            return outputs.Get(model, () => OnOwnStack(() =>
            {
                Step<FrameDerivation>? first =
                    model.Frame is null ? null : frames.Get(model.Frame, () => DeriveFrame(model.Frame, cancellation));
                Step<Values<GeneratedFile>>? second = (frame = first?.Result) is null ? null : Emit(model, frame, cancellation);
                DeclarationError? error = first?.Error ?? second?.Error ?? frame?.Warning;
                return new(model, second?.Result ?? new([StubEmitter.Emit(model, frame)]), error);
            }));
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            var location = new ArgumentLocation(frame is null ? ArgumentKind.Matrix : LastPart(model));
            string message = $"The generator failed ({e.GetType().Name}: {e.Message}); please report this declaration";
            return new(model, new([StubEmitter.Emit(model, frame)]), new(ErrorCode.FailedCheck, location, message));
        }
    }

    private static ArgumentKind LastPart(Model model) =>
        model.Problem is null ? ArgumentKind.Normalization : ArgumentKind.Lagrangian;

    private static Step<FrameDerivation> DeriveFrame(FrameDeclaration declaration, CancellationToken cancellation) => Attempt(
        ArgumentKind.Matrix,
        () => FrameDeriver.Derive(declaration, cancellation).In(new Graph(new WorkBudget(Limits.Work, CancellationToken.None))));

    /// <summary>A type whose inherited terms do not fit its frame is still a frame, but refuses to act as a problem.</summary>
    private static Step<Values<GeneratedFile>> Emit(Model model, FrameDerivation shared, CancellationToken cancellation)
    {
        Step<Values<GeneratedFile>> whole = EmitAll(model, shared, cancellation);
        if (!model.InheritsTerms || whole.Error is not { } misfit)
        {
            return whole;
        }

        Step<Values<GeneratedFile>> frame = EmitAll(model with { Problem = null }, shared, cancellation);
        return frame.Result is { } files ? new(new([.. files, ProblemEmitter.Refusal(model.Type, misfit.Message)]), null) : frame;
    }

    private static Step<Values<GeneratedFile>> EmitAll(Model model, FrameDerivation shared, CancellationToken cancellation) =>
        Attempt(LastPart(model), () =>
        {
            FrameDerivation frame = shared.In(new Graph(new WorkBudget(Limits.Work, cancellation)));
            ProblemDerivation? problem = model.Problem is null ? null : new(model.Problem, frame);
            frame = problem?.Frame ?? frame;
            var emission = new Emission(model.Type, frame, problem) { Omitted = model.Omitted, Fingerprint = model.Fingerprint };
            return new Values<GeneratedFile>(emission.Files());
        });

    private static Step<T> Attempt<T>(ArgumentKind part, Func<T> step)
        where T : class
    {
        try
        {
            return new(new ArgumentLocation(part).Read(step), null);
        }
        catch (DeclarationException e)
        {
            return new(null, e.Error);
        }
    }

    private static Output OnOwnStack(Func<Output> work)
    {
        Output? output = null;
        ExceptionDispatchInfo? thrown = null;
        var thread = new Thread(Run, StackBytes) { IsBackground = true };
        try
        {
            thread.Start();
            thread.Join();
        }
        catch (PlatformNotSupportedException)
        {
            // A compiler in a browser has no threads.
            Run();
        }

        thrown?.Throw();
        return output!;

        void Run()
        {
            try
            {
                output = work();
            }
            catch (Exception e)
            {
                thrown = ExceptionDispatchInfo.Capture(e);
            }
        }
    }

    /// <summary>A step's result, or the error in the declaration that stopped it.</summary>
    private sealed record Step<T>(T? Result, DeclarationError? Error)
        where T : class;
}
