using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Inference.Chains;
using GgmCore.Models.Mcar.Model;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

public class McarChainTests
{
    [Theory]
    [InlineData("invariant")]
    [InlineData("paper")]
    [InlineData("car")]
    [InlineData("noise")]
    [InlineData("repeated")]
    [InlineData("noise, repeated, paper")]
    public void ARestoredChainContinuesExactlyAndAllocatesNothing(string options)
    {
        var map = new SmallMap("PGBP", options);
        var random = new RandomStream(1);
        McarModel prior = map.PriorModel();
        var truth = (McarChain)prior.Start(random);
        truth.Sweep(false, default);
        McarModel model = map.Model(map.Simulate(prior, truth, random));
        var settings = new RunSettings(1, 200, 0, 1, 1, 3, 100);
        ChainRun first = new(model, settings, 0),
            second = new(model, settings, 1);
        Advance(first);
        second.Transfer(Archive.RestoringFrom(Save(first)));

        long before = GC.GetAllocatedBytesForCurrentThread();
        Advance(first);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Advance(second);
        Dictionary<string, Value> expected = Save(first);
        Assert.All(Save(second), field => Assert.Equal(expected[field.Key].Items, field.Value.Items));
    }

    [Fact]
    public void TheEffectsAreSavedByRegionWithoutPadding()
    {
        McarModel model = new SmallMap("PG", "paper").PriorModel();
        var chain = (McarChain)model.Start(new RandomStream(1));
        chain.Sweep(false, default);
        Dictionary<string, Value> state = [];
        chain.Transfer(Archive.SavingTo(state, withOptional: false));
        double[] saved = new double[2 * model.Data.Map.Size];
        Archive.RestoringFrom(state).Field("field.effects", saved);
        Assert.Equal(
            Enumerable
                .Range(0, 2)
                .SelectMany(k => model.Layout.SlotOfNode.Select(slot => chain.Field.Effects[k, slot])),
            saved
        );
        Assert.Equal(["field.effects"], state.Keys.Where(name => name.StartsWith("field.", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheInterpolatedDeterminantIsExact()
    {
        var plan = new LatticePlan(Lattices.Triangulated(14, 11, islands: 2));
        var determinant = new CarDeterminant(plan, default);
        foreach (double rho in new[] { 0.003, 0.4, 0.93, 0.9995, 0.999999 })
        {
            double exact = new LatticeMatrix(plan, new SparseSymmetric(plan.Graph).SetAutoregression(rho)).Refresh();
            Assert.Equal(exact, determinant.Log(-Math.Log(1 - rho)), 1e-6);
        }
    }

    private static void Advance(ChainRun chain)
    {
        for (int sweep = 0; sweep < 100; sweep++)
        {
            chain.Step(default);
        }
    }

    private static Dictionary<string, Value> Save(ChainRun chain)
    {
        Dictionary<string, Value> state = [];
        chain.Transfer(Archive.SavingTo(state));
        return state;
    }
}
