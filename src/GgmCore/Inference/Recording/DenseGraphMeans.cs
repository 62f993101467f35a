using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>The means of every pair.</summary>
internal sealed class DenseGraphMeans : IGraphMeans
{
    private readonly GraphQuantity quantity;
    private readonly GraphRecorder[] chains;
    private readonly double sweeps;

    public DenseGraphMeans(GraphQuantity quantity, GraphRecorder[] chains)
    {
        (this.quantity, this.chains, sweeps) = (quantity, chains, chains.Sum(chain => (double)chain.Sweeps));
        string[] names = quantity.Variables.Names;
        PairSummary edges = PairSums.Pool([.. chains.Select(chain => chain.EdgeSums)], quantity.Edges);
        double[] ByPair(Func<int, int, double> figure) =>
            LongLoops.Map(edges.Prob.Length, pair => Pairs.At(pair) is var (i, j) ? figure(i, j) : 0);
        Edges = new EdgeTable(
            names,
            edges.Prob,
            edges.Mcse,
            ByPair(quantity.Edges.Probability),
            ByPair(Mean(chain => chain.PartialCorrelationSums))
        )
        {
            LearnedProb = ByPair(
                DensitySums.Pool([.. chains.Select(chain => chain.Densities)]) ?? quantity.Learned.Learn(edges.Prob)
            ),
        };
        Func<int, int, double> precision = Mean(chain => chain.PrecisionSums);
        PrecisionDiagonal = [.. names.Select((_, i) => precision(i, i))];
    }

    public EdgeTable Edges { get; }

    public double[] PrecisionDiagonal { get; }

    public IEnumerable<(string Move, long Proposed, long Accepted)> Moves => chains.SelectMany(chain => chain.Moves);

    public IEnumerable<string> ReportBlocks(Results results) => BlockSummary.Report(results, quantity, Edges, chains);

    public double ReportMatrices(Results results)
    {
        (string group, string[] names, int size) = (quantity.Group, Edges.Names, Edges.Names.Length);
        double[] probabilities = Symmetric((i, j) => i == j ? 0 : Edges.Prob[Pairs.Index(i, j)]);
        void Add(string name, double[] items) =>
            results.Add(group + name, Value.Numbers(items, size, size), names, names);
        int[] flags = LongLoops.Map(probabilities.Length, at => probabilities[at] > 0.5 ? 1 : 0);
        Add("edge_prob", probabilities);
        results.Add($"{group}graph", Value.Wholes(flags, size, size), names, names);
        Add("precision", Symmetric(Mean(chain => chain.PrecisionSums)));
        if (chains[0].CovarianceSums is not null)
        {
            Add("covariance", Symmetric(Mean(chain => chain.CovarianceSums!)));
        }

        Add("partial_cor", Symmetric((i, j) => i == j ? 1 : Edges.Weights[Pairs.Index(i, j)]));
        return chains.Sum(chain => chain.ReleaseMatrices());
    }

    /// <summary>For i &lt;= j.</summary>
    private Func<int, int, double> Mean(Func<GraphRecorder, Matrix> lowerSums)
    {
        Matrix[] sums = [.. chains.Select(lowerSums)];
        return (i, j) =>
        {
            double total = 0;
            foreach (Matrix each in sums)
            {
                total += each[j, i];
            }

            return total / sweeps;
        };
    }

    /// <summary>A whole matrix from its entries i &lt;= j.</summary>
    private double[] Symmetric(Func<int, int, double> entry)
    {
        int size = quantity.Variables.Count;
        double[] items = new double[size * size];
        for (int j = 0; j < size; j++)
        {
            Crew.ThrowIfCancelled();
            for (int i = 0; i <= j; i++)
            {
                items[i + (size * j)] = items[j + (size * i)] = entry(i, j);
            }
        }

        return items;
    }
}
