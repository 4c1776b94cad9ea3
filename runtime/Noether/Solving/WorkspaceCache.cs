using System.Runtime.InteropServices;

namespace Noether.Solving;

/// <summary>
/// The workspace of a thread's solves that bring none. It keeps its memory, and the last solution's factors, until the next solve
/// or until two full collections have passed without one.
/// </summary>
internal sealed class WorkspaceCache
{
    [ThreadStatic]
    private static WorkspaceCache? own;

    private SolveWorkspace? workspace;
    private int lastUsed;

    /// <summary>A workspace that has been entered.</summary>
    public static SolveWorkspace Enter()
    {
        if (own is null)
        {
            _ = new Sweeper(GCHandle.Alloc(own = new(), GCHandleType.Weak));
        }

        own.lastUsed = GC.CollectionCount(2);
        SolveWorkspace kept = own.workspace ??= new();
        if (kept.TryEnter())
        {
            return kept;
        }

        // A solve within a solve's progress report, or another thread that is reading the last solution's factors.
        var other = new SolveWorkspace();
        other.Enter();
        return other;
    }

    /// <summary>Nothing refers to it, so it is finalized after every collection of its generation.</summary>
    private sealed class Sweeper(GCHandle target)
    {
        ~Sweeper()
        {
            if (target.Target is WorkspaceCache cache)
            {
                cache.workspace = GC.CollectionCount(2) - cache.lastUsed >= 2 ? null : cache.workspace;
                GC.ReRegisterForFinalize(this);
                return;
            }

            target.Free();
        }
    }
}
