using static GgmCore.Tests.Mcar.McarExamples;

namespace GgmCore.Tests.Mcar;

public class PublishedAnalysisTests
{
    /// <summary>The values come from a separate implementation of the model.</summary>
    [DataTheory]
    [InlineData("gibbs", 8000)]
    public void SatScoresGiveTheKnownTable(string sampler, int iter)
    {
        (Func<string, double[]> column, _, (string, object)[] map) = Published("sat1999", "scores.csv");
        Outcome fit = Engine.Run(
            "mcar",
            [
                .. map,
                ("y", Columns(column("verbal"), column("math"))),
                ("x", Columns(column("percent"), [.. column("percent").Select(percent => percent * percent)])),
                ("prior", "paper"),
                ("df_row", 3),
                ("tau2", 4000),
                ("edge_prior", 0.5),
                ("coef_prior_mean", new[] { 550.0, 0, 0 }),
                ("coef_prior_sd", new[] { 225.0, 10, 10 }),
                ("sampler", sampler),
                ("iter", iter),
                ("seed", 1),
            ]
        );
        double[] means = [582.6, -2.296, 0.0164, 578.8, -2.054, 0.0141];
        double[] sds = [15.7, 0.488, 0.0068, 17.2, 0.385, 0.0055];
        foreach ((int k, double sd) in sds.Index())
        {
            Assert.Equal(means[k], fit["coef"].Items[k], 0.15 * sd);
            Assert.Equal(sd, fit["coef_sd"].Items[k], 0.1 * sd);
        }

        Assert.Equal(0.92, fit["col.edge_prob"][0, 1], 0.03);
    }

    [DataTheory]
    [InlineData("deaths_2017.csv")]
    [InlineData("deaths_2019.csv")]
    public void IntervalsCoverCancerCountsThatWereBlanked(string file)
    {
        (Func<string, double[]> column, string[] names, (string, object)[] map) = Published("us_cancer", file);
        double[][] counts = [.. names[2..].Select(column)];
        Outcome fit = Engine.Run(
            "mcar",
            [
                .. map,
                (
                    "y",
                    Columns([
                        .. counts.Select(site => Array.ConvertAll(site, count => count <= 24 ? double.NaN : count)),
                    ])
                ),
                ("family", "poisson"),
                ("exposure", column("population")),
                ("censored", new[] { 0.0, 24 }),
                ("iter", 1000),
                ("warmup", 300),
                ("seed", 1),
            ]
        );
        bool[] covered =
        [
            .. counts
                .SelectMany(site => site)
                .Where(count => !(count > 24))
                .Index()
                .Where(cell => cell.Item >= 16)
                .Select(cell =>
                    fit["imputed/lower"].Items[cell.Index] <= cell.Item
                    && cell.Item <= fit["imputed/upper"].Items[cell.Index]
                ),
        ];

        // At 95%, more than three misses in fourteen have a chance of 0.4%.
        Assert.InRange(covered.Length, 12, 14);
        Assert.InRange(covered.Count(inside => !inside), 0, 3);
        Assert.All(fit["imputed/upper"].Items, upper => Assert.InRange(upper, 0, 24));
    }
}
