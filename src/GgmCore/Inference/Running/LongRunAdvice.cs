using GgmCore.Inference.Chains;
using GgmCore.Inference.Saving;

namespace GgmCore.Inference.Running;

/// <summary>What would make a long run quicker, as far as it applies to this one.</summary>
internal static class LongRunAdvice
{
    /// <summary>An automatic run is seldom shorter.</summary>
    private const int FewSweeps = 250;

    public static string For(IModel model, SavedRun run, int cores, bool hasCheckpoint)
    {
        string[] choices = [.. model.QuickerChoices, .. OnSweeps(run), .. OnChains(run, cores)];
        return "To make it quicker:"
            + string.Concat(choices.Select(choice => $"\n- {choice}"))
            + (hasCheckpoint ? "" : "\nWith `checkpoint`, a run that is interrupted can be resumed.");
    }

    private static string[] OnSweeps(SavedRun run) =>
        run.Goal is Goal goal ? [$"Raise `mcse` from {goal.Mcse}, or lower `max_iter` from {goal.MaxIter:N0}."]
        : run.Iter > FewSweeps
            ?
            [
                "Ask for fewer sweeps with `iter`, or use `iter = \"auto\"`, which stops when the run is precise enough.",
            ]
        : ["Ask for fewer sweeps."];

    /// <summary>A run that has begun must keep its chains.</summary>
    private static IEnumerable<string> OnChains(SavedRun run, int cores)
    {
        int chains = run.Chains.Length;
        if (chains > cores)
        {
            yield return $"The {chains:N0} chains run {cores:N0} at a time. Use "
                + (cores < Environment.ProcessorCount ? "more `cores`, or " : "")
                + (run.SweepsMade == 0 ? "fewer `chains`, or " : "")
                + "other machines with `cluster`.";
        }
    }
}
