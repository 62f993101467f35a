namespace GgmCore.Tables.Checks;

/// <summary>The columns by which a table is sorted: the first never turns back, and each next one only where an earlier changes.</summary>
internal static class SortKeys
{
    public static List<int> Of(RowSample sample)
    {
        List<int> keys = [];
        int[] tied = [.. Enumerable.Range(1, sample.Count - 1)];
        while (Next(sample, tied) is int key)
        {
            keys.Add(key);
            double[] cells = sample.Columns[key];
            tied = Array.FindAll(tied, row => cells[row].Equals(cells[row - 1]));
        }

        return keys;
    }

    /// <summary>Of the columns that move one way from the rows before these, the one with the fewest steps.</summary>
    private static int? Next(RowSample sample, int[] rows)
    {
        (int? best, int fewest) = (null, int.MaxValue);
        foreach ((int column, double[] cells) in sample.Columns.Index())
        {
            int rises = rows.Count(row => cells[row] > cells[row - 1]),
                falls = rows.Count(row => cells[row] < cells[row - 1]);
            if ((rises == 0) != (falls == 0) && rises + falls < fewest)
            {
                (best, fewest) = (column, rises + falls);
            }
        }

        return best;
    }
}
