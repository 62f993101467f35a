using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Checks;
using GgmCore.Tests.Models.Tables;

namespace GgmCore.Tests.Models.Options;

/// <summary>What must not set the scale of t rows.</summary>
public class StudentScaleTests
{
    private static readonly Matrix Table = TableExamples.Chain(200, 4);

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e8)]
    public void OneGrossCellBesideCovariatesErasesNoEdge(double cell)
    {
        (string, object)[] options =
        [
            ("type", "t"),
            ("df", "learn"),
            ("covariates", TableExamples.Chain(200, 2, seed: 2)),
        ];
        Outcome clean = Table.FitBriefly(options),
            spoilt = Table.With(0, row => row == 0 ? cell : Table[row, 0]).FitBriefly(options);

        AssertAlike(clean, spoilt);
        Assert.DoesNotContain(clean.Values.Keys, name => name.Contains(Request.CorrectionPrefix));
    }

    [Fact]
    public void PeopleWithOneRowChangeNothing()
    {
        Outcome Fit(int rows) =>
            Matrix
                .Of(rows, 4, (row, j) => Table[row % 200, j] + (row / 200))
                .FitBriefly(
                    ("type", "t"),
                    ("df", "learn"),
                    ("covariates", Matrix.Of(rows, 1, (row, _) => 1 + (row < 200 ? row / 5 : row - 160))),
                    ("covariates.kinds", "factor")
                );

        Outcome with = Fit(420);

        AssertAlike(Fit(200), with);
        Assert.All(with["row_weights"].Items[200..], weight => Assert.Equal(1, weight, 1e-12));
    }

    [Fact]
    public void TiedRowsAreNamedFromTheShareAtWhichTheLikelihoodIsUnbounded()
    {
        static Matrix Tied(int rows) =>
            Matrix.Of(200, 4, (row, j) => row % 2 == 0 && row < 2 * rows ? 0 : Table[row, j]);

        // With nu = 2 and four columns, that share is a third.
        Assert.DoesNotContain(Tied(66).Findings("t"), each => each.Kind == "tied_rows");
        Assert.StartsWith("67 of 200 rows are identical (rows 1, 3,", Tied(67).Findings("t").Only("tied_rows").Text);
        Assert.Equal(
            ["V2"],
            Table.With(1, row => row % 10 == 0 ? Table[row, 1] : 0).Findings("t").Only("tied_rows").Columns
        );
        GgmException failure = Assert.Throws<GgmException>(() =>
            Engine.Run("compare", ("data_1", Tied(100)), ("data_2", Table), ("type", "t"), ("seed", 1))
        );
        Assert.Contains("100 of 200 rows are identical", failure.Message);
    }

    /// <summary>A gross cell lowers nu, and so the scale. The faults were an edge of zero, and a variance hundreds of times too large.</summary>
    private static void AssertAlike(Outcome expected, Outcome found)
    {
        Assert.Equal(expected["partial_cor"][0, 1], found["partial_cor"][0, 1], 0.12);
        Assert.InRange(found["covariance"][0, 0] / expected["covariance"][0, 0], 0.7, 1.3);
    }
}
