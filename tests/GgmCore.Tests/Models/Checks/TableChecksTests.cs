using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tables.Checks;
using GgmCore.Tests.Models.Tables;
using static GgmCore.Tests.Models.Checks.CheckExamples;
using static GgmCore.Tests.Models.Tables.TableExamples;

namespace GgmCore.Tests.Models.Checks;

public class TableChecksTests
{
    [Fact]
    public void IdsAreFoundInAnyOrderAndAfterFiltering()
    {
        Func<int, double>[] ids =
        [
            i => i + 1,
            i => 5000 - (10 * i),
            i => i * 37 % 100,
            i => 1001 + i + (i / 3),
            i => i == 0 ? double.NaN : i,
        ];
        Assert.All(ids, id => Assert.Equal(["V2"], Chain(100, 4).With(1, id).Findings().Only("row_numbers").Columns));
    }

    [Fact]
    public void RanksAndSortedMeasurementsAreNoIds()
    {
        Matrix table = Chain(100, 4);
        Assert.Empty(table.Map((z, j) => Enumerable.Range(0, 100).Count(i => table[i, j] <= z)).Findings());
        Assert.Empty(table.Map((z, _) => Math.Round(1e5 * z)).SortedBy(row => row[0]).Findings());
    }

    [Theory]
    [InlineData("gaussian")]
    [InlineData("copula")]
    public void APairThatIsNeverObservedTogetherIsUndecided(string type)
    {
        Matrix table = Chain(200, 4).Hide((i, j) => j == (i < 100 ? 1 : 3));
        Finding found = table.Findings(type).Only("unobserved_pair");
        Assert.Equal(["V2", "V4"], found.Columns);
        Assert.Equal([Pairs.Index(1, 3)], found.UndecidedPairs);
        table[199, 3] = 0;
        Assert.Empty(table.Findings(type));
    }

    [Theory]
    [InlineData(300, 10, 0.9, 0)]
    [InlineData(300, 6, 0.9, 0.15)]
    [InlineData(300, 6, 0.5, 0)]
    [InlineData(300, 6, -0.7, 0)]
    [InlineData(200, 2, 0.9, 0)]
    [InlineData(50_000, 4, 0.9, 0)]
    public void SeriesAreFound(int rows, int columns, double correlation, double hidden) =>
        Assert.Equal(
            columns,
            Series(rows, columns, correlation).Hide(hidden).Findings().Only("dependent_rows").Columns.Length
        );

    [Fact]
    public void TwoSeriesAmongOtherColumnsAreNamedAndOneIsHarmless()
    {
        Matrix series = Series(300, 2, 0.9),
            one = Chain(300, 8).With(2, i => series[i, 0]);
        Assert.Empty(one.Findings());
        Assert.Equal(["V3", "V6"], one.With(5, i => series[i, 1]).Findings().Only("dependent_rows").Columns.Order());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(10)]
    public void ALongTableIsFound(int rowsEach)
    {
        Matrix people = Chain(400 / rowsEach, 6, 0.3),
            noise = Chain(400, 6, 0.3, seed: 2);
        Matrix.Of(400, 6, (i, j) => (2 * people[i / rowsEach, j]) + noise[i, j]).Findings().Only("dependent_rows");
    }

    [Fact]
    public void SortingMakesNoSeries()
    {
        Matrix table = Chain(2000, 5, 0.9);
        Assert.Empty(table.SortedBy(row => row[2]).Findings());
        Assert.Empty(table.SortedBy(row => row.Sum()).Findings());
        Assert.Empty(
            Chain(500, 4, 0).Ratings().SortedBy(row => row.Aggregate((key, cell) => (10 * key) + cell)).Findings()
        );
    }

    [Fact]
    public void AGroupIsNamedAndItsResidualsCanBeChecked()
    {
        Request request = Engine.RequestOf(("data", Series(200, 3, 0.9)));
        Table residuals = Table.Read(request.Inputs, "data")!;
        new DataChecks(request) { Graph = "men.", GroupName = "men" }.OfDependence(
            residuals,
            Scaling.Of(residuals.ForEachColumn(k => ColumnScale.Of(residuals, k, true)), true, true)
        );
        Finding found = request.Results.Findings.Only("dependent_rows");
        Assert.StartsWith("In group 'men': Successive rows", found.Text);
        Assert.Equal("men.", found.Group);
    }

    [Fact]
    public void AContinuedFitKeepsItsFindingsAndThePriorHasNone()
    {
        Matrix table = Chain(100, 3).With(0, i => i);
        Outcome longer = Engine.Run("continue", [.. table.FitBriefly().Stored(), ("iter", 50)]);
        Assert.Equal(["row_numbers"], longer.Texts("findings/kind"));
        Assert.Empty(FindingsOf(("data", table), ("prior_only", true)));
    }
}
