using GgmCore.Exchange;
using GgmCore.Numerics;
using static GgmCore.Tests.Models.Tables.TableExamples;

namespace GgmCore.Tests.Models.Tables;

public class MissingValueTests
{
    [Theory]
    [InlineData("gaussian", 800)]
    [InlineData("gaussian", 3000)]
    [InlineData("copula", 800)]
    [InlineData("copula", 3000)]
    public void IntervalsCoverTheHiddenValuesWithOrWithoutTheirDraws(string type, int rows)
    {
        Matrix whole = Chain(rows, 10).Map((z, j) => type == "copula" ? Math.Exp(z) : 100 + ((j + 1) * z));
        Outcome fit = whole.Hide(0.2).FitBriefly(("type", type), ("iter", 400));
        MonteCarlo.AssertMean(0.95, fit.Covered(whole), "coverage");
        MonteCarlo.AssertMean(
            0.5,
            fit.Hidden(whole).Zip(fit["imputed/median"].Items, (value, median) => value < median ? 1.0 : 0),
            "median"
        );
        Assert.Equal(rows == 800, fit.Values.ContainsKey("stored.imputed_names"));
        Assert.Equal(rows, fit.Number("n"));
    }

    [Fact]
    public void ImputingFindsTheGraphBetterThanDroppingRowsOrFillingInMeans()
    {
        double[] errors = new double[3];
        for (int seed = 0; seed < 4; seed++)
        {
            Matrix table = Chain(200, 10, correlation: 0.7, seed).Hide(0.2);
            int[] complete = [.. Enumerable.Range(0, table.Rows).Where(i => !table.Row(i).Contains(double.NaN))];
            double Mean(int j) =>
                Enumerable.Range(0, table.Rows).Select(i => table[i, j]).Where(double.IsFinite).Average();
            Matrix dropped = Matrix.Of(complete.Length, 10, (i, j) => table[complete[i], j]);
            Matrix[] ways = [table, dropped, table.Map((cell, j) => double.IsNaN(cell) ? Mean(j) : cell)];
            foreach ((int way, Matrix given) in ways.Index())
            {
                NumberArray found = given.FitBriefly()["edge_prob"];
                errors[way] += Pairs
                    .All(10)
                    .Sum(at => Math.Pow(found[at.First, at.Second] - (at.Second == at.First + 1 ? 1 : 0), 2));
            }
        }

        Assert.True(errors[0] < errors[1] && errors[0] < errors[2], string.Join(' ', errors));
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("copula")]
    public void CellsThatAreMissingBecauseOfAnotherColumnLeaveNoBias(string type)
    {
        Matrix whole = Chain(1500, 2, correlation: 0.8);
        Outcome fit = whole.Hide((i, j) => j == 1 && whole[i, 0] > 0 && i % 3 > 0).FitBriefly(("type", type));

        // The observed cells alone have a mean of -0.32. The errors are those of 1,000 rows, of which few lie high.
        MonteCarlo.AssertNear(0, fit["mean"].Items[1], 0.03, "mean");
        MonteCarlo.AssertNear(0.8, fit["partial_cor"][0, 1], 0.013, "correlation");
        MonteCarlo.AssertNear(fit.Hidden(whole).Average(), fit["imputed/mean"].Items.Average(), 0.045, "imputed");
    }

    [Fact]
    public void AnEmptyRowChangesNothingAndIsPredicted()
    {
        Matrix table = Chain(31, 3).Hide((i, _) => i == 30);
        Outcome fit = table.Fit(("iter", 10_000)),
            without = Matrix.Of(30, 3, (i, j) => table[i, j]).Fit(("iter", 10_000));
        for (int pair = 0; pair < 3; pair++)
        {
            double error = double.Hypot(fit["stored.mcse"].Items[pair], without["stored.mcse"].Items[pair]) + 1e-6;
            MonteCarlo.AssertNear(
                without["stored.prob"].Items[pair],
                fit["stored.prob"].Items[pair],
                error,
                $"pair {pair}"
            );
        }

        double[] draws = Engine.Run("draws", [.. fit.Stored(), ("what", "imputed")])["draws"].Items[..20_000];
        MonteCarlo.AssertMean(without["mean"].Items[0], draws, "mean");
        MonteCarlo.AssertMean(
            without["covariance"][0, 0] * 31 / 30,
            draws.Select(y => Math.Pow(y - without["mean"].Items[0], 2)),
            "variance"
        );
        Assert.Equal([31, 31, 31], fit["imputed/row"].Items);
        Assert.Equal(["V1", "V2", "V3"], fit.Texts("imputed/variable"));
    }

    [Fact]
    public void ManyMissingCellsDoNotThinTheDraws() =>
        Assert.Equal(1, Chain(4000, 3).Hide(0.3).FitBriefly(("max_draws_mb", 1)).Number("thin"));

    [Theory]
    [InlineData("gaussian")]
    [InlineData("copula")]
    public void ThePriorAloneIgnoresTheCells(string type)
    {
        Outcome fit = Chain(50, 4, correlation: 0.9)
            .Hide(0.3)
            .Fit(("type", type), ("prior_only", true), ("edge_prior", 0.3), ("iter", 4000));
        MonteCarlo.AssertMean(
            6 * 0.3,
            Engine.Run("draws", [.. fit.Stored(), ("what", "n_edges")])["draws"].Items,
            "edges"
        );
        Assert.DoesNotContain("imputed/row", fit.Values.Keys);
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("copula")]
    public void AColumnThatSaysNothingIsNamed(string type)
    {
        Assert.Contains(
            "'V2' of `data` has fewer than two",
            Engine.Refusal("fit", ("data", Chain(9, 3).Hide((i, j) => j == 1 && i > 0)), ("type", type))
        );
        Assert.Contains(
            "'V3' of `data` is constant",
            Engine.Refusal("fit", ("data", Chain(9, 3).With(2, i => i < 4 ? 7 : double.NaN)), ("type", type))
        );
    }
}
