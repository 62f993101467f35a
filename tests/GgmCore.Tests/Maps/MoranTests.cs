using GgmCore.Graphs;
using GgmCore.Maps;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GgmCore.Tests.Maps;

public class MoranTests
{
    [Fact]
    public void IndependentValuesGiveAStandardScore()
    {
        const int Size = 12,
            Draws = 40_000;
        var random = new Random(1);
        var map = new SparseGraph(Size, Enumerable.Range(1, Size - 2).Select(k => (k, random.Next(Math.Min(k, 3)))));
        double[] scores =
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(_ =>
                    Moran.Z(
                        map,
                        [.. Enumerable.Range(0, Size).Select(k => k == 5 ? double.NaN : Normal.Sample(random, 7, 3))]
                    )
                ),
        ];
        double[] squares = Array.ConvertAll(scores, z => z * z);
        Assert.Equal(0, scores.Mean(), 4 / Math.Sqrt(Draws));
        Assert.Equal(1, squares.Mean(), 4 * squares.StandardDeviation() / Math.Sqrt(Draws));
    }

    [Fact]
    public void WhatCannotVaryScoresZero()
    {
        var triangle = new SparseGraph(3, [(0, 1), (1, 2), (0, 2)]);
        Assert.Equal(0, Moran.Z(triangle, [1, 2, 4]));
        Assert.Equal(0, Moran.Z(new SparseGraph(3, []), [1, 2, 4]));
        Assert.Equal(0, Moran.Z(new SparseGraph(3, [(0, 1)]), [2, 2, 2]));
    }
}
