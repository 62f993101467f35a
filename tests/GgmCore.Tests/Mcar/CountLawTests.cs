using GgmCore.Models.Counts;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Mcar;

public class CountLawTests
{
    [Theory]
    [InlineData("poisson", 3, 0.2, 0, 9)]
    [InlineData("poisson", 40, 0.1, 0, 24)]
    [InlineData("poisson", 500, -0.3, 360, 1000)]
    [InlineData("poisson", 2, 0, 30, 400)]
    [InlineData("negbin", 3, 0.2, 0, 9)]
    [InlineData("negbin", 20, 0.1, 6, 1000)]
    [InlineData("negbin", 2, 0, 30, 400)]
    [InlineData("binomial", 12, 1, 2, 12)]
    [InlineData("binomial", 900, -1, 100, 250)]
    [InlineData("binomial", 60, 3, 0, 10)]
    public void RangesAndDrawsFollowTheLaw(string family, int size, double latent, int lower, int upper)
    {
        var law = new CountLaw(GroupedMap.Named(family)!, size, latent, family == "negbin" ? 0.8 : 0);
        double Probability(int count) =>
            Math.Exp(
                family == "poisson" ? Poisson.PMFLn(size * Math.Exp(latent), count)
                : family == "negbin" ? NegativeBinomial.PMFLn(1.25, 1.25 / (1.25 + (size * Math.Exp(latent))), count)
                : Binomial.PMFLn(1 / (1 + Math.Exp(-latent)), size, count)
            );
        double[] below = [.. Enumerable.Range(0, 1002).Select(end => Enumerable.Range(0, end).Sum(Probability))];
        double[] inRange = [.. Enumerable.Range(lower, upper - lower + 1).Select(Probability)];
        Assert.Equal(Math.Log(inRange.Sum()), law.LogProbability(lower, upper), 1e-9);

        // A count's cumulative probability is uniform once its own step is filled in at random.
        var random = new RandomStream(size);
        IEnumerable<int> Repeat(Func<double> draw) => Enumerable.Range(0, 20_000).Select(_ => (int)draw());
        MonteCarlo.AssertUniform(
            Repeat(() => law.Draw(random))
                .Select(count => double.Lerp(below[count], below[count + 1], random.Uniform())),
            20,
            "counts"
        );
        double total = inRange.Sum();
        MonteCarlo.AssertUniform(
            Repeat(() => law.Draw(lower, upper, random) - lower)
                .Select(at => (inRange[..at].Sum() + (inRange[at] * random.Uniform())) / total),
            20,
            "counts in the range"
        );
    }

    [Fact]
    public void AnInflatedCountHasTheMomentsAndTheZerosOfItsLaw()
    {
        var law = new ReportedCount(new CountLaw(GroupedMap.Named("negbin")!, 4, 0.3, 0.5), 0.3);
        double[] chances = [.. Enumerable.Range(0, 400).Select(count => Math.Exp(law.LogProbability(count)))];
        Assert.Equal(1, chances.Sum(), 1e-10);
        Assert.Equal(chances.Select((chance, k) => chance * k).Sum(), law.Mean, 1e-9);
        Assert.Equal(chances.Select((chance, k) => chance * Math.Pow(k - law.Mean, 2)).Sum(), law.Variance, 1e-8);
        Assert.Equal(Math.Log(chances[3..].Sum()), law.LogProbability(3, double.PositiveInfinity), 1e-10);
        var random = new RandomStream(1);
        IEnumerable<double> Zeros(Func<double> draw) => Enumerable.Range(0, 20_000).Select(_ => draw() == 0 ? 1.0 : 0);
        MonteCarlo.AssertMean(chances[0], Zeros(() => law.Draw(random)), "zeros");
        MonteCarlo.AssertMean(chances[0] / chances[..5].Sum(), Zeros(() => law.Draw(0, 4, random)), "censored zeros");
    }

    [Fact]
    public void EveryFamilyIsListed() =>
        Assert.Equivalent(
            typeof(CountFamily)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(CountFamily)) && !type.IsAbstract)
                .Select(type => type.Name),
            CountFamily.All.Select(family => family.GetType().Name),
            strict: true
        );

    [Theory]
    [InlineData("poisson")]
    [InlineData("binomial")]
    public void HugeCountsHaveTheirMeanAndVariance(string family)
    {
        (var law, var random) = (new CountLaw(GroupedMap.Named(family)!, 1e12, -1), new RandomStream(1));
        double[] scores =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => (law.Draw(random) - law.Mean) / Math.Sqrt(law.Variance)),
        ];
        MonteCarlo.AssertMean(0, scores, "mean");
        MonteCarlo.AssertMean(1, scores.Select(score => score * score), "variance");
    }
}
