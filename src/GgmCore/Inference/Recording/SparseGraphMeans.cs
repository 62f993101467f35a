using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>The means of the pairs that appeared in some chain.</summary>
internal sealed class SparseGraphMeans : IGraphMeans
{
    private readonly string group;
    private readonly double[] precisions;

    public SparseGraphMeans(GraphQuantity quantity, SparseGraphRecorder[] chains, Draws draws)
    {
        (group, string[] names) = (quantity.Group, quantity.Variables.Names);
        double sweeps = chains.Sum(chain => (double)chain.Sweeps);
        int[] pairs = PairSlots.Union(chains.Select(chain => chain.Slots));
        int[][] slots = [.. chains.Select(chain => chain.Slots.Find(pairs))];
        (int First, int Second)[] ends = LongLoops.Map(pairs.Length, row => Pairs.At(pairs[row]));
        double[] ByRow(Func<int, int, double> figure) =>
            LongLoops.Map(pairs.Length, row => figure(ends[row].First, ends[row].Second));
        double[] Means(Func<SparseGraphRecorder, double[]> sums)
        {
            double[][] byChain = [.. chains.Select(sums)];
            return LongLoops.Map(pairs.Length, row => PairSums.Total(byChain, slots, row) / sweeps);
        }

        double[] prior = ByRow(quantity.Edges.Probability);
        PairSummary edges = PairSums.Pool(
            [.. chains.Select(chain => chain.Probabilities)],
            row => prior[row] is > 0 and < 1,
            slots
        );
        Edges = new EdgeTable(names, edges.Prob, edges.Mcse, prior, Means(chain => chain.PartialCorrelationSums))
        {
            Listed = pairs,
            HasUnlistedFreePairs = quantity.Edges.FreePairs > prior.Count(each => each is > 0 and < 1),
            LearnedProb = quantity.Learned.LearnsPairs
                ? HubProbabilities(draws, ends, names.Length)
                : ByRow(quantity.Learned.Learn(edges.Prob)),
        };
        precisions = Means(chain => chain.PrecisionSums);
        PrecisionDiagonal = [.. names.Select((_, i) => chains.Sum(chain => chain.DiagonalSums[i]) / sweeps)];
    }

    public EdgeTable Edges { get; }

    public double[] PrecisionDiagonal { get; }

    public double ReportMatrices(Results results)
    {
        void Add(string name, double[] byRow, double[] diagonal)
        {
            int[] rows = [.. Enumerable.Range(0, byRow.Length).Where(row => byRow[row] != 0)];
            results.AddSparse(
                group + name,
                Edges.Names,
                [.. diagonal.Select((_, i) => (i, i)), .. rows.Select(Edges.Ends)],
                Value.Numbers([.. diagonal, .. rows.Select(row => byRow[row])])
            );
            Crew.ThrowIfCancelled();
        }

        Add("edge_prob", Edges.Prob, []);
        Edges.ReportGraph(results, $"{group}graph", Edges.Likely);
        Add("precision", precisions, PrecisionDiagonal);
        Add("partial_cor", Edges.Weights, Array.ConvertAll(PrecisionDiagonal, _ => 1.0));
        return 0;
    }

    /// <summary>Each pair's prior probability, averaged over the log odds that were kept with the draws.</summary>
    private static double[] HubProbabilities(Draws draws, (int First, int Second)[] ends, int size)
    {
        double[] means = new double[ends.Length],
            against = new double[size + 1];
        for (int draw = 0; draw < draws.Count; draw++)
        {
            Crew.ThrowIfCancelled();
            ReadOnlySpan<double> logOdds = draws.Appendix(draw, against.Length);
            for (int k = 0; k < against.Length; k++)
            {
                against[k] = Math.Exp(-logOdds[k]);
            }

            for (int row = 0; row < ends.Length; row++)
            {
                means[row] += 1 / (1 + (against[0] * against[1 + ends[row].First] * against[1 + ends[row].Second]));
            }
        }

        return Array.ConvertAll(means, sum => sum / draws.Count);
    }
}
