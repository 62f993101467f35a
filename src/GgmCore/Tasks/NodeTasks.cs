using GgmCore.Decisions;
using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tasks;

/// <summary>The tasks `strength` and `predictability`, which describe each node in every draw.</summary>
internal static class NodeTasks
{
    public static void Strength(Request request)
    {
        Inputs inputs = request.Inputs;
        (GraphDraws graph, double level) = Read(inputs);
        bool signed = inputs.Switch("signed") ?? false;
        Partition? groups = Partition.Read(inputs, "groups", new Variables(graph.Names, AreNamed: true), "groups");
        double[][] traces = NodeStrength.Traces(graph, signed);
        request.Results.AddTable(
            "strength",
            [
                ("variable", Value.Texts(graph.Names)),
                ("strength", Column(traces, Statistics.Mean)),
                ("sd", Column(traces, Statistics.StandardDeviation)),
                .. Interval(traces, level),
            ]
        );
        if (groups is not null)
        {
            double[][] bridges = NodeStrength.Traces(graph, signed, groups.BlockOf);
            request.Results.AddTable(
                "strength",
                [("bridge", Column(bridges, Statistics.Mean)), .. Interval(bridges, level, "bridge_")]
            );
        }
    }

    public static void Explained(Request request)
    {
        (GraphDraws graph, double level) = Read(request.Inputs);
        request.Inputs.RefuseUnknown();
        double[][] traces = Predictability.Traces(graph);
        request.Results.AddTable(
            "predictability",
            [
                ("variable", Value.Texts(graph.Names)),
                ("r2", Column(traces, Statistics.Mean)),
                .. Interval(traces, level),
            ]
        );
    }

    private static (GraphDraws Graph, double Level) Read(Inputs inputs) =>
        (GraphDraws.Load(inputs, GraphDraws.OnlyGroup(inputs)), TraceAnalysis.ReadLevel(inputs));

    private static Value Column(double[][] traces, Func<double[], double> summary) =>
        Value.Numbers([.. traces.Select(summary)]);

    private static (string, Value)[] Interval(double[][] traces, double level, string prefix = "") =>
        [
            ($"{prefix}lower", Column(traces, trace => trace.QuantileCustom((1 - level) / 2, QuantileDefinition.R7))),
            ($"{prefix}upper", Column(traces, trace => trace.QuantileCustom((1 + level) / 2, QuantileDefinition.R7))),
        ];
}
