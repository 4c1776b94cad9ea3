namespace Noether.Algebra;

/// <summary>Bounds a derivation by counting its work, so that the outcome is the same on every machine.</summary>
internal sealed class WorkBudget(long limit, CancellationToken cancellation = default)
{
    private long limit = limit;

    public long Spent { get; private set; }

    /// <summary>Charges about one unit per term that is touched.</summary>
    public void Spend(long units)
    {
        cancellation.ThrowIfCancellationRequested();

        // Every recursion spends, so this catches any that the limits miss. An overflow would end the compiler or the IDE.
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        Spent += units;
        if (Spent > limit)
        {
            throw new LimitException(Limit.Work);
        }
    }

    /// <summary>
    /// Runs optional work, such as a simplification, and gives null if it passes its allowance or any other limit.
    /// </summary>
    public T? Attempt<T>(long allowance, Func<T?> work)
        where T : class
    {
        long whole = limit;
        limit = Math.Min(whole, Spent + allowance);
        try
        {
            return work();
        }
        catch (LimitException)
        {
            Spent = Math.Min(Spent, limit);
            return null;
        }
        finally
        {
            limit = whole;
        }
    }
}
