using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Reporting;
using GgmCore.Models.Compare.Sampling;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare;

/// <summary>The model of the task `compare`: several groups of rows, whose partial correlations are equal or differ.</summary>
internal sealed class CompareModel(Variables variables, Group[] groups, ComparePrior prior, TableType type) : IModel
{
    /// <summary>Enough for a Monte Carlo error near 0.01 in a difference's probability, with complete rows and four chains.</summary>
    private const int UsualIter = 1000,
        UsualWarmup = 500;

    /// <summary>Of each group, in numbers: its matrices over the variables, and over a block.</summary>
    private const double MatricesPerGroup = 12,
        BlockNumbersPerGroup = 25_000;

    public string Name => "compare";

    public string SamplerName => GibbsChoice.Label;

    public Variables Variables => variables;

    public Group[] Groups => groups;

    public ComparePrior Prior => prior;

    public TableType Type => type;

    public CompareQuantities Recorded { get; } = new(variables, groups, prior);

    public IReadOnlyList<Quantity> Quantities => Recorded.All;

    public (int Iter, int Warmup) DefaultSweeps
    {
        get
        {
            int times = groups.Max(group => group.Rows.Slowness);
            return (UsualIter * times, UsualWarmup * Math.Max(1, times / 2));
        }
    }

    public double ChainBytes =>
        (8 * Math.Pow(Block.CoordinatesAtMost(prior.Size, groups.Length), 2))
        + groups.Sum(group =>
            group.Rows.ChainBytes + (8 * ((MatricesPerGroup * prior.Size * prior.Size) + BlockNumbersPerGroup))
        );

    public IChain Start(RandomStream random) => new CompareChain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results) =>
        [.. CompareReport.Write(this, posterior, results).OfType<string>()];
}
