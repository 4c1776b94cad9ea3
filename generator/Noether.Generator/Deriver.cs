namespace Noether.Generator;

/// <summary>The files for a model. After a mistake they are stubs, so that the error is the only error.</summary>
internal sealed record Output(Model Model, Values<GeneratedFile> Files, DeclarationError? Error);

/// <summary>Derives and emits. Frames are remembered apart, so that a new Lagrangian, or another type with the same frame, does not repeat one.</summary>
internal sealed class Deriver
{
    private readonly Memo<FrameDeclaration, object> frames = new(32);
    private readonly Memo<Model, Output> outputs = new(64);

    public int FrameDerivations => frames.Misses;

    public int Derivations => outputs.Misses;

    public Output Derive(Model model, CancellationToken cancellation) => outputs.Get(model, () =>
    {
        object? result = model.Frame is null ? null : frames.Get(model.Frame, () => Guarded(ArgumentKind.Matrix, () =>
            FrameDeriver.Derive(model.Frame, cancellation).In(new Graph(new WorkBudget(Limits.Work, CancellationToken.None)))));
        var frame = result as FrameDerivation;
        if (frame is not null)
        {
            result = Guarded(model.Problem is null ? ArgumentKind.Normalization : ArgumentKind.Lagrangian, () => Emit(model, frame, cancellation));
        }

        return new(model, result as Values<GeneratedFile> ?? new([StubEmitter.Emit(model, frame)]), result as DeclarationError);
    });

    private static Values<GeneratedFile> Emit(Model model, FrameDerivation shared, CancellationToken cancellation)
    {
        FrameDerivation frame = shared.In(new Graph(new WorkBudget(Limits.Work, cancellation)));
        return new(new Emission(model.Type, frame, model.Problem is null ? null : new ProblemDerivation(model.Problem, frame)).Files());
    }

    /// <summary>The step's result, or the mistake that stopped it. A fault of our own must not take the other declarations down with it.</summary>
    private static object Guarded(ArgumentKind part, Func<object> step)
    {
        try
        {
            return new ArgumentLocation(part).Read(step);
        }
        catch (DeclarationException e)
        {
            return e.Error;
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return new DeclarationError(ErrorCode.FailedCheck, new(part), $"The generator failed ({e.GetType().Name}: {e.Message}); please report this declaration");
        }
    }
}
