using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>Finds columns whose empty cells seem to be values below a detection limit, and so not missing at random.</summary>
internal static class DetectionLimits
{
    /// <summary>More than a rating scale has.</summary>
    private const int FewestValues = 12;

    private const double StandardErrors = 4;

    public static Finding? Find(Dataset data)
    {
        Table table = data.Nodes;
        if (table.MissingCells == 0)
        {
            return null;
        }

        Column[] all = [.. table.Columns, .. data.Design?.Covariates ?? []];
        RowSample sample = RowSample.Of(table.Rows, all.Length, (row, k) => all[k].Cells[row]);
        bool[] isCut = table.ForEachColumn(k =>
            !table.Columns[k].HasLimit && StartsAbruptly(sample.Columns[k]) && GapsAreLow(sample.Scores, k)
        );
        return table.Columns.Where((_, k) => isCut[k]).ToArray() is [_, ..] found
            ? new Finding(
                "detection_limit",
                Array.ConvertAll(found, each => each.Name),
                "Empty cells seem to be values below a detection limit: "
                    + Wording.Clauses(found, each => $"'{each.Name}' starts abruptly at {each.Extent.Least:G3}")
                    + ", and is empty in rows where the rest predicts low values. The cells are imputed as if missing at "
                    + "random, and so too high, which weakens edges and coefficients. Give ggm_fit or ggm_compare the `detection_limit`."
            )
            : null;
    }

    private static bool StartsAbruptly(double[] cells) =>
        Array.FindAll(cells, double.IsFinite) is var seen
        && seen.Length < cells.Length
        && seen.Distinct().Take(FewestValues).Count() == FewestValues
        && CutEnd.IsAtBottom(seen);

    /// <summary>The prediction weighs each other column by its correlation with this one.</summary>
    private static bool GapsAreLow(RowSample scores, int column)
    {
        double[] predicted = new double[scores.Count];
        foreach (double[] other in scores.Standardized.Where((_, k) => k != column))
        {
            Kernels.AddScaled(predicted, Kernels.Dot(other, scores.Standardized[column]), other);
        }

        double[] inGaps = [.. predicted.Where((_, row) => double.IsNaN(scores.Columns[column][row]))];
        double share = (double)inGaps.Length / scores.Count;
        return inGaps.Sum() < -StandardErrors * Math.Sqrt(Kernels.Dot(predicted, predicted) * share * (1 - share));
    }
}
