using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>
/// Finds columns that others almost determine. Forward selection proposes the others, so neither missing cells nor more
/// columns than rows stand in the way. A set lists the others, and then that column.
/// </summary>
internal static class NearCollinearity
{
    private const int MostPredictors = 100;

    /// <summary>A path that leaves more of the variance is not looked into. Missing cells hide much of a relation.</summary>
    private const double Promising = 0.5,
        PromisingWithGaps = 0.8;

    /// <summary>The sets beside those that are known. Logarithms show products and ratios.</summary>
    public static List<int[]> InRows(RowSample sample, List<int[]> known, bool byRanks)
    {
        HashSet<int> gone = [.. known.Select(set => set[^1])];
        List<RowSample> scales = [sample];
        if (sample.Columns.Count(IsPositive) > 2)
        {
            scales.Add(sample.Map(column => IsPositive(column) ? Array.ConvertAll(column, Math.Log) : column));
        }

        return
        [
            .. (byRanks ? scales.Append(sample.Scores) : scales).SelectMany(scale =>
                scale.Search(selection =>
                    Find(
                        selection,
                        scale.IsComplete ? Promising : PromisingWithGaps,
                        set =>
                            FitIn(scale, set) is LinearFit fit
                            && (Determination.ByResiduals(fit, scale) || Determination.BySum(fit, sample))
                                ? fit
                                : null,
                        gone
                    )
                )
            ),
        ];
    }

    public static List<int[]> InCorrelations(Matrix correlations, double df, List<int[]> known) =>
        Find(
            new ForwardSelection(correlations, df),
            Determination.LoosestLimit,
            set =>
                LinearFit.Pruned(set, (i, j) => correlations[set[i], set[j]], df) is LinearFit fit
                && fit.LeavesLessThan(Determination.Limit(fit), correlations.Rows)
                    ? fit
                    : null,
            [.. known.Select(set => set[^1])]
        );

    private static bool IsPositive(double[] column) => !Array.Exists(column, cell => cell <= 0);

    private static LinearFit? FitIn(RowSample view, int[] set)
    {
        if (view.IsComplete)
        {
            return LinearFit.Pruned(set, (i, j) => view.Correlations[set[i], set[j]], view.Count - 1);
        }

        RowSample rows = view.CompleteIn(set);
        LinearFit? fit = LinearFit.Pruned(set, (i, j) => rows.Correlations[i, j], rows.Count - 1);

        // Fewer columns have more complete rows.
        return fit is not null && fit.Set.Length < set.Length && fit.Unexplained < Promising
            ? FitIn(view, fit.Set)
            : fit;
    }

    /// <summary>Of a set, the total is the best determined. It is set aside, so that its terms are not named in turn.</summary>
    private static List<int[]> Find(
        ForwardSelection selection,
        double promising,
        Func<int[], LinearFit?> confirm,
        HashSet<int> gone
    )
    {
        LinearFit? Explain(int target)
        {
            Crew.ThrowIfCancelled();
            List<ForwardSelection.Step> path = selection.Path(target, MostPredictors, gone);
            return path is [.., var last] && last.Unexplained < promising
                ? confirm([.. path.Select(step => step.Column), target])
                : null;
        }

        List<int[]> sets = [];
        LinearFit[] fits = [.. Enumerable.Range(0, selection.Size).Select(Explain).OfType<LinearFit>()];

        // The two columns of a pair tie, up to rounding, and the later is named.
        foreach (LinearFit first in fits.OrderBy(fit => (float)fit.Unexplained).ThenByDescending(fit => fit.Set[^1]))
        {
            if ((gone.Overlaps(first.Set) ? Explain(first.Set[^1]) : first) is LinearFit fit)
            {
                sets.Add([.. fit.Set[..^1].Order(), fit.Set[^1]]);
                gone.Add(fit.Set[^1]);
            }
        }

        return [.. sets.OrderBy(set => set[^1])];
    }
}
