using GgmCore.Graphs.Priors;
using GgmCore.Models.Compare;
using GgmCore.Models.Compare.Sampling;
using GgmCore.Numerics;
using static GgmCore.Tests.Models.Compare.CompareExamples;

namespace GgmCore.Tests.Models.Compare;

/// <summary>Each step of the sampler alone.</summary>
public class CompareStepTests
{
    private readonly RandomStream random = new(1);

    [Fact]
    public void AVisitTracksTheLikelihoodItsModeAndTheInverse()
    {
        GroupPrecision group = Start(11, 0.4).Groups[0];
        var visit = new RowVisit(group);
        visit.Begin(9);
        foreach (int i in (int[])[2, 0, 8, 2])
        {
            (double mode, double curvature) = visit.Approximate(i);
            (double step, double before) = (1e-4, group.LogLikelihood());
            (double below, double at, double above) = (
                visit.Gain(i, mode - step),
                visit.Gain(i, mode),
                visit.Gain(i, mode + step)
            );
            Assert.Equal(0, (above - below) / (2 * step) / curvature, tolerance: 1e-7);
            Assert.Equal(1, ((2 * at) - above - below) / (step * step) / curvature, tolerance: 1e-5);
            Assert.Equal(double.NegativeInfinity, visit.Gain(i, 1));

            double gain = visit.Gain(i, mode + 0.03);
            visit.Set(i, mode + 0.03);
            Assert.Equal(group.LogLikelihood() - before, gain, tolerance: 1e-9);
        }

        visit.End();
        Matrix inverse = Cholesky.Inverse(group.Unit);
        Assert.All(Pairs.WithDiagonal(11), at =>
            Assert.Equal(inverse[at.First, at.Second], group.Inverse[at.First, at.Second], tolerance: 1e-10)
        );
    }

    [Fact]
    public void ABlockOfALargeNetworkHasTheWholeLikelihoodItsGradientAndItsInformation()
    {
        Networks state = Start(40, 0.5);
        state.Set(3, 4, new Switches(true, true), state.Common[3, 4]);
        GroupPrecision group = state.Groups[1];
        var block = new Block(state);
        do
        {
            block.Choose(3, random);
        } while (!block.Nodes.Contains(4));
        Assert.InRange(block.Nodes.Length, 10, 39);

        // With the scatter at its expectation, the curvature is the Fisher information.
        group.SetScatter(group.Covariance);
        Coordinate[] all = [.. block.Coordinates];
        double[] position = Array.ConvertAll(all, at => at.IsScale
                ? Math.Log(state.Groups[at.Group].Scales[block.Nodes[at.First]])
            : at.Group == Coordinate.AllGroups ? state.Common[block.Nodes[at.First], block.Nodes[at.Second]]
            : 0);
        var likelihood = new BlockLikelihood(group, 1, block);
        var mass = new Matrix(all.Length);
        likelihood.Begin();
        new Information(group, 1).AddTo(mass, block);
        double[] direction = Array.ConvertAll(all, _ => 1e-5 * random.Normal()),
            gradient = new double[all.Length];
        double At(double times, double[] slopes) =>
            likelihood.Evaluate([.. position.Zip(direction, (x, step) => x + (times * step))], slopes);
        double middle = At(0, new double[all.Length]),
            expected = Pairs
                .WithDiagonal(all.Length)
                .Sum(at =>
                    (at.First == at.Second ? 1 : 2)
                    * mass[at.First, at.Second]
                    * direction[at.First]
                    * direction[at.Second]
                );
        Assert.Equal(1, ((2 * middle) - At(1, gradient) - At(-1, gradient)) / expected, tolerance: 1e-3);

        double slope = (At(101, gradient) - At(99, gradient)) / 2,
            before = group.LogLikelihood();
        Array.Clear(gradient);
        double gain = At(100, gradient) - middle;
        Assert.Equal(1, Kernels.Dot(gradient, direction) / slope, tolerance: 1e-4);
        likelihood.Accept();
        Assert.Equal(group.LogLikelihood() - before, gain, tolerance: 1e-7);
    }

    /// <summary>Parameters from the prior are a draw from the posterior of their data, and a step must keep them one.</summary>
    [Theory]
    [InlineData("scan")]
    [InlineData("scales")]
    [InlineData("joint")]
    public void AStepKeepsThePosterior(string step)
    {
        List<double[]> changes = [];
        for (int repeat = 0; repeat < 12_000; repeat++)
        {
            Networks state = DrawPrior(4, [5, 9, 30], (new(2, 1), new(1, 2)), 0.4, random);
            Array.ForEach(state.Groups, group => group.SetScatter(SampleCovariance(group.Unit, group.Df, random)));
            double[] before = Statistics(state);
            Action run = StepOf(step, state);
            for (int k = 0; k < 4; k++)
            {
                run();
            }

            changes.Add([.. Statistics(state).Zip(before, (after, earlier) => after - earlier)]);
        }

        int[] moved = step switch
        {
            "scan" => [0, 2, 3, 4, 5, 6],
            "scales" => [0, 1],
            _ => [0, 1, 2, 3],
        };
        Assert.All(moved, k => MonteCarlo.AssertNoDrift([.. changes.Select(change => change[k])], $"{step} {k}"));
    }

    /// <summary>One mu lies where both slabs could have made it. Given all the mu, v and that pair's slab have a closed form.</summary>
    [Fact]
    public void TheSlabsMatchTheirClosedForm()
    {
        const double large = 0.45,
            small = 0.1;
        const int size = 9;
        var state = new Networks(UsualPrior(size), [10, 10]);
        foreach ((int i, int j) in Pairs.All(size))
        {
            state.Set(i, j, new Switches(true, false), i + j == 1 ? large : small);
        }

        int others = Pairs.Count(size) - 1;
        static double Normal(double x, double sd) => MathNet.Numerics.Distributions.Normal.PDF(0, sd, x);
        double Weight(double logVariance, bool strong)
        {
            double sd = Math.Exp(logVariance / 2);
            return Math.Exp(-logVariance - (0.04 / (sd * sd)))
                * Math.Pow((0.99 * Normal(small, sd)) + (0.01 * Normal(small, 0.5)), others)
                * (strong ? 0.01 * Normal(large, 0.5) : 0.99 * Normal(large, sd));
        }

        double[] grid = MathNet.Numerics.Generate.LinearSpaced(2000, -9, 2);
        double total = grid.Sum(x => Weight(x, true) + Weight(x, false));
        (double[] strongs, double[] logVariances) = (new double[40_000], new double[40_000]);
        for (int k = 0; k < strongs.Length; k++)
        {
            state.Slab.Redraw(pruning: false, random);
            foreach ((int i, int j) in Pairs.All(size))
            {
                state.Slab.RedrawPick(i, j, random);
            }

            (strongs[k], logVariances[k]) = (
                state.Normal().Strong.Has(0, 1) ? 1 : 0,
                Math.Log(state.Normal().EdgeVariance)
            );
        }

        MonteCarlo.AssertMean(grid.Sum(x => Weight(x, true)) / total, strongs, "strong");
        MonteCarlo.AssertMean(grid.Sum(x => x * (Weight(x, true) + Weight(x, false))) / total, logVariances, "log v");
    }

    /// <summary>Far from the mode, the normal approximation's tails are lighter than the likelihood's.</summary>
    [Theory]
    [InlineData(1e3)]
    [InlineData(1e6)]
    public void TheScanLeavesAStartFarFromTheData(double df)
    {
        Matrix truth = PathPrecision(6, 0.8);
        var state = new Networks(UsualPrior(6), [df, df]);
        Array.ForEach(state.Groups, group => group.SetScatter(Cholesky.Inverse(truth)));
        var scan = new PairScan(state, random);
        for (int sweep = 0; sweep < 300; sweep++)
        {
            scan.Run(pruning: false, default);
        }

        Assert.All(Pairs.All(6), at =>
            Assert.Equal(
                truth[at.First, at.Second],
                state.Groups[1].Unit[at.First, at.Second],
                tolerance: 5 / Math.Sqrt(df)
            )
        );
    }

    private static ComparePrior UsualPrior(int size) =>
        new(new BetaEdgePrior(size, new(1, 1)), new BetaEdgePrior(size, new(1, Pairs.Count(size))), 0.15);

    private static double[] Statistics(Networks state) =>
        [
            state.Groups.Sum(group => group.LogLikelihood()),
            state.Groups.Sum(group => group.Scales.Sum(Math.Log)),
            state.Groups.Sum(group => group.Strength()),
            Pairs
                .All(state.Size)
                .Sum(at => Math.Abs(state.Groups[0].Unit[at.First, at.Second] - state.Common[at.First, at.Second])),
            state.Shared.EdgeCount,
            state.Differs.EdgeCount,
            Math.Log(state.Normal().EdgeVariance),
        ];

    private Networks Start(int size, double correlation)
    {
        var state = new Networks(UsualPrior(size), [200, 300]);
        Matrix precision = Cholesky.Inverse(EquallyCorrelated(size, correlation));
        Array.ForEach(state.Groups, group => group.SetScatter(SampleCovariance(precision, group.Df, random)));
        NetworkStart.Apply(state);
        return state;
    }

    private Action StepOf(string step, Networks state)
    {
        if (step == "scan")
        {
            var scan = new PairScan(state, random);
            return () => scan.Run(pruning: false, default);
        }

        if (step == "scales")
        {
            return () => Array.ForEach(state.Groups, group => group.DrawScales(random));
        }

        // The mass must not depend on the position, so it is taken at the identity.
        var block = new Block(state);
        Information[] fixedMass =
        [
            .. state.Groups.Select((group, g) => new Information(new(state.Edges, group.Df), g)),
        ];
        var joint = new JointMove(state, block, fixedMass, random);
        return () =>
        {
            block.Choose(random.Next(state.Size), random);
            joint.Run(pace: 1);
        };
    }
}
