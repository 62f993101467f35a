using GgmCore.Exchange;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace GgmCore.Tests.Inference.Prediction;

/// <summary>Each trial fits fresh data, so the trials' shares of covered values give the Monte Carlo error.</summary>
public class CoverageTests(ITestOutputHelper output)
{
    private const double Level = 0.8;

    private static readonly (string, object)[] Run = [("chains", 1), ("warmup", 100), ("iter", 200), ("cores", 1)];

    /// <summary>With few rows the level holds on average over the prior, and not for every single graph.</summary>
    [Theory]
    [InlineData(0, 200)]
    [InlineData(0.1, 100)]
    public void IntervalsCoverValuesFromThePrior(double missing, int trials) =>
        AssertCovers($"prior {missing}", trials, (random, trial) =>
        {
            NumberArray all = Engine.Run(
                "simulate_graph",
                ("n", 45),
                ("p", 5),
                ("graph", "random"),
                ("prob", 0.5),
                ("seed", 1000 + trial)
            )["data"];
            Matrix Rows(int first, int count, double share) =>
                Matrix.Of(count, 5, (i, j) => random.Uniform() < share ? double.NaN : all[first + i, j]);
            Outcome fit = Engine.Run(
                "fit",
                [("data", Rows(0, 25, missing)), ("standardize", false), ("edge_prior", 0.5), ("seed", trial), .. Run]
            );
            Outcome predicted = Engine.Run(
                "predict",
                [.. fit.Stored(), ("newdata", Rows(25, 20, 0.3)), ("level", Level), ("cores", 1)]
            );
            return Covered(predicted, (double[])Rows(25, 20, 0).ToValue().Items, Enumerable.Range(0, 100));
        });

    [Theory]
    [InlineData("gaussian", 400, 50)]
    [InlineData("matrix", 25, 80)]
    [InlineData("copula", 150, 40)]
    public void IntervalsCoverNewValues(string model, int rows, int trials) =>
        AssertCovers(model, trials, (random, trial) =>
        {
            Value Draw(int count)
            {
                // Three rows and two columns, each a first-order autoregression.
                Matrix z = Examples.Normals(count, 6, random);
                double Down(int i, int cell) => z[i, cell] + (cell % 3 > 0 ? 0.7 * Down(i, cell - 1) : 0);
                double Across(int i, int cell) => 5 + Down(i, cell) + (cell >= 3 ? 0.8 * Down(i, cell - 3) : 0);
                Matrix cells = Matrix.Of(count, 6, (i, cell) => model != "copula" ? Across(i, cell)
                    : cell == 0 ? (Across(i, cell) > 5 ? 1 : 0)
                    : Math.Exp(Across(i, cell)));
                return Value.Numbers((double[])cells.ToValue().Items, model == "matrix" ? [count, 3, 2] : [count, 6]);
            }

            (string, object)[] type = model == "copula" ? [("type", "copula")] : [];
            Outcome fit = Engine.Run(
                model == "matrix" ? "matrix" : "fit",
                [("data", Draw(rows)), ("seed", trial), .. type, .. Run]
            );
            Value fresh = Draw(20);
            double[] truth = (double[])fresh.Items,
                shown = Array.ConvertAll(truth, value => random.Uniform() < 0.3 ? double.NaN : value);
            Outcome predicted = Engine.Run(
                "predict",
                [.. fit.Stored(), ("newdata", Value.Numbers(shown, fresh.Shape)), ("level", Level), ("cores", 1)]
            );

            // The first column is binary for the copula, and an interval for it cannot have an exact level.
            return Covered(predicted, truth, Enumerable.Range(20, 100));
        });

    [Theory]
    [InlineData("gaussian")]
    [InlineData("poisson")]
    public void IntervalsCoverRegionsWithNoData(string family) => AssertCovers(family, 40, (random, trial) =>
        {
            // A CAR with rho 0.8 on a ring.
            const int Regions = 80;
            var ring = Examples.Cycle(Regions);
            Matrix factor = Matrix.Of(Regions, Regions, (i, j) => i == j ? 2
                : ring.Has(i, j) ? -0.8
                : 0);
            double[] field = [.. Enumerable.Range(0, Regions).Select(_ => random.Normal())];
            Cholesky.Factor(factor, Regions);
            Cholesky.SolveUpper(factor, field);
            double[] truth =
                family == "gaussian"
                    ? field
                    : Array.ConvertAll(field, effect =>
                        (double)MathNet.Numerics.Distributions.Poisson.Sample(random, 200 * Math.Exp(effect))
                    );
            (string, object)[] exposure = family == "gaussian" ? [] : [("exposure", 200)];
            Outcome fit = Engine.Run(
                "mcar",
                [
                    ("y", Matrix.Of(Regions, 1, (i, _) => i % 5 == 0 ? double.NaN : truth[i])),
                    ("neighbours", ring),
                    ("family", family),
                    ("spatial", "car"),
                    ("seed", trial),
                    .. exposure,
                    .. Run,
                ]
            );
            return Covered(
                Engine.Run("predict", [.. fit.Stored(), ("level", Level)]),
                truth,
                Enumerable.Range(0, Regions / 5).Select(k => 5 * k)
            );
        });

    private static double Covered(Outcome predicted, double[] truth, IEnumerable<int> cells) =>
        cells.Average(at =>
            predicted["lower"].Items[at] <= truth[at] && truth[at] <= predicted["upper"].Items[at] ? 1.0 : 0
        );

    private void AssertCovers(string name, int trials, Func<RandomStream, int, double> share)
    {
        var random = new RandomStream(2024);
        double[] shares = [.. Enumerable.Range(0, trials).Select(trial => share(random, trial))];
        double error = shares.StandardDeviation() / Math.Sqrt(trials);
        output.WriteLine($"coverage {name}: {shares.Average():F3} +- {error:F3}");
        Assert.Equal(Level, shares.Average(), 3.5 * error);
    }
}
