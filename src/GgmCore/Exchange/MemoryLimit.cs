namespace GgmCore.Exchange;

public static class MemoryLimit
{
    /// <summary>Refuses, before any work is done, what the process could not hold.</summary>
    public static void Require(double bytes, string purpose, string advice)
    {
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw new GgmException(
                FailureKind.OutOfMemory,
                $"{purpose} needs about {bytes / 1e9:N1} GB of memory, and {available / 1e9:N1} GB are available. "
                + advice);
        }
    }
}
