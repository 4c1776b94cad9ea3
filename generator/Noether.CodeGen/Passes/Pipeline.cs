namespace Noether.CodeGen;

/// <summary>The passes over a method's instructions, in their order.</summary>
internal static class Pipeline
{
    public static Method Run(Method method)
    {
        Sharing.MergeEqualValues(method);
        DeadCode.Remove(method);
        if (method.Tuning.Schedule != Schedule.AsWritten)
        {
            Scheduling.Run(method);
        }

        Expansion.Run(method);
        DeadCode.Remove(method);
        if (method.Tuning.Fuses)
        {
            Fusion.Run(method);
        }

        if (method.Tuning.HasLanes)
        {
            Widening.Run(method);
        }

        DeadCode.Remove(method);
        if (method.Tuning.HasSinCos)
        {
            Sharing.PairSinesWithCosines(method);
        }

        Locals.Run(method);
        return method;
    }
}
