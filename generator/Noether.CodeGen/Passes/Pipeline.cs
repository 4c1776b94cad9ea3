namespace Noether.CodeGen;

/// <summary>The passes over a method's instructions, in their order.</summary>
internal static class Pipeline
{
    public static Method Run(Method method)
    {
        if (method.Tuning.Hoists)
        {
            Hoisting.GroupFactors(method);
        }

        Sharing.MergeEqualValues(method);
        DeadCode.Remove(method);
        if (method.Tuning.Schedule != Schedule.AsWritten)
        {
            Scheduling.Run(method);
        }

        Expansion.Run(method);
        if (method.Tuning.Hoists)
        {
            Hoisting.Run(method);
        }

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

        if (method.Tuning.HasOneWidth && method.Tuning.HasLanes)
        {
            ColumnPairing.Run(method);
        }

        Locals.Run(method);
        return method;
    }
}
