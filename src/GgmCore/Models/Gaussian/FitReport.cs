using GgmCore.Exchange;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.Gaussian;

/// <summary>What all the models of the task `fit` report.</summary>
internal static class FitReport
{
    public static void Add(Results results, Variables variables, double n, double[] mean, string type)
    {
        results.Add("n", Value.Number(n));
        results.Add("mean", Value.Numbers(mean), variables.Names);
        results.Add("type", Value.Text(type));
    }

    public static IReadOnlyList<string> Lines(string kind, string source, GraphSummary graph) =>
        [
            $"{kind} graphical model: {Wording.Count(graph.Edges.Names.Length, "variable")}, {source}",
            "",
            .. graph.Overview,
        ];
}
