namespace GgmNative;

/// <summary>
/// Gives memory back to the system. The host may never call again, so no later collection can be counted on.
/// </summary>
internal static class Heap
{
    private const long WorthCollecting = 16 << 20;

    private static long allocatedAtLastTrim;

    public static void TrimAfterReleasing(long bytes)
    {
        // Counting allocations also catches a failed job's workspace, and the garbage of many small jobs.
        long allocated = GC.GetTotalAllocatedBytes();
        if (Math.Max(bytes, allocated - Volatile.Read(ref allocatedAtLastTrim)) >= WorthCollecting)
        {
            Volatile.Write(ref allocatedAtLastTrim, allocated);
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
