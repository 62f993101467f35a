using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;

namespace GgmCore.Tasks;

internal static class EdgesTask
{
    public static void Run(Request request)
    {
        Inputs inputs = request.Inputs;
        double level = inputs.Number("level", above: 0, below: 1) ?? TraceAnalysis.UsualLevel;
        var effort = new Effort(RunSettings.ReadCores(inputs), request.Cancellation);
        string group = GraphDraws.OnlyGroup(inputs);
        EdgeTable edges = EdgeTable.Load(inputs, group);
        var intervals = new (double, double)[edges.Prob.Length];
        GraphDraws.Load(inputs, group).Analyse(effort, null, (pair, trace) => intervals[pair] = trace.Interval(level));
        edges.Report(request.Results, "", intervals);
    }
}
