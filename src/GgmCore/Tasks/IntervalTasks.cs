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
        if (edges.IsDirected)
        {
            intervals = EffectDraws.Load(inputs, group).Draws.Summarise(effort, trace => trace.Interval(level));
        }
        else
        {
            GraphDraws
                .Load(inputs, group)
                .Analyse(effort, null, (pair, trace) => intervals[edges.RowOfDrawn(pair)] = trace.Interval(level));
        }
        edges.Report(request.Results, "", intervals);
    }

    public static void Coefficients(Request request)
    {
        Inputs inputs = request.Inputs;
        (double level, Effort effort) = Read(request);
        ValueCodec.RequireKnownVersion(inputs);
        CoefficientTable table = CoefficientTable.Load(inputs);
        CoefficientDraws? draws = CoefficientDraws.Load(inputs);
        if ((draws?.Variables.Length ?? 0) != table.Mean.Length)
        {
            throw NamedValues.Damaged("The fit");
        }

        (double, double)[] ofDrawn = draws?.Kept.Summarise(effort, trace => trace.Interval(level)) ?? [];
        table.Report(request.Results, table.Intervals(ofDrawn, draws?.Levels, level));
    }

    private static (double Level, Effort Effort) Read(Request request) =>
        (TraceAnalysis.ReadLevel(request.Inputs), new(RunSettings.ReadCores(request.Inputs), request.Cancellation));
}
