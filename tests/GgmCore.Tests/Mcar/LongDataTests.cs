using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;
using static GgmCore.Tests.Mcar.GroupedMap;

namespace GgmCore.Tests.Mcar;

public class LongDataTests
{
    [Fact]
    public void LongDataGiveTheWideDatasFit()
    {
        const int Count = McarExamples.Regions;
        (Matrix y, Matrix x) = (McarExamples.Outcomes(), McarExamples.Covariate());
        string[] ids = [.. Enumerable.Range(0, Count).Select(region => $"r{region}")];
        (string, object)[] common = [("neighbours.ids", ids), ("iter", 50)];
        int[] order = [.. Enumerable.Range(0, 3 * Count).OrderBy(cell => Math.Sin(cell))];
        Outcome wide = Engine.Run("mcar", McarExamples.Mixed([.. common, ("region", ids)])),
            stacked = Engine.Run(
                "mcar",
                McarExamples.Mixed([
                    .. common,
                    ("region", Array.ConvertAll(order, cell => ids[cell % Count])),
                    ("outcome", Array.ConvertAll(order, cell => $"{"abc"[cell / Count]}")),
                    ("y", Matrix.Of(order.Length, 1, (row, _) => y[order[row] % Count, order[row] / Count])),
                    ("y:1", new[] { "value" }),
                    ("x", Matrix.Of(order.Length, 1, (row, _) => x[order[row] % Count, 0])),
                ])
            );
        Assert.Equal(wide["coef"].Items, stacked["coef"].Items);
        Assert.Equal(wide["col.edge_prob"].Items, stacked["col.edge_prob"].Items);
        Assert.Equal([order.Length, 1], stacked["fitted"].Shape);
        Assert.Equal(order.Select(cell => wide["pearson_residuals"].Items[cell]), stacked["pearson_residuals"].Items);
        foreach ((int line, string id) in stacked.Texts("rate:0").Index())
        {
            Assert.Equal(wide["rate"][Array.IndexOf(ids, id), 1], stacked["rate"][line, 1]);
            Assert.Equal(wide["effect"][Array.IndexOf(ids, id), 2], stacked["effect"][line, 2]);
        }
    }

    [Theory]
    [InlineData("poisson", false)]
    [InlineData("binomial", true)]
    public void SplittingEachCountLeavesThePosterior(string name, bool noise)
    {
        CountFamily? family = Named(name);
        Row[] whole = [.. Draw(family).Where(row => row.Group == row.Region % 3)];
        Row[] parts =
        [
            .. whole.SelectMany(row =>
            {
                Row first = row with { Value = Math.Floor(row.Value / 2), Size = row.Size / 2 };
                return row.Region % 5 == 0
                    ? [row]
                    : new[] { first, row with { Value = row.Value - first.Value, Size = row.Size / 2 } };
            }),
        ];
        Outcome Fit(Row[] rows, int seed) =>
            Engine.Run("mcar", Inputs(family, rows, ("noise", noise), ("seed", seed), ("iter", 4000), ("thin", 2)));
        (Outcome one, Outcome split) = (Fit(whole, 1), Fit(parts, 2));
        foreach (
            (string what, int variable) in new[] { ("coef", 0), ("coef", 1), ("rate", 0), ("rate", 7), ("rate", 33) }
        )
        {
            (double[] first, double[] second) = (DrawsOf(one, what)[variable], DrawsOf(split, what)[variable]);
            double centre = first.Average();
            MonteCarlo.AssertMean(0, first.Zip(second, (a, b) => a - b), what);
            MonteCarlo.AssertMean(
                0,
                first.Zip(second, (a, b) => Math.Abs(a - centre) - Math.Abs(b - centre)),
                $"spread of {what}"
            );
        }
    }

    [Theory]
    [InlineData("poisson", false)]
    [InlineData("binomial", true)]
    [InlineData("gaussian", false)]
    public void RepeatedRowsAreFittedAndReportedByRow(string name, bool noise)
    {
        CountFamily? family = Named(name);
        Row[] rows = [.. Draw(family).OrderBy(row => Math.Sin(row.Region + (50 * row.Group)))];
        rows[5] = rows[5] with { Value = double.NaN };
        Outcome fit = Engine.Run("mcar", Inputs(family, rows, ("noise", noise)));
        MonteCarlo.AssertNear(0.5, fit["coef"][1, 0], fit["coef_sd"][1, 0], "slope");
        Assert.Equal(family is null, fit.Notices.Contains("noise"));
        double Size(int row) => family is CountFamily ? rows[row].Size : 1;
        double[] fitted = fit["fitted"].Items;
        foreach ((int line, string id) in fit.Texts("rate:0").Index())
        {
            int[] own = [.. Enumerable.Range(0, rows.Length).Where(row => Ids[rows[row].Region] == id)];
            Assert.Equal(own.Sum(row => fitted[row]) / own.Sum(Size), fit["rate"].Items[line], 1e-9);
        }

        Assert.Equal([6], fit["imputed/row"].Items);
        Assert.InRange(fitted[5], fit["imputed/lower"].Items[0], fit["imputed/upper"].Items[0]);

        // The predictor rebuilds each row's rate from the stored terms, and the chain summed it as it ran.
        Assert.Equal(fitted, Engine.Run("predict", fit.Stored())["mean"].Items, (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.Equal([rows.Length, 1, 1], Engine.Run("simulate", fit.Stored())["data"].Shape);

        int cell = Array.IndexOf(fit.Texts("rate:0"), Ids[rows[0].Region]);
        double[][] coefficients = DrawsOf(fit, "coef");
        double latent =
            coefficients[0][9]
            + (coefficients[1][9] * rows[0].Group)
            + DrawsOf(fit, "spatial_term")[cell][9]
            + (noise ? DrawsOf(fit, "noise_term")[cell][9] : 0);
        double expected = name switch
        {
            "poisson" => Poisson.PMFLn(rows[0].Size * Math.Exp(latent), (int)rows[0].Value),
            "binomial" => Binomial.PMFLn(1 / (1 + Math.Exp(-latent)), (int)rows[0].Size, (int)rows[0].Value),
            _ => Normal.PDFLn(latent, DrawsOf(fit, "noise_sd")[0][9], rows[0].Value),
        };
        Assert.Equal(expected, DrawsOf(fit, "log_lik")[0][9], 1e-9);
    }

    [Fact]
    public void AGroupWithoutEventsDoesNotHoldUpTheOthers()
    {
        Row[] rows =
        [
            .. Draw(CountFamily.Poisson)
                .Select(row => row with { Group = row.Group + 1, Value = row.Group == 0 ? 0 : row.Value }),
        ];
        Outcome fit = Engine.Run(
            "mcar",
            Inputs(CountFamily.Poisson, rows, ("x.kinds", "factor"), ("chains", 2), ("iter", 2000))
        );
        double[][] draws = DrawsOf(fit, "coef");
        double[] contrast = [.. draws[2].Zip(draws[1], (third, second) => third - second)];
        Assert.Equal(1, fit.Number("converged"));
        MonteCarlo.AssertNear(
            0.5,
            contrast.Average(),
            Math.Sqrt(
                rows.Where(row => row.Group > 1).GroupBy(row => row.Group).Sum(each => 1 / each.Sum(row => row.Value))
            ),
            "contrast"
        );
    }

    [Fact]
    public void AnOutcomeLosesATermThatItsRowsCannotInform()
    {
        Row[] rows =
        [
            .. Draw(CountFamily.Poisson),
            .. Draw(CountFamily.Poisson, "b").Where(row => row.Group == 1 && row.Region > 0),
        ];
        Outcome fit = Engine.Run(
            "mcar",
            Inputs(CountFamily.Poisson, rows, ("outcome.levels", new[] { "b", "z", "a" }), ("iter", 20))
        );
        Assert.Equal(["b", "a"], fit.Texts("rate:1"));
        Assert.True(double.IsNaN(fit["coef"][1, 0]));
        Assert.Superset(new HashSet<string> { "term_dropped", "no_row" }, fit.Notices.ToHashSet());
    }

    [Fact]
    public void ARegionsRowsArePooledForMatching()
    {
        Row[] rows = Draw(CountFamily.Poisson);
        McarData data = McarInput.Read(Engine.RequestOf(Inputs(CountFamily.Poisson, rows)));
        Assert.Equal(new Cell(CellKind.Observed, rows[3..6].Sum(row => row.Value), 90), data.Outcomes[0].Pooled(1));
    }

    [Fact]
    public void WhatCannotBeFittedIsRefused()
    {
        Row[] rows = Draw(CountFamily.Poisson);
        string Refusal(Row[] own, params (string, object)[] more) =>
            Engine.Refusal("mcar", Inputs(CountFamily.Poisson, own, more));
        Assert.Contains("'a' has more than one row in regions 'r00'", Refusal(rows, ("repeated", false)));
        Assert.Contains("missing in row 1 of", Refusal([rows[0] with { Outcome = "" }, .. rows]));
        Assert.Contains(
            "'r00' (row 2 of 109), the count is -1",
            Refusal([rows[0], rows[0] with { Value = -1 }, .. rows[1..]])
        );
        Assert.Contains("stand in one column", Refusal(rows, ("y", new Matrix(rows.Length, 2))));
        Assert.Contains("In the rows of 'b'", Refusal([.. rows, rows[0] with { Outcome = "b", Value = double.NaN }]));
        Row[] copies = [.. Draw(null).Select(row => row with { Value = Math.Sin(row.Region) + (0.1 * row.Group) })];
        Assert.Contains("no error to model", Engine.Refusal("mcar", Inputs(null, copies)));
    }
}
