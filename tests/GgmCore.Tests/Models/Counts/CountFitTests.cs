using GgmCore.Exchange;
using GgmCore.Models.Counts;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Compare;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics.Statistics;
using static GgmCore.Tests.Models.Counts.CountExamples;

namespace GgmCore.Tests.Models.Counts;

public class CountFitTests
{
    private static readonly Matrix Small = Reads(40, 10, 0.5);

    [Fact]
    public void UnequalDepthsMakeNoEdgeAndAChainIsFound()
    {
        Assert.Equal((0, 0), Reads(300, 15, 0).FitBriefly(AsCounts).ChainEdges());
        Assert.Equal(14, Reads(300, 15, 0.6).FitBriefly(AsCounts).ChainEdges().True);
        Assert.Equal(14, Reads(300, 15, 0.6).FitBriefly(AsCounts, ("depth", Depths(300))).ChainEdges().True);
    }

    [Fact]
    public void ThinningEachSampleByItsOwnFactorAddsNoEdge()
    {
        (Matrix reads, var random) = (Reads(300, 15, 0), new RandomStream(2));
        double[] kept = [.. Enumerable.Range(0, 300).Select(_ => Math.Pow(0.1, random.Uniform()))];
        Matrix thinned = Matrix.Of(300, 15, (i, j) => CountDraws.Binomial(reads[i, j], kept[i], random));

        Assert.Equal((0, 0), thinned.FitBriefly(AsCounts).ChainEdges());
    }

    /// <summary>The first column is absent from a whole level, which must not pass for a rise in all the others.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EffectsAreThoseOfTheLogRates(bool isKnown)
    {
        Matrix reads = Reads(240, 12, 0.3, (i, j) => i
            % 2
            * (
                j == 0 ? -30
                : j == 1 ? 2
                : 0
            ));
        Outcome fit = reads.FitBriefly([
            AsCounts,
            ("covariates.kinds", "factor"),
            ("covariates", Matrix.Of(240, 1, (i, _) => 1 + (i % 2))),
            .. isKnown ? new[] { ("depth", (object)Depths(240)) } : [],
        ]);

        Assert.True(fit["coef"][1, 0] < -8);
        Assert.All(Enumerable.Range(1, 11), j =>
            MonteCarlo.AssertNear(j == 1 ? 2 : 0, fit["coef"][1, j], fit["coef_sd"][1, j], $"effect {j}")
        );
        Assert.InRange(fit["coef_sd"][1, 1], 0.1, 0.2);
    }

    [Fact]
    public void TheFirstLevelOfASecondFactorEntersTheIntercept()
    {
        Matrix reads = Reads(240, 3, 0, (i, _) => (i % 3) - (2 * (i % 2)));
        Outcome fit = reads.FitBriefly(
            AsCounts,
            ("depth", Depths(240)),
            ("covariates", Matrix.Of(240, 2, (i, k) => 1 + (i % (3 - k)))),
            ("covariates.kinds", Value.Texts(["factor", "factor"]))
        );

        Assert.All(new[] { Math.Log(0.1), 1, 2, -2 }.Index(), term =>
            MonteCarlo.AssertNear(term.Item, fit["coef"][term.Index, 0], fit["coef_sd"][term.Index, 0], "term")
        );
        Assert.InRange(fit["coef_sd"][0, 0], 0.1, 0.2);
    }

    /// <summary>Above 2,000 cells their draws are not kept.</summary>
    [Theory]
    [InlineData(300)]
    [InlineData(1500)]
    public void MissingCellsAreImputedAsCounts(int rows)
    {
        Matrix reads = Reads(rows, 10, 0.6);
        Outcome fit = reads.Hide(0.15).FitBriefly(AsCounts, ("depth", Depths(rows)));

        Assert.All([.. fit["imputed/lower"].Items, .. fit["imputed/upper"].Items], limit =>
            Assert.True(CountDraws.IsCount(limit))
        );
        Assert.InRange(fit.Covered(reads).Average(), 0.93, 0.995);
        Assert.DoesNotContain(fit.Values.GetValueOrDefault("notices/kind")?.Items as string[] ?? [], kind =>
            kind == "skewed_imputation"
        );
    }

    [Fact]
    public void AnImputedMeanBeyondItsIntervalIsPointedOut()
    {
        Matrix reads = Matrix.Of(8, 4, (i, j) => i == 0 && j == 0 ? double.NaN
            : (i + j) % 3 == 0 ? 900 * (i + 1)
            : 0);
        Outcome fit = reads.Fit(AsCounts, ("depth", 1000));
        Assert.True(fit["imputed/mean"].Items[0] > fit["imputed/upper"].Items[0] + 1);
        Assert.Contains("skewed_imputation", fit.Texts("notices/kind"));
    }

    [Fact]
    public void EveryFormOfDepthGivesTheSameFit()
    {
        double[] depths = Depths(40);
        Matrix both = Matrix.Of(40, 11, (i, j) => j < 10 ? Small[i, j] : depths[i]),
            byCell = Matrix.Of(40, 10, (i, j) => depths[i] * (j + 1));
        double[] Fit(Matrix data, params (string, object)[] depth) =>
            data.FitBriefly([AsCounts, .. depth])["precision"].Items;
        string[] names = [.. Enumerable.Range(1, 10).Select(j => $"V{j}")];

        Assert.Equal(Fit(Small, ("depth", depths)), Fit(both, ("depth", "V11")));
        Assert.Equal(Fit(Small, ("depth", depths)), Fit(Small, ("depth", Matrix.Of(40, 10, (i, _) => depths[i]))));
        Assert.Equal(Fit(Small, ("depth", 7)), Fit(Small, ("depth", Array.ConvertAll(depths, _ => 7.0))));
        Assert.Equal(
            Fit(Small, ("depth", byCell)),
            Fit(Small, ("depth", Matrix.Of(40, 10, (i, j) => byCell[i, 9 - j])), ("depth:1", names.Reverse().ToArray()))
        );
    }

    /// <summary>A released call keeps its prior, and this size comes from the pilot fit.</summary>
    [Fact]
    public void TheSmallestSizeAllowsForWhatTheCountsHide() =>
        Assert.Equal(
            0.0694,
            Reads(300, 15, 0).FitBriefly(AsCounts, ("iter", 5))["edge_sizes/size"].Items.First(size => size > 0),
            4
        );

    [Theory]
    [InlineData(
        0.25,
        "Column 'V3' of `data` is not a whole number: row 5 holds 0.25. Type 'counts' needs the raw counts"
    )]
    [InlineData(-1, "Column 'V3' of `data` is negative: row 5")]
    [InlineData(1e11, "Column 'V3' of `data` is too large")]
    public void WhatIsNoCountIsRefusedByColumnAndRow(double cell, string message) =>
        Assert.Contains(message, Refusal(Small.With(2, i => i == 4 ? cell : Small[i, 2])));

    [Fact]
    public void SoIsWhatCannotBeFitted()
    {
        Matrix empty = Matrix.Of(40, 10, (i, j) => i == 6 ? 0 : Small[i, j]);
        double[] depths = Depths(40);

        Assert.Contains("'V2' is never seen", Refusal(Small.With(1, _ => 0)));
        Assert.Contains("zero or missing in row 7", Refusal(empty));
        Assert.Empty(empty.FitBriefly(AsCounts, ("depth", depths)).Texts("findings/kind"));
        Assert.Contains("`depth` looks logged", Refusal(Small, ("depth", Array.ConvertAll(depths, Math.Log))));
        Assert.Contains("`depth` looks logged", Refusal(Small, ("depth", Array.ConvertAll(depths, Math.Log10))));
        Small.FitBriefly(AsCounts, ("depth", Array.ConvertAll(depths, depth => depth / 1000))).AssertSound();
        Assert.Contains(
            "not in row 1 (the first is 0)",
            Refusal(Small, ("depth", depths.Select((depth, i) => depth * i).ToArray()))
        );
        Assert.Contains("`depth` has 39 rows", Refusal(Small, ("depth", depths[1..])));
        Assert.Contains("`depth` has 2 columns", Refusal(Small, ("depth", Matrix.Of(40, 2, (_, _) => 1))));
        Assert.Contains("no such column", Refusal(Small, ("depth", "total")));
        Assert.Contains("goes with type 'counts'", Engine.Refusal("fit", ("data", Small), ("depth", 1)));
        Assert.Contains("cannot be false for counts", Refusal(Small, ("center", false)));
        Assert.Contains("already allows for", Refusal(Small, ("detection_limit", 0)));
        Assert.Contains("collinear", Refusal(Small, ("covariates", Matrix.Of(40, 2, (i, k) => i * (k + 1)))));
    }

    [Fact]
    public void ARareTaxonIsNamedAndItsPairsStayUndecided()
    {
        Outcome fit = Reads(300, 20, 0).With(19, i => i % 100 == 0 ? 4 : 0).FitBriefly(AsCounts);
        string[] evidence = [.. fit.Texts("edges/evidence").Where((_, row) => fit.Texts("edges/to")[row] == "V20")];

        Assert.Contains("'V20' is seen in fewer than 10 samples", fit.Notice("rare_counts"));
        Assert.Empty(fit.Texts("findings/kind"));
        Assert.Equal(["undecided"], evidence.Distinct());
        Assert.Contains("absent", fit.Texts("edges/evidence"));
    }

    [Fact]
    public void WhatWouldMisleadDrawsAWarning()
    {
        Matrix reads = Reads(100, 12, 0);
        double Total(int i) => SpanKernels.Sum(reads.Row(i));
        double Centre(int i) => reads.Row(i).ToArray().Average(count => Math.Log(count + 1));
        string[] Kinds(Matrix data, params (string, object)[] options) =>
            data.FitBriefly(options).Texts("findings/kind");

        Assert.Empty(Kinds(reads, AsCounts));
        Assert.Equal(["few_parts"], Kinds(Reads(100, 5, 0), AsCounts));
        Assert.Equal(["total_column"], Kinds(Matrix.Of(100, 13, (i, j) => j < 12 ? reads[i, j] : Total(i)), AsCounts));
        Assert.Contains("type = \"counts\"", reads.FitBriefly().Notice("row_totals"));
        Assert.Contains(
            "composition",
            Kinds(Matrix.Of(100, 12, (i, j) => Math.Round(Math.Log(reads[i, j] + 1) - Centre(i), 2)))
        );
        Assert.Contains("composition", Kinds(Matrix.Of(100, 12, (i, j) => reads[i, j] / Total(i)), ("type", "copula")));
    }

    /// <summary>The second group has a tenth of the depth, which is no difference between the networks.</summary>
    [Theory]
    [InlineData(0.6, false)]
    [InlineData(-0.6, true)]
    public void AComparisonSeesTheNetworksAndNotTheDepths(double second, bool differs)
    {
        Outcome fit = CompareExamples.FitBriefly([
            AsCounts,
            .. CompareExamples.Listed("data", Reads(250, 10, 0.6, (_, _) => 2.3), Reads(250, 10, second, seed: 2)),
        ]);

        Assert.Equal(differs, fit["difference_prob"].Items.Maximum() > 0.5);
        Assert.Contains("edge_sizes/size", fit.Values.Keys);
    }

    private static string Refusal(Matrix data, params (string, object)[] options) =>
        Engine.Refusal("fit", [("data", data), AsCounts, .. options]);
}
