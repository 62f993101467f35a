using GgmCore.Exchange;
using GgmCore.Models.People.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.People.Checks;

/// <summary>Finds what the lags leave unexplained, which can pass for edges.</summary>
internal static class SeriesFit
{
    /// <summary>The least correlation that is reported, also in standard errors.</summary>
    private const double LeastAutocorrelation = 0.25,
        LeastTrend = 0.4,
        StandardErrors = 4;

    private const int FurthestLag = 3;

    /// <summary>Of the residuals at the average effects. A variable with a trend has its finding already.</summary>
    public static Finding? Autocorrelation(PeopleData data, Matrix effects)
    {
        Tally[,] tallies = new Tally[data.Shape.Size, FurthestLag];
        foreach (Person person in data.People.Where(PeopleChecks.IsLong))
        {
            Dictionary<int, double[]> residuals = person.PairRows.ToDictionary(
                row => row,
                row => data.Residuals(person, row, effects)
            );
            foreach (int row in residuals.Keys)
            {
                for (int lag = 0; lag < FurthestLag && residuals.ContainsKey(row + lag + 1); lag++)
                {
                    for (int j = 0; j < data.Shape.Size; j++)
                    {
                        tallies[j, lag].Add(residuals[row][j], residuals[row + lag + 1][j]);
                    }
                }
            }
        }
        string[] drifting = Trend(data)?.Columns ?? [];
        double Largest(int j) =>
            drifting.Contains(data.Variables.Names[j])
                ? 0
                : Enumerable.Range(0, FurthestLag).Max(lag => tallies[j, lag].SizeIfOver(LeastAutocorrelation));
        return Report("autocorrelated_residuals", data, Largest, (names, size) =>
            $"The residuals of {names} are still autocorrelated (up to {size:F2}), which overstates the evidence and "
            + "can make false edges. Raise `lags`, or add a trend or the time of day to `covariates`."
        );
    }

    /// <summary>A drift over the study that the people share, and that the covariates leave.</summary>
    public static Finding? Trend(PeopleData data)
    {
        double Size(int j)
        {
            (Tally trend, Tally memory) = (default, default);
            ReadOnlySpan<double> cells = data.Units.Deviations.Cells(j);
            foreach (int[] rows in data.People.Select(person => person.Series.Rows).Where(rows => rows.Length > 1))
            {
                for (int k = 0; k < rows.Length; k++)
                {
                    trend.Add(cells[rows[k]], ((double)k / (rows.Length - 1)) - 0.5);
                    memory.Add(cells[rows[k]], k == 0 ? double.NaN : cells[rows[k - 1]]);
                }
            }
            // A series with a long memory drifts by chance. Its memory is judged without the trend.
            double share = Math.Pow(trend.Correlation, 2),
                carried = Math.Clamp((memory.Correlation - share) / (1 - share), 0, 0.999);
            return trend.SizeIfOver(LeastTrend, (1 - carried) / (1 + carried) / (1 - share));
        }
        return Report("trend", data, Size, (names, size) =>
            $"There is a trend over the study in {names} (a correlation with time of up to {size:F2}). Trends pass "
            + "for lagged effects. Add the day or the wave to `covariates`."
        );
    }

    private static Finding? Report(
        string kind,
        PeopleData data,
        Func<int, double> size,
        Func<string, double, string> text
    )
    {
        double[] sizes = [.. Enumerable.Range(0, data.Shape.Size).Select(size)];
        string[] names = [.. data.Variables.Names.Where((_, j) => sizes[j] > 0)];
        return names is [] ? null : new Finding(kind, names, text(Wording.List(names), sizes.Max()));
    }

    /// <summary>The correlation of two centred series.</summary>
    private struct Tally
    {
        private double products,
            firstSquares,
            secondSquares,
            count;

        public readonly double Correlation => products == 0 ? 0 : products / Math.Sqrt(firstSquares * secondSquares);

        public void Add(double first, double second)
        {
            if (!double.IsNaN(first + second))
            {
                products += first * second;
                firstSquares += first * first;
                secondSquares += second * second;
                count++;
            }
        }

        /// <summary>Zero if it is small, or could be chance. Each pair is worth so much of an independent one.</summary>
        public readonly double SizeIfOver(double least, double worth = 1) =>
            count >= PeopleChecks.LongSeries
            && Math.Abs(Correlation) >= Math.Max(least, StandardErrors / Math.Sqrt(count * worth))
                ? Math.Abs(Correlation)
                : 0;
    }
}
