using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;

namespace GgmCore.Tasks;

internal static class DiagnosticsTask
{
    public static void Run(Request request)
    {
        NumberArray draws = request.Inputs.Numbers("draws", rank: 3) ?? throw Inputs.Missing("draws");
        int total = draws.Shape[0] * draws.Shape[1];
        if (total == 0)
        {
            throw GgmException.Invalid("`draws` must have at least one iteration and one chain.");
        }

        var analysis = new TraceAnalysis(draws.Shape[0], draws.Shape[1]);
        var convergence = new Convergence();
        foreach (
            (int k, string name) in Variables
                .From(request.Inputs.Labels("draws", 2), draws.Shape[2], "draws")
                .Names.Index()
        )
        {
            request.Cancellation.ThrowIfCancellationRequested();
            analysis.Load(draws.Items.AsSpan(k * total, total));
            convergence.Add(name, analysis.Diagnose(), central: false);
        }

        convergence.ReportTable(request.Results);
    }
}
