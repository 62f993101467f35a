using GgmCore.Inference.Chains;

namespace GgmCore.Tests.Support;

internal static class Allocations
{
    /// <summary>That a chain's sweeps allocate nothing, and stop when they are cancelled.</summary>
    public static void AssertNone(IChain chain)
    {
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int sweep = 0; sweep < 200; sweep++)
            {
                chain.Sweep(warmingUp: sweep < 100, default);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first call also runs static initialisers.
        Allocated();
        Assert.Equal(0, Allocated());
        Assert.Throws<OperationCanceledException>(() => chain.Sweep(false, new CancellationToken(canceled: true)));
    }
}
