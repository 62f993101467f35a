using GgmCore.Inference.Chains;
using GgmCore.Inference.Diagnostics;
using GgmCore.Inference.Recording;

namespace GgmCore.Inference.Stopping;

/// <summary>
/// Whether the chains have left their start behind. It looks at the slow sums in which a drift shows first: each graph's
/// edge count and scale, and the central variables. R-hat splits each chain, so it also sees a drift that all share.
/// </summary>
internal static class Agreement
{
    /// <summary>Looser than the report's limit, because a first round is short and its R-hat noisy.</summary>
    private const double LargestRhat = 1.1;

    /// <summary>In each chain. With fewer, R-hat would pass the limit by chance.</summary>
    private const int LeastDraws = 16;

    public static bool Holds(ChainRun[] chains, Effort effort) =>
        chains[0].Recorders.Index().All(each => Holds(each.Item.Quantity, () => DrawsOf(chains, each.Index), effort));

    private static Draws DrawsOf(ChainRun[] chains, int index) =>
        Draws.Of([.. chains.Select(chain => chain.Recorders[index])]);

    private static bool Holds(Quantity quantity, Func<Draws> load, Effort effort)
    {
        if (
            quantity
            is not (GraphQuantity or EffectQuantity or VectorQuantity { Scrutiny: Scrutiny.Central, Width: > 0 })
        )
        {
            return true;
        }

        Draws draws = load();
        if (draws.Iterations < LeastDraws)
        {
            return true;
        }

        if (quantity is GraphQuantity graph)
        {
            var matrices = new GraphDraws(graph.Variables.Names, draws);
            double[][] diagonals = matrices.Diagonals();
            return Agrees(draws, draw => matrices.EdgeCount(draw))
                && Agrees(draws, draw => diagonals.Sum(entry => Math.Log(entry[draw])));
        }

        return quantity is EffectQuantity
            ? Agrees(draws, draw => draws.NonZeros(draw))
            : !draws.Summarise(effort, Agrees).Contains(false);
    }

    private static bool Agrees(Draws draws, Func<int, double> figure)
    {
        var analysis = new TraceAnalysis(draws.Iterations, draws.Chains);
        analysis.Load([.. Enumerable.Range(0, draws.Count).Select(figure)]);
        return Agrees(analysis);
    }

    /// <summary>A constant has no R-hat.</summary>
    private static bool Agrees(TraceAnalysis analysis) => !(analysis.Diagnose().Rhat > LargestRhat);
}
