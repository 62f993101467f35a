namespace GgmCore.Models.People.Data;

/// <summary>The sizes of a model of people's rows.</summary>
/// <param name="Size">The variables.</param>
/// <param name="Lags">Zero for rows in clusters.</param>
/// <param name="Terms">Of the mean, the intercept included.</param>
internal sealed record PeopleShape(int Size, int Lags, int Terms)
{
    /// <summary>Of a row's cells: its variables, and then its terms.</summary>
    public int Width => Size + Terms;

    public int Predictors => Size * Lags;
}

/// <summary>
/// One person's rows. The newest comes first, so that a row and those before it are one run of cells: its window.
/// </summary>
/// <param name="Rows">Their places in a table.</param>
/// <param name="Depths">How many rows directly precede each, up to the count of lags. A row with all of them makes a pair.</param>
/// <param name="Cells">In the person's own units, with NaN where one is missing.</param>
internal sealed record Series(int[] Rows, int[] Depths, double[] Cells)
{
    /// <summary>The depths of rows that are given from the first to the last, in that order.</summary>
    public static int[] DepthsOf(IReadOnlyList<Occasion> occasions, int lags)
    {
        int[] depths = new int[occasions.Count];
        for (int k = 1; k < depths.Length; k++)
        {
            depths[k] = occasions[k].Previous == occasions[k - 1] ? Math.Min(depths[k - 1] + 1, lags) : 0;
        }
        return depths;
    }
}
