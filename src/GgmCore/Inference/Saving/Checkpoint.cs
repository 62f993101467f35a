using System.Diagnostics;
using GgmCore.Exchange;
using GgmCore.Inference.Chains;

namespace GgmCore.Inference.Saving;

/// <summary>
/// Keeps a run's file up to date. A sweep that is cancelled halfway leaves no valid state, so each chain hands over a
/// copy of itself now and then, and the file is written from the latest copies.
/// </summary>
internal sealed class Checkpoint
{
    /// <summary>In seconds. An interrupt loses the sweeps since the last copy, and nobody misses so few.</summary>
    private const double BetweenCopies = 0.05;

    /// <summary>
    /// In seconds. Between these limits the file is written whenever the run has grown by a tenth, so that a short run
    /// hardly waits for the disk and a crash costs a long one about a minute.
    /// </summary>
    private const double LeastBetweenWrites = 0.5,
        MostBetweenWrites = 60;

    /// <summary>A pause lasts this many times as long as the copy or write before it, which so costs about 3%.</summary>
    private const double PausePerSecondSpent = 30;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock writing = new();
    private readonly CheckpointFile file;
    private readonly RunCall call;
    private readonly double[] copyDue;
    private readonly double sweepsAtStart;
    private SavedRun latest;
    private double writeDue = LeastBetweenWrites,
        sweepsWritten;
    private string? failure;

    /// <summary>Reads the file if there is one, and writes it at once to prove that it can be written.</summary>
    public Checkpoint(string path, RunCall call, Func<Recipe, Recipe> resolve)
    {
        file = new CheckpointFile(path);
        this.call = call;
        SavedRun? saved = file.Read() is { } content ? call.Recognise(content, file.Title, resolve) : null;
        SavedRun start = saved is not null && call.ResumesFrom(saved) ? saved : call.Run;
        sweepsAtStart = start.SweepsMade > call.Run.SweepsMade ? start.SweepsMade : 0;
        latest = start with { Chains = [.. start.Chains] };
        copyDue = new double[start.Chains.Length];
        sweepsWritten = start.SweepsMade;
        file.RemoveDrafts();
        failure = ReferenceEquals(start, saved) && start.IsFinished ? null : file.TryWrite(call.ToCheckpoint(start));
        if (failure is not null && !start.IsFinished)
        {
            throw new GgmException(FailureKind.File, $"{file.Title} cannot be written. {failure}");
        }
    }

    /// <summary>The run as far as it has been handed over.</summary>
    public SavedRun Latest => latest with { Chains = [.. latest.Chains] };

    private double Now => clock.Elapsed.TotalSeconds;

    /// <summary>Goes on to another round. The file need not say so yet: the finished round leads to the same one.</summary>
    public void Begin(SavedRun round) => latest = round with { Chains = [.. round.Chains] };

    /// <summary>Called by a chain's own thread after each of its sweeps.</summary>
    public void Offer(int index, ChainRun chain)
    {
        double start = Now;
        if (start < copyDue[index] && !chain.IsFinished)
        {
            return;
        }

        latest.Chains[index] = chain.Save();
        copyDue[index] = Now + Math.Max(BetweenCopies, PausePerSecondSpent * (Now - start));
        if (writing.TryEnter())
        {
            try
            {
                if (Now >= writeDue)
                {
                    Write();
                }
            }
            finally
            {
                writing.Exit();
            }
        }
    }

    /// <summary>A failure is kept for the end: the run is worth more than its checkpoint.</summary>
    public void Write()
    {
        SavedRun progress = Latest;
        double start = Now;
        if (progress.SweepsMade > sweepsWritten)
        {
            failure = file.TryWrite(call.ToCheckpoint(progress));
            sweepsWritten = failure is null ? progress.SweepsMade : sweepsWritten;
            writeDue =
                Now
                + Math.Max(
                    Math.Clamp(Now / 10, LeastBetweenWrites, MostBetweenWrites),
                    PausePerSecondSpent * (Now - start)
                );
        }
    }

    /// <summary>These notices have a table of their own, because they are no part of the fit.</summary>
    public void Report(Results results)
    {
        var own = new Results();
        if (sweepsAtStart > 0)
        {
            own.Tell(
                "checkpoint",
                sweepsAtStart == latest.SweepsWanted
                        ? $"{file.Title} holds the finished run. Delete it to start afresh."
                    : latest.Goal is null
                        ? $"{file.Title} was resumed after {sweepsAtStart:N0} of {latest.SweepsWanted:N0} sweeps."
                    : $"{file.Title} was resumed after {sweepsAtStart:N0} sweeps."
            );
        }

        if (failure is not null)
        {
            own.Warn(
                "checkpoint",
                $"{file.Title} could not be updated. {failure} The fit is complete: save it yourself."
            );
        }

        foreach ((string name, Value column) in own.All.Prefixed("checkpoint_"))
        {
            results.Add(name, column);
        }
    }
}
