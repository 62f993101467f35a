using GgmCore.Numerics;

namespace GgmCore.Tests.GWishart.Paper;

public class TwoRoutesTests
{
    [Theory]
    [InlineData(10, 30)]
    [InlineData(6, 100_000)]
    public void BothSamplersFindTheSameEdges(int size, int rows)
    {
        object data = Engine.Run("simulate_graph", ("n", rows), ("p", size), ("seed", 1)).Values["data"];
        Outcome gibbs = Fit(data, ("iter", 3000));
        Outcome paper = Fit(data, ("sampler", "rj"), ("iter", 30_000), ("warmup", 3000), ("thin", 30));
        Dictionary<(string, string), double> gibbsErrors = Errors(gibbs),
            paperErrors = Errors(paper);
        foreach ((int i, int j) in Pairs.All(size))
        {
            // An edge that hardly ever changes has no measurable error, so allow a hundredth in all.
            (string, string) pair = ($"V{i + 1}", $"V{j + 1}");
            double error = Math.Max(double.Hypot(gibbsErrors[pair], paperErrors[pair]), 0.002);
            MonteCarlo.AssertNear(gibbs["edge_prob"][i, j], paper["edge_prob"][i, j], error, $"{pair}");
        }

        Assert.False(gibbs.Values.ContainsKey("acceptance/rate"));
    }

    [Fact]
    public void CoresDoNotChangeThePapersResult()
    {
        Matrix data = Examples.Normals(5, 8, new RandomStream(1));
        double[] Run(int cores) =>
            Fit(data, ("sampler", "rj"), ("iter", 200), ("warmup", 100), ("cores", cores))["precision"].Items;
        Assert.Equal(Run(1), Run(2));
    }

    private static Outcome Fit(object data, params (string, object)[] options) =>
        Engine.Run("fit", [("data", data), ("seed", 1), .. options]);

    private static Dictionary<(string, string), double> Errors(Outcome fit) =>
        fit.Texts("edges/from").Zip(fit.Texts("edges/to")).Zip(fit["edges/mcse"].Items).ToDictionary();
}
