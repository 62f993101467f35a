using GgmCore.Exchange;
using GgmCore.GWishart.Choice;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Model;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.People;

/// <summary>
/// The task `compare` where each person has many rows. Each pair's difference is judged from one estimate a person, apart
/// from the other pairs. Each group's graph is its own multilevel fit.
/// </summary>
internal sealed class PeopleComparison : IModel
{
    public PeopleComparison(Place[] places, PeopleGroup[] groups, ComparePrior prior)
    {
        (Groups, Prior) = (groups, prior);
        Recorded = new(
            [.. places.Select(place => new GraphQuantity(place, groups[0].Data.Variables, prior.Shared))],
            prior.Differs
        );
        Design = new PeopleDesign(PersonEstimates.Of([.. groups.Select(group => group.Data)]), Recorded.Labels);
        Figures = LongLoops.Map(Pairs.Count(prior.Size), pair => Design.Summarise(person => person.ByPair[pair]));
        Quantity?[] all =
        [
            .. Recorded.Graphs,
            Recorded.Differs,
            Recorded.Count,
            Recorded.Equal,
            Recorded.Strength,
            Recorded.Difference,
        ];
        Quantities = [.. all.OfType<Quantity>()];
    }

    public PeopleGroup[] Groups { get; }

    /// <summary>Its prior for shared edges is that of each group's graph.</summary>
    public ComparePrior Prior { get; }

    public PeopleDesign Design { get; }

    /// <summary>By pair.</summary>
    public GroupFigures[] Figures { get; }

    public DifferenceQuantities Recorded { get; }

    public string Name => "compare";

    public string SamplerName => GibbsChoice.Label;

    public IReadOnlyList<Quantity> Quantities { get; }

    public (int Iter, int Warmup) DefaultSweeps => Groups.Max(group => group.DefaultSweeps);

    public double ChainBytes => Groups.Sum(group => group.ChainBytes);

    public IChain Start(RandomStream random) => new PeopleCompareChain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results) =>
        PeopleCompareReport.Write(this, posterior, results);
}
