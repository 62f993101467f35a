using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Models.MatrixVariate;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models;

public class MatrixInputTests
{
    [Fact]
    public void ResultsAreInTheDatasUnitsWithTheScaleOnTheRows()
    {
        var random = new RandomStream(1);
        Matrix row = Matrix.Of(2, 2, (i, j) => i == j ? 400 * (i + 1) : -200),
            column = Matrix.Of(3, 3, (i, j) => i == j ? Math.Pow(10, i) : 0);
        const int replicates = 20000;
        Outcome fit = Engine.Run(
            "matrix",
            ("data", MatrixExamples.Simulate(replicates, row, column, random)),
            ("iter", 100),
            ("seed", 1)
        );

        // A variance from n values has a relative error of sqrt(2/n); these are ratios of two, from 2 n values each.
        double error = Math.Sqrt(2.0 / replicates);
        Assert.Equal(1, fit["col.precision"][0, 0]);
        MonteCarlo.AssertNear(100, fit["col.precision"][2, 2], 100 * error, "K_C");
        MonteCarlo.AssertNear(800, fit["row.precision"][1, 1], 800 * error, "K_R");
        Assert.True(
            double.IsNaN(
                fit["diagnostics/rhat"].Items[Array.IndexOf(fit.Texts("diagnostics/variable"), "col_precision[C1,C1]")]
            )
        );
    }

    [Theory]
    [InlineData(3, 10)]
    [InlineData(9, 4)]
    public void MomentsAndReplicatesGiveTheScatterOfTheFormula(int rows, int columns)
    {
        var data = MatrixData.Read(
            new Inputs(new Dictionary<string, Value> { ["data"] = MatrixExamples.Small(40, rows, columns) }),
            true,
            true
        );
        int[] all = [.. Enumerable.Range(0, 40)];
        var row = new GibbsSampler(new GraphPrior(3, Matrix.Identity(rows), EdgePrior.Known(Examples.Cycle(rows))));
        var column = new GibbsSampler(
            new GraphPrior(3, Matrix.Identity(columns), EdgePrior.Known(Examples.Cycle(columns)))
        );
        row.Update(new WishartTarget(3, Matrix.Identity(rows)), new RandomStream(1), default);
        column.Update(new WishartTarget(3, Matrix.Identity(columns)), new RandomStream(2), default);
        foreach (
            IScatterSource source in new IScatterSource[]
            {
                new ReplicateMoments(data, all),
                ReplicateStack.Of(data, all),
            }
        )
        {
            Check(source, Side.Row, rows, column, data.Scaled);
            Check(source, Side.Column, columns, row, (t, c, a) => data.Scaled(t, a, c));
        }

        void Check(IScatterSource source, Side side, int size, GibbsSampler other, Func<int, int, int, double> x)
        {
            var workspace = new ScatterWorkspace(size, other.Graph.Size);
            source.AddScatter(side, other, workspace, default);
            int[] lines = [.. Enumerable.Range(0, other.Graph.Size)];
            Assert.All(Pairs.WithDiagonal(size), at =>
                Assert.Equal(
                    all.Sum(t =>
                        lines.Sum(k => lines.Sum(m => x(t, at.First, k) * other.Precision[k, m] * x(t, at.Second, m)))
                    ),
                    workspace.Sums[at.Second, at.First],
                    1e-9
                )
            );
        }
    }

    [Theory]
    [InlineData(1, -1, 7.0, "Row 'R2' of `data` is constant")]
    [InlineData(-1, 4, 0.1, "Column 'C5' of `data` is constant")]
    [InlineData(2, -1, double.PositiveInfinity, "infinite in replicate 1, row 'R3', column 'C1'")]
    [InlineData(-1, 0, double.NaN, "missing in every replicate at row 'R1', column 'C1'")]
    public void BadLinesAreRefusedByName(int row, int column, double value, string message) =>
        Assert.Contains(
            message,
            Engine.Refusal(
                "matrix",
                (
                    "data",
                    MatrixExamples.Map(MatrixExamples.Small(), (old, t, a, c) =>
                        a == row || c == column ? value : old(t, a, c)
                    )
                )
            )
        );

    [Fact]
    public void CollinearLinesAreRefusedByNameUnlessTheGraphKeepsThemApart()
    {
        Value copied = MatrixExamples.Map(MatrixExamples.Small(), (old, t, a, c) => old(t, a, c == 3 ? 1 : c));
        Value referenced = MatrixExamples.Map(MatrixExamples.Small(), (old, t, a, c) =>
            old(t, a, c) - Enumerable.Range(0, 4).Average(row => old(t, row, c))
        );
        Assert.Contains(
            "columns of `data` are collinear: 'C4' is determined by 'C2'",
            Engine.Refusal("matrix", ("data", copied))
        );
        Assert.Contains("'R4' is determined by 'R1', 'R2' and 'R3'", Engine.Refusal("matrix", ("data", referenced)));
        Outcome apart = Engine.Run("matrix", ("data", copied), ("edge_prior_col", 0), ("iter", 20), ("seed", 1));
        Assert.All(apart["row.precision"].Items, entry => Assert.True(double.IsFinite(entry)));
    }

    [Fact]
    public void WrongShapesAndOptionsAreRefused()
    {
        Assert.Contains("replicates x rows x columns", Engine.Refusal("matrix", ("data", Matrix.Identity(3))));
        Assert.Contains("too few to centre", Engine.Refusal("matrix", ("data", MatrixExamples.Small(1))));
        Assert.Contains("`tau2` goes with", Engine.Refusal("matrix", ("data", MatrixExamples.Small()), ("tau2", 2)));
        Assert.Contains(
            "`graph_row` must be 4 x 4",
            Engine.Refusal("matrix", ("data", MatrixExamples.Small()), ("graph_row", Examples.Cycle(5)))
        );
    }

    [Fact]
    public void AKnownGraphIsKept()
    {
        Outcome fit = Engine.Run(
            "matrix",
            ("data", MatrixExamples.Small()),
            ("graph_col", Examples.Cycle(5)),
            ("iter", 50),
            ("seed", 1)
        );
        Assert.All(Pairs.All(5), at =>
            Assert.Equal(Examples.Cycle(5).Has(at.First, at.Second), fit["col.precision"][at.First, at.Second] != 0)
        );
        Assert.All(fit["row.edges/prob"].Items, probability => Assert.True(probability > 0));
    }
}
