using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Families;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Input.Matching;

/// <summary>A variable of the model with one value for each place, NaN where it has none.</summary>
/// <param name="Values">On a scale on which they are about equally noisy.</param>
/// <param name="Originals">The columns by which a user might have sorted the table to sort this variable.</param>
/// <param name="Signal">For an outcome, the share of its variance that is not the noise of counting.</param>
internal sealed record Score(double[] Values, double[][] Originals, double? Signal = null);

/// <summary>The outcomes, exposures and covariates, as evidence of which rows are neighbours.</summary>
internal static class RegionScores
{
    /// <summary>More covariates would add time, and little evidence.</summary>
    private const int MostTerms = 20;

    /// <summary>A share of a covariate's squares. The others leave no more of one that they determine.</summary>
    private const double Rounding = 1e-24;

    /// <param name="data">Read under any matching.</param>
    /// <param name="regions">Each place's region under that matching.</param>
    public static List<Score> Of(McarData data, int[] regions)
    {
        Dictionary<OutcomeDesign, double[][]> covariates = data
            .Outcomes.DistinctBy(outcome => outcome.Design)
            .ToDictionary(outcome => outcome.Design, outcome => ColumnsOf(outcome.Design, outcome.Entries, regions));
        List<Score> scores = [.. covariates.Values.SelectMany(columns => columns).Select(x => new Score(x, [x]))];
        foreach (OutcomeData outcome in data.Outcomes)
        {
            Cell[] cells = Array.ConvertAll(regions, outcome.Pooled);
            double[] values = Array.ConvertAll(cells, cell => cell.Kind == CellKind.Observed ? cell.Value : double.NaN),
                sizes = Array.ConvertAll(cells, cell => cell.Size);
            Score score = outcome.Family is CountFamily family
                ? OfCounts(values, sizes, family)
                : new Score(values, [values], Signal: 1);
            scores.AddRange(score, new Score(sizes, [sizes]));
            if (covariates[outcome.Design] is [_, ..] columns)
            {
                scores.Add(score with { Values = Residuals(score.Values, columns) });
            }
        }

        return scores;
    }

    private static double[][] ColumnsOf(OutcomeDesign design, Entries entries, int[] regions) =>
        [
            .. design
                .Slopes.Take(MostTerms)
                .Select(term =>
                    Array.ConvertAll(regions, region => entries.In(region).Average(entry => design.Values[entry, term]))
                ),
        ];

    /// <summary>Residuals from one overall rate, over an sd that allows for real differences in risk.</summary>
    private static Score OfCounts(double[] counts, double[] sizes, CountFamily family)
    {
        int[] seen = [.. Enumerable.Range(0, counts.Length).Where(k => counts[k] >= 0)];
        double rate = seen.Sum(k => counts[k]) / seen.Sum(k => sizes[k]),
            unitVariance = rate * (1 - (family.Depletion * rate));
        double[] pearson =
        [
            .. counts.Zip(sizes, (count, size) => (count - (rate * size)) / Math.Sqrt(unitVariance * size)),
        ];
        double chiSquare = seen.Sum(k => pearson[k] * pearson[k]),
            excess = Math.Max(0, chiSquare - seen.Length),
            excessBySize = excess / seen.Sum(k => sizes[k]);
        return new Score(
            [.. pearson.Zip(sizes, (residual, size) => residual / Math.Sqrt(1 + (excessBySize * size)))],
            [counts, [.. counts.Zip(sizes, (count, size) => count / size)]],
            Signal: excess > 0 ? excess / chiSquare : 0
        );
    }

    /// <summary>Of least squares, over the places that have a value.</summary>
    private static double[] Residuals(double[] values, double[][] covariates)
    {
        int[] seen = [.. Enumerable.Range(0, values.Length).Where(k => double.IsFinite(values[k]))];
        var regression = new LeastSquares();
        foreach (double[] column in covariates.Prepend(Array.ConvertAll(values, _ => 1.0)))
        {
            regression.TryAdd(Array.ConvertAll(seen, k => column[k]), Rounding);
        }

        var residuals = new Queue<double>(regression.Fit(Array.ConvertAll(seen, k => values[k])).Residuals);
        return Array.ConvertAll(values, value => double.IsFinite(value) ? residuals.Dequeue() : value);
    }
}
