using GgmCore.Exchange;

namespace GgmCore.Maps.Matching;

/// <summary>
/// All that the data tell about which region each row is. Rows with one id are one place, and places are in the order
/// of their first rows.
/// </summary>
internal sealed class RowIdentity
{
    /// <summary>Row names above this many times the rows are codes, and not what filtering left of row numbers.</summary>
    public const int MostThinning = 100;

    public RowIdentity(Inputs inputs, int rows, bool mayRepeat)
    {
        FirstIndex = MapInput.FirstIndex(inputs);
        RowNames = inputs.Labels("y", 0) is string[] names ? RegionIds.FromTexts(names) : null;
        Column = inputs.Text("region.name");
        Keys = IdColumns.Keys(inputs, "columns");
        string[]? given = RegionIds.Read(inputs, "region");
        if (given is not null && given.Length != rows)
        {
            throw GgmException.Invalid($"`region` must have an id for each of {rows:N0} rows, but has {given.Length}.");
        }

        if (Keys.Any(key => key.Ids.Length != rows))
        {
            throw GgmException.Invalid($"`columns` must have {rows:N0} rows, like `y`.");
        }

        if (
            given is not null
            && RowNames is not null
            && inputs.Labels("region", 0) is string[] labels
            && new IdIndex(RegionIds.FromTexts(labels)).FindEach(RowNames) is int[] order
        )
        {
            given = Array.ConvertAll(order, row => given[row]);
        }

        IsStated = given is not null;
        Ids = given ?? RowNames;
        PlaceOfRow = [.. Enumerable.Range(0, rows)];
        if (mayRepeat)
        {
            string[] ids = given ?? throw GgmException.Invalid("With several rows for a region, `region` is required.");
            RegionIds.RequirePresent(ids, Source);
            Ids = [.. ids.Distinct()];
            PlaceOfRow = Array.ConvertAll(ids, new IdIndex(Ids).Find);
        }

        RegionIds.RequireDistinct(
            Ids ?? [],
            Source,
            " If its rows are different outcomes, give `outcome`; if years, `time`. If they are groups or people, give repeated = TRUE."
        );
        Count = Ids?.Length ?? rows;
        Keys = Count < rows ? [] : Keys;
    }

    /// <summary>The number of places.</summary>
    public int Count { get; }

    public int[] PlaceOfRow { get; }

    public int FirstIndex { get; }

    public string[]? RowNames { get; }

    /// <summary>One for each place, from `region` or else the row names.</summary>
    public string[]? Ids { get; }

    /// <summary>Whether the user said that these are the ids.</summary>
    public bool IsStated { get; }

    /// <summary>The name of the column that `region` came from.</summary>
    public string? Column { get; }

    /// <summary>The data's columns that could be ids.</summary>
    public List<(string Name, string[] Ids)> Keys { get; }

    public bool WereReordered => RowNames is not null && !RegionIds.AreRising(RowNames);

    public string Source =>
        !IsStated ? "the row names"
        : Column is null ? "`region`"
        : $"the column '{Column}'";

    /// <summary>Sorting or filtering a table leaves its old row numbers as row names. They need not be ids.</summary>
    public bool MayBeOldRowNumbers(int regions) =>
        !IsStated
        && Ids is not null
        && Ids.Select(RegionIds.AsNumber).All(number => number >= FirstIndex && number < FirstIndex + regions);

    /// <summary>Each region's id in the results: its rows' own, or else the map's.</summary>
    public string[] IdsOn(RegionMap map, int[] positions)
    {
        if (Ids is null)
        {
            return map.Ids;
        }

        // Where the rows' numbers are not the map's, a region without a row could have the number of a row.
        HashSet<string> taken = [.. Ids];
        string[] ids = Array.ConvertAll(map.Ids, id => taken.Contains(id) ? $"#{id}" : id);
        foreach ((int place, int position) in positions.Index())
        {
            ids[position] = Ids[place];
        }

        return ids;
    }

    public static string Advice(string column) =>
        $"If the map was made with those ids, give region = \"{column}\"; if they agree by chance, give the true ids.";
}
