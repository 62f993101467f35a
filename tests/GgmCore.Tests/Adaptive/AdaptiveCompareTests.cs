using GgmCore.Adaptive;
using GgmCore.Graphs.Priors;
using GgmCore.Models.Compare;
using GgmCore.Models.Compare.Sampling;
using GgmCore.Numerics;
using static GgmCore.Tests.Models.Compare.CompareExamples;

namespace GgmCore.Tests.Adaptive;

public class AdaptiveCompareTests
{
    /// <summary>Enough pairs for a second stage within a scan.</summary>
    private const int Size = 8;

    private static readonly double[] Dfs = [9, 60];

    private readonly RandomStream random = new(1);

    [Theory]
    [InlineData("scan")]
    [InlineData("joint")]
    public void AStepKeepsTheJointLaw(string step)
    {
        var prior = new ComparePrior(new HubEdgePrior(Size, AdaptiveWorld.Density), EdgePrior.Constant(Size, 0.1), 0.2)
        {
            Sizes = EdgeSizes.ForScatter(Dfs.Sum()),
        };
        var state = new Networks(prior, Dfs);
        (PairScan scan, Block block) = (new(state, random), new(state));
        var joint = new JointMove(
            state,
            block,
            [.. state.Groups.Select((group, g) => new Information(group, g))],
            random
        );
        List<double[]> changes = [];
        for (int repeat = 0; repeat < 8000; repeat++)
        {
            AdaptiveWorld.SetHubs(scan.SharedOdds, DrawPrior(state).Hubs);
            Array.ForEach(state.Groups, group => group.SetScatter(SampleCovariance(group.Unit, group.Df, random)));
            double[] before = Statistics(state);
            for (int k = 0; k < 3; k++)
            {
                block.Choose(k, random);
                (step == "scan" ? () => scan.Run(pruning: false, default) : (Action)(() => joint.Run(pace: 0.7)))();
            }

            changes.Add([.. Statistics(state).Zip(before, (after, earlier) => after - earlier)]);
        }

        Assert.All(Enumerable.Range(0, step == "scan" ? changes[0].Length : 3), k =>
            MonteCarlo.AssertNoDrift([.. changes.Select(change => change[k])], $"{step} {k}")
        );
    }

    private static double[] Statistics(Networks state)
    {
        (int First, int Second)[] shared = [.. Pairs.All(Size).Where(at => state.Shared.Has(at.First, at.Second))];
        SizeMixture mixture = ((AdaptiveSlab)state.Slab).Mixture;
        return
        [
            state.Groups.Sum(group => group.LogLikelihood()),
            state.Groups.Sum(group => group.Strength()),
            shared.Sum(at =>
                Math.Pow((state.Common[at.First, at.Second] / mixture.Mean(mixture[at.First, at.Second])) + 1, 2)
            ),
            shared.Sum(at => Math.Log(mixture.Shares[mixture[at.First, at.Second]])),
            shared.Length,
            state.Differs.EdgeCount,
        ];
    }

    private AdaptiveWorld DrawPrior(Networks state)
    {
        while (true)
        {
            var world = new AdaptiveWorld(Size, Dfs.Sum(), random, isShared: true);
            foreach ((int i, int j) in Pairs.All(Size))
            {
                var switches = new Switches(world.Graph.Has(i, j), random.Uniform() < 0.1);
                state.Set(i, j, switches, world.Precision[i, j]);
                Array.ForEach(state.Groups, group =>
                    group.Unit.SetSymmetric(
                        i,
                        j,
                        world.Precision[i, j] + (switches.Differs ? 0.2 / Math.Sqrt(2) * random.Normal() : 0)
                    )
                );
            }

            if (Array.TrueForAll(state.Groups, group => group.TryInvert()))
            {
                world.SetSizes(((AdaptiveSlab)state.Slab).Mixture);
                Array.ForEach(state.Groups, group => Array.Fill(group.Scales, 1));
                return world;
            }
        }
    }
}
