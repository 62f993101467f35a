using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Distribution;
using GgmCore.GWishart.Gibbs;
using GgmCore.Models.TableFit;
using GgmCore.Models.Types.Copula;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Tests.Models.Tables;

/// <summary>Each move on its own, where a wrong power or Jacobian shows most.</summary>
public class CopulaMoveTests
{
    private readonly RandomStream random = new(1);

    [Theory]
    [InlineData(double.NegativeInfinity, double.PositiveInfinity)]
    [InlineData(-0.5, 1.5)]
    [InlineData(0, double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity, -9)]
    [InlineData(40, 40.03)]
    [InlineData(1e4, double.PositiveInfinity)]
    public void TruncatedNormalsHaveTheirLawFarIntoTheTails(double lower, double upper)
    {
        // One vector and a remainder, around a mean of 3.
        const int Count = 11;
        var cells = new TruncatedNormals(Count);
        double nearest = Math.Clamp(0, lower, upper),
            reach = 30 / Math.Max(3, Math.Abs(nearest));
        (double from, double to) = (Math.Max(lower, nearest - reach), Math.Min(upper, nearest + reach));
        Array.Fill(cells.Means, 3);
        Array.Fill(cells.Values, 3 + ((from + to) / 2));
        double[][] draws =
        [
            .. Enumerable
                .Range(0, 40_100)
                .Select(_ =>
                {
                    cells.DrawSlices(Count, random);
                    double top = cells.Move(0, Count, 3 + lower, 3 + upper);
                    Assert.Equal(cells.Values.Take(Count).Max(), top);
                    return cells.Values[..Count];
                })
                .Skip(100),
        ];
        foreach (int power in new[] { 1, 2 })
        {
            double expected = Expectation(
                x => Math.Pow((x - nearest) / reach, power),
                x => -(x - nearest) * (x + nearest) / 2,
                from,
                to
            );
            MonteCarlo.AssertMean(
                expected,
                draws.Select(draw => draw[..8].Average(z => Math.Pow((z - 3 - nearest) / reach, power))),
                $"vector {power}"
            );
            MonteCarlo.AssertMean(
                expected,
                draws.Select(draw => draw[8..].Average(z => Math.Pow((z - 3 - nearest) / reach, power))),
                $"rest {power}"
            );
        }
    }

    [Theory]
    [InlineData(new[] { 5, 12 })]
    [InlineData(new[] { 2, 5, 6, 9, 12 })]
    [InlineData(new[] { 30, 50, 75, 100 })]
    [InlineData(new[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20 })]
    public void MovingThresholdsKeepsNormalValuesNormalAndInOrder(int[] levelEnds)
    {
        int count = levelEnds[^1];
        Matrix levels = Matrix.Of(count, 1, (i, _) => levelEnds.Count(end => end <= i));
        var column = new RankedColumn(
            Table.Read(new Inputs(new Dictionary<string, Value> { ["data"] = levels.ToValue() }), "data")!,
            0
        );
        (TruncatedNormals cells, ThresholdMove move) = (new(count), new(random));
        double[] Tops() =>
            [.. Enumerable.Range(0, column.Levels).Select(level => cells.Values[column.Range(level)].Max())];
        double[] Statistics()
        {
            double[] residuals = [.. cells.Values.Take(count).Select((z, k) => z - cells.Means[k])];
            return
            [
                residuals.Sum(),
                residuals.Sum(e => e * e),
                residuals.Select((e, k) => e * cells.Means[k]).Sum(),
                .. Tops(),
            ];
        }

        double[][] changes =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(_ =>
                {
                    random.FillNormal(cells.Means);
                    cells.Means.Select(mean => mean + random.Normal()).ToArray().CopyTo(cells.Values, 0);
                    Array.Sort(cells.Values, cells.Means, 0, count);
                    double[] before = Statistics();
                    for (int step = 0; step < 10; step++)
                    {
                        move.Run(column, cells, Tops(), spread: 1.4);
                    }

                    Assert.True(cells.Values.Take(count).Order().SequenceEqual(cells.Values.Take(count)));
                    return Statistics().Zip(before, (now, then) => now - then).ToArray();
                }),
        ];
        Assert.True(changes.Count(change => change[3] != 0) > changes.Length / 2);
        for (int k = 0; k < changes[0].Length; k++)
        {
            MonteCarlo.AssertMean(0, changes.Select(change => change[k]), $"statistic {k}");
        }
    }

    [Theory]
    [InlineData(3, 1, 0)]
    [InlineData(2.1, 0.2, 5)]
    [InlineData(7, 2, -0.1)]
    [InlineData(3, 1, -40)]
    public void AScaleHasItsDensity(double a, double q, double b)
    {
        double[] draws = [.. Enumerable.Range(0, 40_000).Select(_ => ModifiedHalfNormal.Draw(a, q, b, random))];
        foreach (int power in new[] { 1, 2 })
        {
            double expected = Expectation(
                x => Math.Pow(x, power),
                x => ((a - 1) * Math.Log(x)) - (q * Math.Pow(x + (b / q), 2) / 2),
                0,
                60
            );
            MonteCarlo.AssertMean(expected, draws.Select(x => Math.Pow(x, power)), $"moment {power}");
        }
    }

    [Fact]
    public void MovingScalesKeepsThePrior()
    {
        Graph graph = Graph.Of(4, (i, j) => i == 0 || j == 2);
        var prior = new GraphPrior(3.5, Examples.PositiveDefinite(4, random), EdgePrior.Known(graph));
        (GibbsSampler sampler, ExactDraws exact) = (
            new(prior),
            ExactDraws.Within(1, new GWishartLaw(graph, prior.Df, prior.InverseScale))!
        );
        double[] entries = new double[16];
        double[][] traces =
        [
            .. Enumerable
                .Range(0, 10_000)
                .Select(_ =>
                {
                    exact.Draw(entries, random, default);
                    for (int k = 0; k < entries.Length; k++)
                    {
                        sampler.Precision[k / 4, k % 4] = entries[k];
                    }

                    for (int step = 0; step < 12; step++)
                    {
                        ScaleMove.Run(prior, sampler, step % 4, random);
                    }

                    return Enumerable
                        .Range(0, 4)
                        .Select(j => Kernels.Dot(sampler.Precision.Row(j), prior.InverseScale.Row(j)))
                        .ToArray();
                }),
        ];
        for (int j = 0; j < 4; j++)
        {
            MonteCarlo.AssertMean(prior.Df + graph.Degree(j), traces.Select(trace => trace[j]), $"(K D)[{j},{j}]");
        }
    }

    /// <summary>By the midpoint rule.</summary>
    private static double Expectation(
        Func<double, double> function,
        Func<double, double> logDensity,
        double from,
        double to
    )
    {
        double[] grid = [.. Enumerable.Range(0, 50_000).Select(k => double.Lerp(from, to, (k + 0.5) / 50_000))];
        return grid.Sum(x => function(x) * Math.Exp(logDensity(x))) / grid.Sum(x => Math.Exp(logDensity(x)));
    }
}
