using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.Models.Rows;
using GgmCore.Models.TableFit;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Models.Types.Counts.Sampling;
using GgmCore.Numerics;
using GgmCore.Tables.Checks;
using GgmCore.Tests.Adaptive;
using GgmCore.Tests.Models.Compare;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Models.Counts;

/// <summary>
/// A draw of the coefficients, the latent values and the counts, as the manual states them. Tables that a fit would refuse,
/// or with huge counts, are drawn again with all their parameters, which changes no posterior.
/// </summary>
internal sealed class CountWorld
{
    public const int Size = 4,
        Rows = 11;

    private static readonly double[] Ages = Standardised([3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 8]),
        Depths = [1, 5, 2, 9, 0.3, 4, 1, 60, 2, 3, 0.5];

    private readonly bool isFree,
        hasCovariates;

    private CountWorld(Matrix rowPrecision, bool isFree, bool hasCovariates, RandomStream random)
    {
        (this.isFree, this.hasCovariates) = (isFree, hasCovariates);
        Residuals = CompareExamples.Rows(rowPrecision, Rows, random);
        Levels = Matrix.Of(hasCovariates ? 3 : 1, Size, (_, _) => (hasCovariates ? 3 : 10) * random.Normal());
        Slopes = Matrix.Of(hasCovariates ? 2 : 0, Size, (k, _) => (k == 0 ? 10 : 3) * random.Normal());
        for (int row = 0; row < Rows; row++)
        {
            double[] logs =
            [
                .. Enumerable
                    .Range(0, Size)
                    .Select(j => IsGap(row, j) ? double.NegativeInfinity : MeanOf(row, j) + Residuals[row, j]),
            ];
            double peak = isFree ? logs.Max() : 0;
            double[] rates = Array.ConvertAll(logs, log => Math.Exp(log - peak));
            int total = 1 + (7 * row);
            if (!isFree && rates.Max() > 300)
            {
                return;
            }

            int[] counts = isFree
                ? Multinomial.Sample(random, rates, total)
                : [.. rates.Select(rate => rate > 1e-12 ? Poisson.Sample(random, rate * Depths[row]) : 0)];
            Shifts[row] = isFree ? Math.Log(random.Gamma(total, 1) / rates.Sum() / total) - peak : 0;
            for (int j = 0; j < Size; j++)
            {
                Counts[row, j] = IsGap(row, j) ? double.NaN : counts[j];
            }
        }

        IsUsable = Enumerable.Range(0, Size).All(j => Enumerable.Range(0, Rows).Any(row => Counts[row, j] > 0));
    }

    public static HubEdgePrior Hubs { get; } = new(Size, AdaptiveWorld.Density);

    public Matrix Counts { get; } = new(Rows, Size);

    public Matrix Residuals { get; }

    public Matrix Levels { get; }

    /// <summary>The intercept, and the slope of age.</summary>
    public Matrix Slopes { get; }

    /// <summary>Of the log depths, from the log totals.</summary>
    public double[] Shifts { get; } = new double[Rows];

    private bool IsUsable { get; }

    public static (T Prior, CountWorld World) Draw<T>(
        Func<(T Prior, Matrix RowPrecision)> drawPrior,
        bool isFree,
        bool hasCovariates,
        RandomStream random
    )
    {
        while (true)
        {
            (T prior, Matrix precision) = drawPrior();
            if (new CountWorld(precision, isFree, hasCovariates, random) is { IsUsable: true } world)
            {
                return (prior, world);
            }
        }
    }

    public double MeanOf(int row, int j) =>
        hasCovariates ? Levels[row / 4, j] + Slopes[0, j] + (Slopes[1, j] * Ages[row]) : Levels[0, j];

    /// <summary>The model of these counts, but with a prior that takes nothing from them.</summary>
    public TableModel Model(params (string, object)[] options)
    {
        Request request = Engine.RequestOf([
            ("data", Counts),
            ("type", "counts"),
            ("depth", isFree ? null! : Depths),
            ("covariates", hasCovariates ? Matrix.Of(Rows, 2, (row, k) => k == 0 ? 1 + (row / 4) : Ages[row]) : null!),
            ("covariates.kinds", hasCovariates ? Value.Texts(["factor", "numeric"]) : null!),
            .. options,
        ]);
        var spec = new TableSpec(new Request(request.Inputs) { IsRebuilding = true });
        var rows = new PlainPrior(spec);
        return spec.IsAdaptive
            ? new AdaptiveModel(spec, Hubs, rows, _ => 1, request.Inputs)
            : new WishartModel(spec, spec.ReadPrior(request.Inputs), rows);
    }

    private static bool IsGap(int row, int j) => row == 2 + (5 * j);

    private static double[] Standardised(double[] values)
    {
        (double mean, double sd) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(values);
        return Array.ConvertAll(values, value => (value - mean) / sd);
    }

    private sealed class PlainPrior(TableSpec spec) : IRowBuilder
    {
        public double[] Units { get; } = [1, 1, 1, 1];

        public double Df => 0;

        public double SumOfSquares(int column) => 0;

        public double Variance(int column) => 1;

        public List<int[]> Check(DataChecks checks) => [];

        public RowModel BuildEmpty(ChainUnits units) => Build(units);

        public RowModel Build(ChainUnits units)
        {
            var table = new CountTable(spec.Data!) { Origins = new double[Size] };
            IMeanReport mean = table.Basis is null
                ? new CommonMean(spec.Variables, table.Origins, Units)
                : new CoefficientReport(
                    spec.Variables,
                    table.Basis,
                    (new Matrix(Size, 4), Units),
                    drawsLevelsLater: false
                );
            return new(
                new CountRows(table, new CountPilot(table), units.Factors) { Offers = 2 },
                mean,
                Rows,
                Rows,
                units.Factors
            );
        }
    }
}
