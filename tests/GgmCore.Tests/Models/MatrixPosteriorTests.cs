using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models;

public class MatrixPosteriorTests
{
    private static readonly string[] Sides = ["row.", "col."];

    [Theory]
    [InlineData("invariant", "gibbs", 1500)]
    [InlineData("paper", "gibbs", 1500)]
    [InlineData("invariant", "rj", 20000)]
    [InlineData("paper", "rj", 20000)]
    public void WithoutDataBothGraphsFollowTheirPriors(string prior, string sampler, int sweeps)
    {
        Outcome fit = Engine.Run(
            "matrix",
            ("data", MatrixExamples.Small()),
            ("prior_only", true),
            ("prior", prior),
            ("sampler", sampler),
            ("edge_prior_row", 0.3),
            ("edge_prior", 0.6),
            ("iter", sweeps),
            ("seed", 1)
        );
        foreach ((string side, double expected) in Sides.Zip([0.3, 0.6]))
        {
            foreach ((double found, double error) in fit[$"{side}edges/prob"].Items.Zip(fit[$"{side}edges/mcse"].Items))
            {
                MonteCarlo.AssertNear(expected, found, error, side);
            }
        }
    }

    [Theory]
    [InlineData("invariant", true, true)]
    [InlineData("paper", false, false)]
    public void PosteriorsAreCalibrated(string prior, bool center, bool withGaps) => Calibrate(prior, center, withGaps);

    [Theory]
    [InlineData("invariant", false, false)]
    [InlineData("paper", false, true)]
    [Trait("Speed", "Slow")]
    public void FurtherPosteriorsAreCalibrated(string prior, bool center, bool withGaps) =>
        Calibrate(prior, center, withGaps);

    /// <summary>Simulation-based calibration. The flat prior on the mean is exact too, because it is invariant.</summary>
    private static void Calibrate(string prior, bool center, bool withGaps)
    {
        const int replicates = 4,
            kept = 19;
        var random = new RandomStream(2);
        Dictionary<string, List<(double Rank, double Error)>> checks = [];
        for (int trial = 0; trial < 800; trial++)
        {
            (Graph rowGraph, Graph columnGraph) = (
                Examples.RandomGraph(3, 0.4, random),
                Examples.RandomGraph(4, 0.4, random)
            );
            (Matrix row, Matrix column) = (
                MatrixExamples.PriorDraw(rowGraph, 3, random),
                MatrixExamples.PriorDraw(columnGraph, 4, random)
            );
            double z = prior == "paper" ? column[0, 0] : random.Gamma(0.5, 1e-4),
                rowScale = column[0, 0] / z;
            Value whole = MatrixExamples.Simulate(replicates, row, Matrix.Of(4, 4, (i, j) => column[i, j] / z), random);
            Value data = MatrixExamples.Map(whole, (old, t, a, c) =>
                withGaps && (t, a, c) is (0, 1, >= 2) or (2, 2, >= 2) ? double.NaN : old(t, a, c)
            );
            Outcome fit = Engine.Run(
                "matrix",
                ("data", data),
                ("prior", prior),
                ("center", center),
                ("standardize", false),
                ("df_col", 4),
                ("edge_prior", 0.4),
                ("chains", 1),
                ("warmup", 60),
                ("iter", 10 * kept),
                ("thin", 10),
                ("cores", 1),
                ("seed", trial)
            );
            double[] Draws(string part, string what, int variable) =>
                Engine.Run("draws", [.. fit.Stored(part), ("what", what)])["draws"].Items[
                    (variable * kept)..((variable + 1) * kept)
                ];

            Check("row edges", rowGraph.EdgeCount, Draws("row.", "n_edges", 0));
            Check("column edges", columnGraph.EdgeCount, Draws("col.", "n_edges", 0));
            Check("log K_R", Math.Log(row[1, 1] * rowScale), Draws("row.", "precision", 2).Select(x => Math.Log(x)));
            Check(
                "log K_C",
                Math.Log(column[3, 3] / column[0, 0]),
                Draws("col.", "precision", 9).Select(x => Math.Log(x))
            );
            Check(
                "squared partial correlation",
                column[0, 1] * column[0, 1] / (column[0, 0] * column[1, 1]),
                Draws("col.", "partial_cor", 0).Select(x => x * x)
            );
            if (withGaps)
            {
                Rank("missing cell", ((double[])whole.Items)[replicates * (1 + (3 * 2))], Draws("", "imputed", 0));
            }

            if (center)
            {
                Rank("mean", 0, Draws("", "mean", 7));
            }
        }

        foreach ((string name, var results) in checks)
        {
            MonteCarlo.AssertUniform(results.Select(result => result.Rank), 5, name);
            MonteCarlo.AssertMean(0, results.Select(result => result.Error), name);
        }

        void Check(string name, double truth, IEnumerable<double> draws) =>
            Rank(name, truth, draws, draws.Average() - truth);

        void Rank(string name, double truth, IEnumerable<double> draws, double? error = null)
        {
            double rank =
                (draws.Count(draw => draw < truth) + (random.Uniform() * (1 + draws.Count(draw => draw == truth))))
                / (kept + 1);
            checks.TryAdd(name, []);
            checks[name].Add((rank, error ?? Math.Pow(rank - 0.5, 2) - (1.0 / 12)));
        }
    }

    [Theory]
    [InlineData("invariant")]
    [InlineData("paper")]
    public void BothSamplersAgree(string prior)
    {
        (string, object)[] inputs =
        [
            ("data", MatrixExamples.Small()),
            ("prior", prior),
            ("edge_prior", 0.5),
            ("seed", 3),
        ];
        AssertSameProbabilities(
            Engine.Run("matrix", [.. inputs, ("iter", 3000)]),
            Engine.Run("matrix", [.. inputs, ("sampler", "rj"), ("iter", 30000)]),
            (_, node) => node
        );
    }

    [Fact]
    public void OrderAndUnitsChangeNoProbability()
    {
        Value data = MatrixExamples.Small();
        Value changed = MatrixExamples.Map(data, (old, t, a, c) => (old(t, 3 - a, 4 - c) + 50) * Math.Pow(1e20, a - c));
        AssertSameProbabilities(
            Engine.Run("matrix", ("data", data), ("iter", 4000), ("seed", 4)),
            Engine.Run("matrix", ("data", changed), ("iter", 4000), ("seed", 5)),
            (size, node) => size - 1 - node
        );
    }

    private static void AssertSameProbabilities(Outcome first, Outcome second, Func<int, int, int> inSecond)
    {
        foreach (string side in Sides)
        {
            int size = first[$"{side}graph"].Shape[0];
            foreach ((int i, int j) in Pairs.All(size))
            {
                (int one, int other) = (Pairs.Index(i, j), Pairs.Index(inSecond(size, i), inSecond(size, j)));
                double expected = first[$"{side}stored.prob"].Items[one];

                // A chain that never saw a rare graph reports no error. It has at least that of independent draws.
                double least = Math.Sqrt(expected * (1 - expected) / (second.Number("chains") * second.Number("iter")));
                double error = double.Hypot(
                    first[$"{side}stored.mcse"].Items[one],
                    Math.Max(least, second[$"{side}stored.mcse"].Items[other])
                );
                MonteCarlo.AssertNear(expected, second[$"{side}stored.prob"].Items[other], error, $"{side}{i},{j}");
            }
        }
    }
}
