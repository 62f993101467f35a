using GgmCore.Exchange;
using GgmCore.Inference.Saving;

namespace GgmCore.Inference.Running;

/// <summary>
/// Tells a host that a run will take over an hour. It is worked out when it is read, so it waits for no sweep, and it is no
/// part of the results. docs/long-runs.md gives the rule.
/// </summary>
/// <param name="cores">The most chains that run at once.</param>
/// <param name="advice">What would be quicker.</param>
/// <param name="clock">In seconds.</param>
internal sealed class RunForecast(int cores, string advice, Func<double> clock)
{
    private const double Minute = 60,
        Hour = 60 * Minute,
        Day = 24 * Hour;

    private readonly double began = clock();
    private volatile TimedRound? round;

    /// <summary>Whether the run is one chain of a larger one, on a worker.</summary>
    public bool IsPart { get; init; }

    public static double SystemClock() => Environment.TickCount64 / 1000.0;

    /// <summary>Returns a pace for each chain to keep. The share is the round's, of all the work that is left.</summary>
    public ChainPace[] BeginRound(SavedRun run, double share)
    {
        ChainPace[] chains = Array.ConvertAll(run.Chains, chain => new ChainPace(
            (double)run.Warmup + chain.ExtraWarmup + run.Iter - chain.Sweeps,
            clock
        ));
        bool mayGoOn = run.Goal is not null && run.Iter < run.Goal.MaxIter;
        round = new(chains, clock(), mayGoOn ? share : null);
        return chains;
    }

    /// <summary>Empty unless the run is expected to take over an hour.</summary>
    public string Read()
    {
        double now = clock(),
            spent = now - began;
        if (round is not TimedRound timed || spent < Minute)
        {
            return "";
        }

        ChainPace.Reading[] chains = Array.ConvertAll(timed.Chains, chain => chain.Read());
        if (SecondsLeft(chains) is not (> 0 and double left))
        {
            return "";
        }

        double laterRounds = (now - timed.Began + left) * ((1 / (timed.Share ?? 1)) - 1),
            total = spent + left + laterRounds;
        if (total <= Hour)
        {
            return "";
        }

        string subject = IsPart ? "Each chain of this run" : "This run",
            roughly = chains.Any(chain => chain.IsLowerBound) ? "at least" : "about";
        return timed.Share is null
            ? $"{subject} will take {roughly} {Duration(total)} at its present pace. {advice}"
            : $"{subject} may take {Duration(total)} or more. With `iter = \"auto\"` its length is not known, but its "
                + $"present round needs {roughly} {Duration(left)} more. {advice}";
    }

    private static string Duration(double seconds)
    {
        (double unit, string name) = seconds switch
        {
            < 100 * Minute => (Minute, "minute"),
            < 3 * Day => (Hour, "hour"),
            < 730 * Day => (Day, "day"),
            _ => (365 * Day, "year"),
        };
        return Wording.Count((long)Math.Max(1, Math.Round(seconds / unit)), name);
    }

    /// <summary>Each chain takes the first core that is free. One without a pace of its own has the others' median.</summary>
    private double? SecondsLeft(ChainPace.Reading[] chains)
    {
        double[] paces = [.. chains.Select(chain => chain.Pace).OfType<double>().Order()];
        if (paces.Length == 0)
        {
            return null;
        }

        double[] busy = new double[Math.Min(cores, chains.Length)];
        foreach (ChainPace.Reading chain in chains)
        {
            double pace = chain.Pace ?? paces[(paces.Length - 1) / 2];
            busy[Array.IndexOf(busy, busy.Min())] += (chain.Left * pace) - Math.Min(chain.Current, pace);
        }

        return busy.Max();
    }

    /// <summary>The share is null if no round can follow.</summary>
    private sealed record TimedRound(ChainPace[] Chains, double Began, double? Share);
}
