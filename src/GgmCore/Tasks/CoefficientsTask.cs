using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;

namespace GgmCore.Tasks;

/// <summary>A fit's coefficients, with intervals at any level.</summary>
internal static class CoefficientsTask
{
    public static void Run(Request request)
    {
        Inputs inputs = request.Inputs;
        double level = inputs.Number("level", above: 0, below: 1) ?? TraceAnalysis.UsualLevel;
        ValueCodec.RequireKnownVersion(inputs.Whole("stored.format_version", 0) ?? 0, "The fit");
        CoefficientTable table = CoefficientTable.Load(inputs);
        (double Lower, double Upper)[] intervals = Draws
            .Load(inputs, "", "coef", table.Mean.Length)
            .Summarise(new Effort(RunSettings.ReadCores(inputs), request.Cancellation), trace => trace.Interval(level));
        table.Report(
            request.Results,
            [.. intervals.Select(each => each.Lower)],
            [.. intervals.Select(each => each.Upper)]
        );
    }
}
