using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Running;
using GgmCore.Inference.Saving;
using GgmCore.Reports;

namespace GgmCore.Tasks;

/// <summary>The methods paragraph. Its figures come from the stored draws, so it needs only a fit's `stored` part.</summary>
internal static class ReportTask
{
    public static void Run(Request request)
    {
        SavedRun run = SavedRun.Load(request.Inputs.All);
        if (!run.IsFinished)
        {
            throw GgmException.Invalid("The run has not finished, so there is nothing to report yet.");
        }

        BuiltModel built = ModelCatalogue.Rebuild(run.Recipe, request.Cancellation);
        Dictionary<string, Value> options = new() { ["cores"] = Value.Whole(RunSettings.ReadCores(request.Inputs)) };
        var summary = new Request(new Inputs(options), request.Cancellation);
        Fitting.Run(summary, built, RunCall.For(run with { Recipe = built.Recipe }));
        var fit = new ReportedFit(
            built.Model,
            run,
            ModelCatalogue.Reopen(built.Recipe, request.Cancellation),
            summary.Results
        );
        request.Results.Add("report", Value.Text(MethodsParagraph.Of(fit, AboutTask.Version)));
    }
}
