using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;

namespace GgmCore.Tasks;

/// <summary>A fit's tables again, with intervals at any level.</summary>
internal static class IntervalTasks
{
    public static void Edges(Request request)
    {
        Inputs inputs = request.Inputs;
        (double level, Effort effort) = Read(request);
        string group = GraphDraws.OnlyGroup(inputs);
        EdgeTable edges = EdgeTable.Load(inputs, group);
        var intervals = new (double, double)[edges.Prob.Length];
        GraphDraws.Load(inputs, group).Analyse(effort, null, (pair, trace) => intervals[pair] = trace.Interval(level));
        edges.Report(request.Results, "", intervals);
    }

    public static void Coefficients(Request request)
    {
        Inputs inputs = request.Inputs;
        (double level, Effort effort) = Read(request);
        ValueCodec.RequireKnownVersion(inputs);
        CoefficientTable table = CoefficientTable.Load(inputs);
        (double Lower, double Upper)[] intervals = Draws
            .Load(inputs, "", "coef", table.Mean.Length)
            .Summarise(effort, trace => trace.Interval(level));
        table.Report(
            request.Results,
            [.. intervals.Select(each => each.Lower)],
            [.. intervals.Select(each => each.Upper)]
        );
    }

    private static (double Level, Effort Effort) Read(Request request) =>
        (TraceAnalysis.ReadLevel(request.Inputs), new(RunSettings.ReadCores(request.Inputs), request.Cancellation));
}
