using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>One chain's sums of each pair's learned prior probability, in the order of <see cref="Pairs"/>.</summary>
public sealed class DensitySums(IEdgeOdds odds, int size)
{
    private readonly double[] sums = new double[Pairs.Count(size)];

    /// <summary>Fewer than all in a fit whose first sweeps were made by a release that did not sum the densities.</summary>
    private int sweeps;

    /// <summary>The posterior means, or null if the chains have none.</summary>
    public static Func<int, int, double>? Pool(DensitySums?[] chains) =>
        chains.Sum(chain => (double)(chain?.sweeps ?? 0)) is > 0 and double total
            ? (i, j) => chains.Sum(chain => chain!.sums[Pairs.Index(i, j)]) / total
            : null;

    public void Add(Graph graph)
    {
        odds.AddDensities(graph, sums);
        sweeps++;
    }

    public void Transfer(Archive archive)
    {
        if (!archive.IsRestoring || archive.Holds("densities"))
        {
            archive.Field("densities", sums);
            archive.Field("density_sweeps", ref sweeps);
        }
    }
}
