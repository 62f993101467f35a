using GgmCore.Exchange;
using GgmCore.Inference.Recording;

namespace GgmCore.Tests.Decisions;

public class DirectedEdgeTests
{
    /// <summary>a acts on itself and on b, b on a, and c on b.</summary>
    private static readonly EdgeTable Table = new(
        ["a", "b", "c"],
        Prob: [1, 0.97, 0, 0.99, 0, 0.98, 0, 0, 0],
        Mcse: new double[9],
        PriorProb: [.. Enumerable.Repeat(0.5, 9)],
        Weights: [1.2, -0.2, 0, 0.5, 0, 0.3, 0, 0, 0]
    )
    {
        IsDirected = true,
    };

    [Fact]
    public void TheTableListsOrderedPairsAndLoops()
    {
        var results = new Results();
        Table.Report(results, "", new (double, double)[9]);
        var table = new Outcome(results.All.ToDictionary());

        Assert.Equal(
            ["aa", "ab", "cb", "ba"],
            table.Texts("edges/from").Zip(table.Texts("edges/to"), string.Concat).Take(4)
        );
        Assert.Equal([1.2, 0.5, 0.3, -0.2], table["edges/effect"].Items[..4]);
    }

    [Fact]
    public void ASelectionRunsFromRowToColumn() =>
        Assert.Equal([1, 1, 0, 1, 0, 1, 0, 0, 0], Run("select")["graph"].Items);

    [Fact]
    public void EachArrowHasItsHeadAtItsTarget()
    {
        Outcome picture = Run("network", ("layout", "circle"));
        double Distance(int line, int node) =>
            double.Hypot(
                picture["lines/x0"].Items[line] - picture["discs/x"].Items[node],
                picture["lines/y0"].Items[line] - picture["discs/y"].Items[node]
            );
        int NodeAtStartOf(int line) => Enumerable.Range(0, 3).MinBy(node => Distance(line, node));

        // The weakest arrow is drawn first. Each is a shaft, and then two strokes from its tip.
        Assert.Equal([1, 0, 0, 2, 1, 1, 0, 1, 1], Enumerable.Range(24, 9).Select(NodeAtStartOf));

        // Before them comes a's loop, which starts under its node and shows beside it.
        double[] loop =
        [
            .. Enumerable.Range(0, 24).Select(line => Distance(line, 0) / picture["discs/radius"].Items[0]),
        ];
        Assert.InRange(loop.Min(), 0, 1);
        Assert.InRange(loop.Max(), 1.5, 4);
        Assert.Contains("Effect", picture.Texts("texts/text"));
    }

    private static Outcome Run(string task, params (string, object)[] options)
    {
        var results = new Results();
        Table.Store(results, "");
        return Engine.Run(task, [.. new Outcome(results.All.ToDictionary()).Stored(), .. options]);
    }
}
