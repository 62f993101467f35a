using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Graphs.Priors;

/// <summary>A stochastic block model: each pair of blocks has its own edge probability, with one Beta prior for all.</summary>
public sealed class BlockEdgePrior : EdgePrior
{
    /// <summary>Learned blocks are at most this many. The prior probability of more would be below 1e-15.</summary>
    private const int MostLearned = 50;

    /// <summary>Counts up to here have their log-gammas in tables.</summary>
    private const int MostTabled = 1 << 16;

    private readonly double[] ofEdges,
        ofGaps,
        ofPairs,
        logWeights;

    /// <summary>The blocks are learned unless they are given.</summary>
    public BlockEdgePrior(int size, BetaDensity density, Partition? given)
        : base(size, Pairs.Count(size))
    {
        Density = density;
        Given = given;
        MostBlocks = given?.Names.Length ?? Math.Min(size, MostLearned);
        double[] Tabulate(double shape) =>
            [
                .. Enumerable
                    .Range(0, Math.Min(FreePairs + 1, MostTabled))
                    .Select(k => SpecialFunctions.GammaLn(shape + k)),
            ];
        (ofEdges, ofGaps, ofPairs) = (Tabulate(density.A), Tabulate(density.B), Tabulate(density.A + density.B));
        logWeights = given is null ? [.. Enumerable.Range(0, MostBlocks + 2).Select(SumOverComponents)] : [];
    }

    public BetaDensity Density { get; }

    public Partition? Given { get; }

    public int MostBlocks { get; }

    public override bool LearnsPairs => Given is null;

    public override double Probability(int i, int j) => Density.Mean;

    /// <summary>Learned blocks are taken as one here. Only their chains know better.</summary>
    public override Func<int, int, double> Learn(double[] edges)
    {
        int[] blockOf = Given?.BlockOf ?? new int[Size];
        Matrix densities = Densities(blockOf, edges);
        return (i, j) => densities[blockOf[i], blockOf[j]];
    }

    public override IEdgeOdds Start() => new BlockOdds(this);

    /// <summary>A density's conditional mean is linear in the edges, so their probabilities give its posterior mean.</summary>
    public Matrix Densities(int[] blockOf, double[] edges)
    {
        int count = blockOf.Max() + 1;
        Matrix expected = new(count),
            pairs = new(count);
        foreach ((int pair, (int i, int j)) in Pairs.All(Size).Index())
        {
            (int first, int second) = (blockOf[i], blockOf[j]);
            expected.SetSymmetric(first, second, expected[first, second] + edges[pair]);
            pairs.SetSymmetric(first, second, pairs[first, second] + 1);
        }

        return Matrix.Of(count, count, (first, second) =>
            pairs[first, second] == 0 ? double.NaN : Density.Given(expected[first, second], pairs[first, second]).Mean
        );
    }

    /// <summary>The log probability of some edges among some pairs, with their density integrated out.</summary>
    public double LogMarginal(int edges, int pairs) =>
        LogGamma(ofEdges, Density.A, edges)
        + LogGamma(ofGaps, Density.B, pairs - edges)
        - LogGamma(ofPairs, Density.A + Density.B, pairs);

    /// <summary>A partition into this many blocks has the prior probability exp(this) times their sizes' factorials.</summary>
    public double LogWeight(int blocks) => logWeights[blocks];

    private static double LogGamma(double[] table, double shape, int count) =>
        (count < table.Length ? table[count] : SpecialFunctions.GammaLn(shape + count)) - table[0];

    /// <summary>
    /// A mixture of finite mixtures: k components with the probability 2^-k and uniform shares, of which t are used. The
    /// weight is the sum over k of 2^-k k! (k - 1)! / ((k - t)! (size + k - 1)!).
    /// </summary>
    private double SumOverComponents(int used)
    {
        double[] terms =
        [
            .. Enumerable
                .Range(1, MostBlocks)
                .Where(k => k >= used)
                .Select(k =>
                    (-k * Constants.Ln2)
                    + SpecialFunctions.FactorialLn(k)
                    + SpecialFunctions.FactorialLn(k - 1)
                    - SpecialFunctions.FactorialLn(k - used)
                    - SpecialFunctions.FactorialLn(Size + k - 1)
                ),
        ];
        double largest = terms.Append(double.NegativeInfinity).Max();
        return largest + Math.Log(terms.Sum(term => Math.Exp(term - largest)));
    }
}
