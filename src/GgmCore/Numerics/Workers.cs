using System.Runtime.ExceptionServices;

namespace GgmCore.Numerics;

/// <summary>Parallel loops on threads that end with the loop. The thread pool would outlive a fit in the host.</summary>
public static class Workers
{
    /// <summary>As a main thread has on Linux. Some systems give other threads far less, and an overflow ends the host.</summary>
    private const int StackBytes = 8 << 20;

    /// <summary>
    /// Runs each item once. The first failure cancels the others' token, and is thrown when all have ended. Cores beyond
    /// the number of items go to each thread's <see cref="Crew"/>.
    /// </summary>
    public static void For(int count, int cores, Action<int, CancellationToken> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Exception? failure = null;
        int next = -1,
            threads = Math.Max(1, Math.Min(count, cores));
        List<Thread> started = [];
        Guard(() =>
        {
            for (int k = 1; k < threads; k++)
            {
                int share = (cores + k) / threads;
                started.Add(Start(() => Guard(() => Drain(share))));
            }

            Drain(cores / threads);
        });
        started.ForEach(thread => thread.Join());
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        void Drain(int share)
        {
            using Crew crew = Crew.Hire(share - 1, stop.Token);
            int item;
            while ((item = Interlocked.Increment(ref next)) < count)
            {
                stop.Token.ThrowIfCancellationRequested();
                work(item, stop.Token);
            }
        }

        void Guard(Action action)
        {
            try
            {
                action();
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, exception, null);
                stop.Cancel();
            }
        }
    }

    /// <summary>No exception may leave the body, and the caller must join the thread.</summary>
    internal static Thread Start(ThreadStart body)
    {
        var thread = new Thread(body, StackBytes) { IsBackground = true };
        thread.Start();
        return thread;
    }

    /// <summary>Each item's result, in their order.</summary>
    public static T[] Map<T>(int count, int cores, Func<int, T> work, CancellationToken cancellation)
    {
        var results = new T[count];
        For(count, cores, (item, _) => results[item] = work(item), cancellation);
        return results;
    }
}
