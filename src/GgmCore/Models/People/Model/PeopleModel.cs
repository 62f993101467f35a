using GgmCore.Exchange;
using GgmCore.GWishart.Choice;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Model;

/// <summary>The model of the tasks `var` and `multilevel`: networks within people, over time and between people.</summary>
internal sealed class PeopleModel(PeopleGroup group, KeyColumns keys) : IModel
{
    public PeopleGroup Group => group;

    public PeopleData Data => group.Data;

    public KeyColumns Keys => keys;

    public PeopleQuantities Recorded { get; } = new(group);

    public string Name => Data.Shape.Lags == 0 ? "multilevel" : "var";

    public string SamplerName => GibbsChoice.Label;

    public IReadOnlyList<Quantity> Quantities => Recorded.All;

    public (int Iter, int Warmup) DefaultSweeps => group.DefaultSweeps;

    public double ChainBytes => group.ChainBytes;

    public IChain Start(RandomStream random) => new PeopleChain(this, group.Start(random));

    public IReadOnlyList<string> Report(Posterior posterior, Results results) =>
        new PeopleReport(this, posterior, results).Write();
}
