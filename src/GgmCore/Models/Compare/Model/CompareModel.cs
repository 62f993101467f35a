using GgmCore.Exchange;
using GgmCore.GWishart.Choice;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Reporting;
using GgmCore.Models.Compare.Sampling;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Model;

/// <summary>The model of the task `compare`: several groups of rows, whose partial correlations are equal or differ.</summary>
internal sealed record CompareModel(Variables Variables, Group[] Groups, ComparePrior Prior, TableType Type)
    : Comparison(Variables, Groups, Prior, Type),
        IModel
{
    /// <summary>Enough for a Monte Carlo error near 0.01 in a difference's probability, with complete rows and four chains.</summary>
    private const int UsualIter = 1000,
        UsualWarmup = 500;

    /// <summary>With more variables, the adaptive prior's count of edges needs twice the run.</summary>
    private const int MostAdaptiveInUsualRun = 25;

    /// <summary>Of each group, in numbers: its matrices over the variables, and over a block.</summary>
    private const double MatricesPerGroup = 12,
        BlockNumbersPerGroup = 25_000;

    public string Name => "compare";

    public string SamplerName => GibbsChoice.Label;

    public IReadOnlyList<Quantity> Quantities => Recorded.All;

    public (int Iter, int Warmup) DefaultSweeps
    {
        get
        {
            int times = Math.Max(
                Prior.Sizes is null || Prior.Size <= MostAdaptiveInUsualRun ? 1 : 2,
                Groups.Max(group => group.Rows.Slowness)
            );
            return (UsualIter * times, UsualWarmup * Math.Max(1, times / 2));
        }
    }

    public double ChainBytes =>
        (8 * Math.Pow(Block.CoordinatesAtMost(Prior.Size, Groups.Length), 2))
        + Groups.Sum(group =>
            group.Rows.ChainBytes + (8 * ((MatricesPerGroup * Prior.Size * Prior.Size) + BlockNumbersPerGroup))
        );

    public IChain Start(RandomStream random) => new CompareChain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results) =>
        [.. CompareReport.Write(this, posterior, results).OfType<string>()];
}
