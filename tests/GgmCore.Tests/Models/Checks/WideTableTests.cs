using GgmCore.Exchange;
using GgmCore.Models.Rows;
using GgmCore.Models.TableFit;
using GgmCore.Numerics;
using GgmCore.Tables.Checks;
using GgmCore.Tests.Models.Tables;
using GgmCore.Tests.Support;

namespace GgmCore.Tests.Models.Checks;

public class WideTableTests
{
    private const int Size = 1500;
    private const double MatrixBytes = 8.0 * Size * Size;

    [Fact]
    public void TheScatterIsAllocatedOnceAndThePairsAreNotListed()
    {
        Request request = Engine.RequestOf(("data", TableExamples.Chain(10, Size)));
        var spec = new TableSpec(request);
        IRowBuilder rows = spec.Measure(request);
        Assert.InRange(MatricesAllocated(() => rows.SumOfSquares(0)), 1, 1.2);
        Assert.InRange(MatricesAllocated(() => new DataChecks(request).OfLayout(spec.Data!)), 0, 0.1);
        Assert.InRange(MatricesAllocated(() => rows.Build(new ChainUnits(spec.Variables, rows.Units, _ => 1))), 0, 0.1);
    }

    [Fact]
    public void ASearchLetsGoOfItsCorrelations()
    {
        Matrix table = TableExamples.Chain(10, 20);
        RowSample sample = RowSample.Of(table.Rows, table.Columns, (i, j) => table[i, j]);
        WeakReference searched = sample.Search(_ => new WeakReference(sample.Correlations));
        GC.Collect();
        Assert.False(searched.IsAlive);
        GC.KeepAlive(sample);
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("compare")]
    [InlineData("multilevel")]
    [InlineData("matrix")]
    public void DenseModelsOfTheMostVariablesAreRefusedBeforeTheyAllocate(string task)
    {
        const int Rows = 8,
            Most = SquareInput.MostVariables;
        double[] cells = new double[Rows * Most];
        new RandomStream(1).FillNormal(cells);
        Value table = Value.Numbers(cells, Rows, Most);
        (string, object)[] inputs = task switch
        {
            "compare" => [("data_1", table), ("data_2", table)],
            "multilevel" => [("data", table), ("id", "V1")],
            "matrix" => [("data", Value.Numbers(cells, Rows / 2, 2, Most))],
            _ => [("data", table)],
        };
        GgmException failure = Assert.Throws<GgmException>(() => Engine.Run(task, [.. inputs, ("chains", 1000)]));
        Assert.Equal(FailureKind.OutOfMemory, failure.Kind);
        Assert.Matches("(30,000|29,999) .* needs about", failure.Message);
    }

    private static double MatricesAllocated(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return (GC.GetAllocatedBytesForCurrentThread() - before) / MatrixBytes;
    }
}
