using System.ComponentModel;

namespace Noether.CompilerServices;

/// <summary>Collects the conditions that fail on a sequence. It is no part of the public contract.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DomainLog
{
    internal DomainLog(bool keepsAll) => All = keepsAll ? [] : null;

    /// <summary>The violation at the lowest site; of several there, the first reported.</summary>
    internal DomainViolation? Earliest { get; private set; }

    internal List<DomainViolation>? All { get; }

    /// <summary>Records that a condition fails at a site.</summary>
    public void Add(int site, string condition)
    {
        var violation = new DomainViolation(site, condition);
        All?.Add(violation);
        if (Earliest is not { } earliest || site < earliest.Site)
        {
            Earliest = violation;
        }
    }

    /// <summary>Readies a log that keeps only the earliest violation for another sequence.</summary>
    internal void Clear() => Earliest = null;

    internal void ThrowIfAny()
    {
        if (Earliest is { } violation)
        {
            throw new DomainException(violation.Site, violation.Condition);
        }
    }
}
