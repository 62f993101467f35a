namespace GgmCore.Inference.Running;

/// <summary>How quickly one chain sweeps. Its own thread writes here, and any other may read. Times are in seconds.</summary>
internal sealed class ChainPace(double sweeps, Func<double> clock)
{
    /// <summary>The pace is that of the quickest recent stretch, so that a busy moment does not set it.</summary>
    private const double StretchSeconds = 20;

    private const int Stretches = 3;

    /// <summary>A first sweep, or one that has not ended, is judged only after this long.</summary>
    private const double LoneSweepSeconds = 120;

    private readonly Lock gate = new();
    private readonly double[] recent = [.. Enumerable.Repeat(double.PositiveInfinity, Stretches)];
    private (double Time, int Made) latest = (double.NaN, 0),
        stretchStart;
    private double began = double.NaN;
    private int made,
        stretchesEnded;

    /// <summary>Call it when the chain is ready to sweep, so that its start-up is not taken for a sweep.</summary>
    public void Begin()
    {
        lock (gate)
        {
            latest = stretchStart = (began = clock(), 0);
        }
    }

    public void CountSweep()
    {
        // Quick sweeps take the lock only once for each tick of the clock.
        double now = clock();
        if (++made < sweeps && now == latest.Time)
        {
            return;
        }

        lock (gate)
        {
            latest = (now, made);
            if (now - stretchStart.Time >= StretchSeconds)
            {
                recent[stretchesEnded++ % Stretches] = OpenStretchPace();
                stretchStart = latest;
            }
        }
    }

    public Reading Read()
    {
        lock (gate)
        {
            (double now, double left) = (clock(), sweeps - latest.Made);
            double current = left > 0 && !double.IsNaN(began) ? now - latest.Time : 0,
                earlier = latest.Time - began;
            if (current >= Math.Max(LoneSweepSeconds, earlier))
            {
                return new(left, current, Pace: current, IsLowerBound: true);
            }

            double wait = latest.Made == 1 ? LoneSweepSeconds : Stretches * StretchSeconds;
            bool isKnown = latest.Made > 0 && (left == 0 || earlier >= wait);
            return new(left, current, isKnown ? Math.Min(recent.Min(), OpenStretchPace()) : null, false);
        }
    }

    private double OpenStretchPace() =>
        latest.Made > stretchStart.Made
            ? (latest.Time - stretchStart.Time) / (latest.Made - stretchStart.Made)
            : double.PositiveInfinity;

    /// <param name="Left">The sweeps still to end.</param>
    /// <param name="Current">The time spent on the first of them.</param>
    /// <param name="Pace">The time of a sweep. Null while it is too early to say.</param>
    /// <param name="IsLowerBound">Whether the pace is that of a sweep that has not ended.</param>
    public readonly record struct Reading(double Left, double Current, double? Pace, bool IsLowerBound);
}
