using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.GWishart.Distribution;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models.Tables;

/// <summary>Parameters drawn from the prior must look like one more draw from the posterior of their data.</summary>
public class TableCalibrationTests
{
    private const int Size = 3,
        Kept = Calibration.Kept,
        Repeats = 1200;
    private const double Df = 3.5,
        Density = 0.4;

    private readonly RandomStream random = new(1);
    private readonly Calibration calibration;

    public TableCalibrationTests() => calibration = new Calibration(random);

    [Fact]
    public void MissingCellsWithNoCompleteRowAndAnEmptyOne() => CalibrateMissingCells("gibbs", center: true);

    [Theory]
    [InlineData("gibbs", false)]
    [InlineData("rj", true)]
    [Trait("Speed", "Slow")]
    public void MissingCellsWithoutCentringOrByThePapersSampler(string sampler, bool center) =>
        CalibrateMissingCells(sampler, center);

    private void CalibrateMissingCells(string sampler, bool center)
    {
        // Under its flat prior, a location is calibrated at any fixed value.
        double[] mean = center ? [5, -2, 0.5] : [0, 0, 0];
        Matrix scale = Matrix.Of(Size, Size, (i, j) => i == j ? Math.Pow(4, i) : 0);
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            Graph graph = Examples.RandomGraph(Size, Density, random);
            Matrix precision = DrawPrecision(graph, scale),
                whole = DrawRows(precision, 10).Map((cell, j) => mean[j] + cell);

            // Without centring, the last rows are complete.
            Outcome fit = Fit(
                whole.Hide((i, j) => i == 0 || (i % Size == j && (center || i < 6)) || (i, j) == (1, 2)),
                sampler,
                [("edge_prior", Density), ("inv_scale", scale), ("standardize", false), ("center", center)]
            );
            CompareGraph(fit, graph, precision);
            Compare(fit, "imputed", fit.Hidden(whole)[..6]);
            if (center)
            {
                Compare(fit, "mean", mean);
            }
        }

        calibration.AssertCalibrated();
    }

    [Theory]
    [InlineData("gibbs", false)]
    [InlineData("gibbs", true)]
    [InlineData("rj", false)]
    public void TheCopulaOnBinaryOrdinalAndContinuousColumns(string sampler, bool knownGraph)
    {
        // Levels of fixed sizes tell exactly the order of the latent values, as the rank likelihood assumes.
        int[][] levelEnds =
        [
            [10],
            [3, 4, 9],
            [.. Enumerable.Range(1, 15)],
        ];
        Matrix scale = Matrix.Of(Size, Size, (i, j) => (
                i == j ? 1
                : !knownGraph ? 0
                : i + j == 1 ? -0.7
                : 0.3
            )
            * (i + 1)
            * (j + 1));
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            Graph graph = knownGraph
                ? Graph.Of(Size, (i, j) => j == i + 1)
                : Examples.RandomGraph(Size, Density, random);
            Matrix precision = DrawPrecision(graph, scale),
                covariance = Cholesky.Inverse(precision);
            Matrix latent = DrawRows(precision, 16).Hide((i, j) => i == 0 || i == j + 1);
            Matrix levels = latent.Map(
                (cell, j) =>
                    double.IsNaN(cell)
                        ? cell
                        : levelEnds[j]
                            .Count(end => end <= Enumerable.Range(0, latent.Rows).Count(row => latent[row, j] < cell))
            );
            Outcome fit = Fit(
                levels,
                sampler,
                [("type", "copula"), ("inv_scale", scale), knownGraph ? ("graph", graph) : ("edge_prior", Density)]
            );
            CompareGraph(
                fit,
                graph,
                Matrix.Of(Size, Size, (i, j) => precision[i, j] * Math.Sqrt(covariance[i, i] * covariance[j, j]))
            );
        }

        // The known path fixes the number of edges, and has no edge between its ends.
        calibration.AssertCalibrated(alwaysExact: knownGraph ? ["n_edges 0", "precision 3"] : []);
    }

    private Outcome Fit(Matrix table, string sampler, (string, object)[] options)
    {
        int thin = sampler == "rj" ? 60 : 12;
        return table.Fit([
            .. options,
            ("df", Df),
            ("sampler", sampler),
            ("chains", 1),
            ("warmup", 5 * thin),
            ("iter", Kept * thin),
            ("thin", thin),
            ("seed", random.Next()),
        ]);
    }

    private Matrix DrawPrecision(Graph graph, Matrix scale)
    {
        double[] entries = new double[Size * Size];
        ExactDraws.Within(1, new GWishartLaw(graph, Df, scale))!.Draw(entries, random, default);
        return Matrix.Of(Size, Size, (i, j) => entries[(i * Size) + j]);
    }

    private Matrix DrawRows(Matrix precision, int count)
    {
        Matrix factor = precision.Copy(),
            rows = Examples.Normals(count, Size, random);
        Cholesky.Factor(factor, Size);
        for (int row = 0; row < count; row++)
        {
            Cholesky.SolveUpper(factor, rows.Row(row));
        }

        return rows;
    }

    private void CompareGraph(Outcome fit, Graph graph, Matrix precision)
    {
        Compare(fit, "n_edges", [graph.EdgeCount]);
        Compare(fit, "precision", [.. Pairs.All(Size + 1).Select(at => precision[at.First, at.Second - 1])]);
    }

    private void Compare(Outcome fit, string what, double[] truths)
    {
        NumberArray draws = Engine.Run("draws", [.. fit.Stored(), ("what", what)])["draws"];
        foreach ((int k, double truth) in truths.Index())
        {
            calibration.Add($"{what} {k}", truth, draws.Items.Skip(k * Kept).Take(Kept));
        }
    }
}
