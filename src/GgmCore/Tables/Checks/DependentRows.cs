using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>
/// Finds columns whose successive rows are correlated, as in a time series or a long table. Sorting independent rows also
/// correlates them, but along one direction only, which is gone from each column's residuals given the others.
/// </summary>
internal static class DependentRows
{
    public const string Kind = "dependent_rows";

    /// <summary>It takes two such columns to overstate the evidence for an edge: strongly in two, or moderately in half.</summary>
    private static readonly Threshold Strong = new(Correlation: 0.6, Errors: 4),
        Moderate = new(Correlation: 0.3, Errors: 3);

    /// <summary>One direction gives correlations that sum to 1 at most.</summary>
    private const double LeastSum = 1.2;

    /// <summary>Skew hides some of a correlation, so less is asked of the values before their scores are computed.</summary>
    private static readonly Threshold Screen = new(Correlation: 0.15, Errors: 2.5);

    private const int MostPredictors = 5;

    private const string ForTables =
        "For a time series or a diary, use ggm_var. For rows in clusters, such as pupils in schools, use ggm_multilevel.";

    public static Finding? Find(RowSample sample, Variables variables, string noun = "rows", string remedy = ForTables)
    {
        int[] all = [.. Enumerable.Range(0, variables.Count)];
        if (all.Count(column => Screen.IsMetBy(Lagged(sample, sample.Standardized[column], column))) < 2)
        {
            return null;
        }

        RowSample scores = sample.Scores;
        int[] free = [.. all.Except(SortKeys.Of(sample))];
        Lag[] lags = scores.Search(selection => Array.ConvertAll(free, column =>
            {
                Crew.ThrowIfCancelled();
                return Lagged(sample, Residuals(scores, selection, column), column);
            }));
        Lag[] found = [.. lags.Where(Moderate.IsMetBy).OrderByDescending(lag => Math.Abs(lag.Correlation))];
        bool widespread = 2 * found.Length >= free.Length && found.Sum(lag => Math.Abs(lag.Correlation)) > LeastSum;
        if (!widespread && found.Count(Strong.IsMetBy) < 2)
        {
            return null;
        }

        string[] names = [.. found.Select(lag => variables.Names[lag.Column])];
        return new Finding(
            Kind,
            names,
            $"Successive {noun} are correlated in {Wording.List(names)} (autocorrelation up to {found[0].Correlation:F2}). "
                + $"The model takes the {noun} as independent, so it overstates the evidence and may find false edges. "
                + remedy
        );
    }

    /// <summary>A missing predictor leaves no residual: its row would bring back what sorting did.</summary>
    private static double[] Residuals(RowSample scores, ForwardSelection selection, int column)
    {
        int[] set = [.. selection.Path(column, MostPredictors, new HashSet<int>()).Select(step => step.Column), column];
        RowSample rows = scores.CompleteIn(set);
        if (
            set.Length == 1
            || LinearFit.Of(set, (i, j) => rows.Correlations[i, j], rows.Count - 1) is not LinearFit fit
        )
        {
            return scores.Standardized[column];
        }

        var complete = new Queue<double>(fit.Residuals(rows.Standardized));
        return
        [
            .. Enumerable
                .Range(0, scores.Count)
                .Select(row =>
                    Array.Exists(set, k => double.IsNaN(scores.Columns[k][row])) ? double.NaN : complete.Dequeue()
                ),
        ];
    }

    private static Lag Lagged(RowSample sample, double[] centred, int column)
    {
        (double products, double squares, int pairs) = (0, 0, 0);
        double[] cells = sample.Columns[column];
        for (int row = 1; row < centred.Length; row++)
        {
            (double now, double before) = (centred[row], centred[row - 1]);
            if (sample.Follows(row) && !double.IsNaN(cells[row] + cells[row - 1] + now + before))
            {
                products += now * before;
                squares += (now * now) + (before * before);
                pairs++;
            }
        }

        return new Lag(column, squares > 0 ? 2 * products / squares : 0, pairs);
    }

    private readonly record struct Lag(int Column, double Correlation, int Pairs);

    /// <summary>The least autocorrelation, also in standard errors.</summary>
    private sealed record Threshold(double Correlation, double Errors)
    {
        public bool IsMetBy(Lag lag) =>
            Math.Abs(lag.Correlation) >= Math.Max(Correlation, Errors / Math.Sqrt(lag.Pairs));
    }
}
