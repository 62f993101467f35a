using GgmCore.Graphs;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Compare.Reporting;

/// <summary>What tells "no difference found" from "too little data".</summary>
internal static class Resolution
{
    /// <summary>
    /// The difference at which a typical pair, if it alone differed, would reach a probability of one half in about half of
    /// all samples. It rests on the normal approximation to the likelihood, for the least informative group against the rest.
    /// </summary>
    public static double Of(Comparison model, Posterior posterior)
    {
        double[] informations =
        [
            .. model
                .Groups.Zip(model.Recorded.Graphs, (group, graph) => Information(group, posterior.Of(graph)))
                .Order(),
        ];
        double variance = (1 / informations[0]) + (1 / informations.Skip(1).Sum()),
            gain = Math.Pow(model.Prior.DifferenceSd, 2) / variance;
        double logPriorOdds = TypicalLogOdds(model.Prior);
        return Math.Sqrt(variance * (1 + (1 / gain)) * Math.Max(Math.Log(1 + gain) - (2 * logPriorOdds), 1));
    }

    /// <summary>Of one entry of R given the others: about n S_ii S_jj, less what ties and gaps hide.</summary>
    private static double Information(Group group, GraphSummary graph)
    {
        int size = graph.Edges.Names.Length;
        Matrix inverse = Cholesky.Inverse(
            Matrix.Of(size, size, (i, j) => i == j ? 1 : -graph.PartialCorrelation(i, j))
        );
        double inflation = Enumerable.Range(0, inverse.Rows).Select(i => inverse[i, i]).Median(),
            revealed = group.Rows.Source.RevealedShares.DefaultIfEmpty(1).Median();
        return group.Rows.Source.Df * Math.Pow(inflation * revealed, 2);
    }

    /// <summary>Of a free pair, given that no other differs.</summary>
    private static double TypicalLogOdds(ComparePrior prior)
    {
        IEdgeOdds odds = prior.Differs.Start();
        var none = new Graph(prior.Size);
        return Pairs
            .All(prior.Size)
            .Where(at => prior.Differs.IsFree(at.First, at.Second))
            .Select(at => odds.LogOddsGivenOthers(none, at.First, at.Second))
            .Median();
    }
}
