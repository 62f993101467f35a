using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;
using GgmCore.Inference.Saving;

namespace GgmCore.Inference.Stopping;

/// <summary>A further round of a run.</summary>
/// <param name="Run">The run with its new size.</param>
/// <param name="Share">A guess at the round's share of all the work that is left.</param>
/// <param name="Status">Why it is needed, short enough to stand beside a progress bar.</param>
internal sealed record Round(SavedRun Run, double Share, string Status);

/// <summary>
/// Sets the length of a run with a <see cref="Goal"/>. It looks only at chains that have all finished a round, and never
/// at a clock, so one seed stops at one sweep. docs/long-runs.md gives the rule.
/// </summary>
internal static class Rounds
{
    public const double FirstShare = 0.3;

    /// <summary>Shorter batches would hide the autocorrelation, and so understate the error.</summary>
    private const int LeastIter = 128,
        LeastDraws = 25,
        LeastWarmup = 50;

    private const int UsualRunsPerFirstRound = 8;

    /// <summary>Chains that never agree must not spend the whole allowance twice.</summary>
    private const int MaxIterPerWarmup = 4;

    /// <summary>Few looks leave little chance to stop on an estimate that happens to be low.</summary>
    private const double LeastGrowth = 1.25,
        GrowthForDiagnostics = 1.5,
        MostGrowth = 2;

    /// <summary>Aiming exactly at the goal would miss it every other time.</summary>
    private const double Margin = 1.1;

    /// <summary>No round is sure to be the last.</summary>
    private const double LargestShare = 0.7;

    public static (int Iter, int Warmup) First(Goal goal, IModel model)
    {
        (int iter, int warmup) = model.DefaultSweeps;
        long first = Math.Max(Math.Max(LeastIter, iter / UsualRunsPerFirstRound), (long)LeastDraws * goal.Thin);
        return ((int)Math.Min(first, goal.MaxIter), goal.Warmup ?? Math.Max(LeastWarmup, warmup / 2));
    }

    /// <summary>Null if the run is to stop. The report is costly, so it is asked for only when all else is in order.</summary>
    public static Round? Next(SavedRun run, ChainRun[] chains, Effort effort, Func<Verdict> report)
    {
        Goal goal = run.Goal!;
        int spent = run.Warmup + run.Iter;
        if (goal.IsWarming && spent <= goal.MaxIter / MaxIterPerWarmup && !Agreement.Holds(chains, effort))
        {
            return new Round(
                run with
                {
                    Warmup = spent,
                    Iter = 2 * run.Iter,
                },
                FirstShare,
                $"still warming up after {spent:N0} sweeps"
            );
        }

        double error = PairErrors.Of(chains).Error;
        if (run.Iter >= goal.MaxIter)
        {
            return null;
        }

        if (!(error <= goal.Mcse))
        {
            double growth = Math.Max(LeastGrowth, double.MaxNumber(Margin * Math.Pow(error / goal.Mcse, 2), 0));
            return Longer(run, growth, $"mcse {Figure(error)} at {run.Iter:N0} sweeps, aim {goal.Mcse}");
        }

        return report().MayImprove
            ? Longer(run, GrowthForDiagnostics, $"mcse {Figure(error)}, but R-hat or ESS is poor")
            : null;
    }

    /// <summary>Returns the line that a finished run prints, and warns if it fell short.</summary>
    public static string Conclude(SavedRun run, PairErrors reached, Results results)
    {
        Goal goal = run.Goal!;
        string precision =
            reached.Pairs == 0
                ? "no pair has a probability between 0.05 and 0.95"
                : $"the Monte Carlo error is at most {Figure(reached.Error)} for 90% of the uncertain pairs";
        if (!(reached.Error <= goal.Mcse))
        {
            results.Warn(
                "mcse",
                $"The run reached `max_iter`, {goal.MaxIter:N0}, before its Monte Carlo error fell under `mcse`, {goal.Mcse}. "
                    + $"It is {Figure(reached.Error)}. Continue the fit, or raise `max_iter`."
            );
        }

        return $"Stopped {(run.Iter < goal.MaxIter ? "automatically" : "at `max_iter`")}: {precision}.";
    }

    private static Round Longer(SavedRun run, double growth, string status)
    {
        Goal goal = run.Goal!;
        double forecast = Math.Min(Math.Ceiling(growth * run.Iter), goal.MaxIter);
        int iter = (int)Math.Min(forecast, MostGrowth * run.Iter);
        return new Round(
            run with
            {
                Iter = iter,
                Goal = goal with { IsWarming = false },
            },
            LargestShare * (iter - run.Iter) / (forecast - run.Iter),
            status
        );
    }

    /// <summary>Rounded up, so that an error just above its aim does not seem to meet it.</summary>
    private static string Figure(double error)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(error)) - 1);
        return $"{(error > 0 ? Math.Ceiling(error / unit) * unit : error):G2}";
    }
}
