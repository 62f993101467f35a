using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Numerics;

public class RandomStreamTests
{
    [Fact]
    public void AnAcceptanceIsThePlainComparison()
    {
        (RandomStream random, RandomStream twin) = (new(1), new(1));
        double[] ratios =
        [
            double.NegativeInfinity,
            -30,
            -2,
            -0.7,
            -0.05,
            0,
            0.3,
            9,
            double.PositiveInfinity,
            double.NaN,
        ];
        for (int k = 0; k < 100_000; k++)
        {
            Assert.Equal(
                twin.Uniform() < Math.Exp(ratios[k % ratios.Length]),
                random.Accepts(ratios[k % ratios.Length])
            );
        }
    }

    [Fact]
    public void NormalsFollowTheNormalLawIntoTheTails()
    {
        double[] draws = new double[4_000_000];
        new RandomStream(1).FillNormal(draws);
        MonteCarlo.AssertUniform(draws.Select(x => Normal.CDF(0, 1, x)), 1000, "normal");
        MonteCarlo.AssertMean(3, draws.Select(x => x * x * x * x), "kurtosis");
        MonteCarlo.AssertMean(2 * Normal.CDF(0, 1, -3.8), draws.Select(x => Math.Abs(x) > 3.8 ? 1.0 : 0), "tail");
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1.5)]
    [InlineData(700)]
    public void GammaTakesARate(double shape)
    {
        var random = new RandomStream(2);
        MonteCarlo.AssertUniform(
            Enumerable.Range(0, 50_000).Select(_ => Gamma.CDF(shape, 3, random.Gamma(shape, 3))),
            50,
            "gamma"
        );
    }

    [Fact]
    public void StreamsOfOneSeedAreUncorrelated()
    {
        RandomStream first = new(3, 0),
            second = new(3, 1);
        MonteCarlo.AssertMean(0, Enumerable.Range(0, 100_000).Select(_ => first.Normal() * second.Normal()), "product");
    }

    [Fact]
    public void LanesAreUniformAndIndependent()
    {
        var lanes = new LaneUniforms(new RandomStream(5));
        Vector512<double>[] draws = [.. Enumerable.Range(0, 100_000).Select(_ => lanes.Next())];
        for (int lane = 0; lane < Kernels.Lanes; lane++)
        {
            int other = (lane + 1) % Kernels.Lanes;
            MonteCarlo.AssertUniform(
                draws.Select(draw => (Math.Floor(10 * draw[lane]) + draw[other]) / 10),
                100,
                "two lanes"
            );
            MonteCarlo.AssertUniform(
                draws.Chunk(2).Select(two => (Math.Floor(10 * two[0][lane]) + two[1][lane]) / 10),
                100,
                "two steps"
            );
        }
    }

    [Fact]
    public void ShuffleDrawsFromTheStream()
    {
        int[] first = [.. Enumerable.Range(0, 50)],
            second = [.. first];
        new RandomStream(4).Shuffle(first);
        new RandomStream(4).Shuffle(second);
        Assert.Equal(first, second);
        Assert.NotEqual(Enumerable.Range(0, 50), first);
    }
}
