namespace GgmCore.Maps.Matching;

/// <summary>
/// The candidates of a map that only counts its regions. A saved fit that took the first does not record it, so which
/// one comes first must never change.
/// </summary>
internal sealed class NumberAssignments(RowIdentity rows, IdMatcher ids)
{
    /// <summary>
    /// Distinct whole numbers up to this many times the rows are a numbering with gaps. In a small table they could as
    /// well be a measurement.
    /// </summary>
    private int MostGaps => rows.Count < 30 ? 1 : 3;

    /// <param name="map">With the ids 0 to n - 1 or 1 to n, in any order.</param>
    /// <param name="numbersAreDefault">Whether the map's source numbers the regions when it is given no ids.</param>
    public Candidates On(RegionMap map, bool numbersAreDefault)
    {
        Assignment? position = map.Size == rows.Count ? Assignment.ByPosition(map, rows) : null;
        if (position is not null && IsConfirmed(map))
        {
            return new(map, [position with { IsAssumed = false, Remark = rows.Ids is null ? position.Remark : null }]);
        }

        if (map.Kind == MapKind.Unlabelled && rows.IsStated && FirstNumberOn(map) is int first)
        {
            map = map with { Ids = RegionIds.Numbered(map.Size, first) };
        }

        Assignment? stated = rows.IsStated ? ByStatedIds(map, numbersAreDefault) : null;
        Assignment[] names = [.. ByRowNames(map)];
        bool namesLead = !rows.IsStated && (position is null || (map.Kind == MapKind.Labelled && AreOn(map, rows.Ids)));
        Assignment lead = stated ?? (namesLead ? names.FirstOrDefault() : position) ?? throw ids.SizesDiffer(map);
        Assignment?[] all = [lead, position, .. names, .. ByStatedOrder(map), .. stated is null ? ByColumns(map) : []];
        return new(map, [.. all.OfType<Assignment>()]);
    }

    /// <summary>On a map with true ids that the rows lack, a column may still show the table's old order.</summary>
    public IEnumerable<Assignment> ByOldOrders(RegionMap map) =>
        rows.Keys.SelectMany(key => ByColumn(key.Name, AsOrder(map, key.Ids, MostGaps)));

    private static Assignment[] ByColumn(string name, int[]? positions) =>
        positions is null ? [] : [new(positions, $"by the numbers in the column '{name}'") { IsByColumn = true }];

    private static bool AreOn(RegionMap map, string[]? keys) =>
        keys is not null && new IdIndex(map.Ids).FindEach(keys) is not null;

    private static int[] Ranks(int[] numbers)
    {
        int[] ranks = new int[numbers.Length];
        foreach ((int rank, int place) in Enumerable.Range(0, numbers.Length).OrderBy(k => numbers[k]).Index())
        {
            ranks[place] = rank;
        }

        return ranks;
    }

    /// <summary>The rows and the map cannot share one disorder of their numbers by chance.</summary>
    private bool IsConfirmed(RegionMap map) =>
        RegionIds.AreShuffledNumbers(map.Ids)
        && (rows.Ids is null ? rows.Keys.Select(key => key.Ids) : [rows.Ids]).Any(key =>
            key.Select(RegionIds.Plain).SequenceEqual(map.Ids.Select(RegionIds.Plain))
        );

    /// <summary>Where the count starts, if the ids can only be numbers of the map's regions.</summary>
    private int? FirstNumberOn(RegionMap map)
    {
        int[] numbers = Array.ConvertAll(rows.Ids!, RegionIds.AsNumber);
        (int least, int most) = (numbers.Min(), numbers.Max());
        return least == 0 && most < map.Size ? 0
            : least > 0 && (most == map.Size || (most < map.Size && rows.FirstIndex == 1)) ? 1
            : null;
    }

    /// <summary>Null if the ids are of another kind than the map's numbers. Ids that only partly fit are an error.</summary>
    private Assignment? ByStatedIds(RegionMap map, bool numbersAreDefault)
    {
        var index = new IdIndex(map.Ids);
        bool unlabelled = map.Kind == MapKind.Unlabelled,
            partial = rows.Count < map.Size;
        if (unlabelled ? FirstNumberOn(map) is null || !AreOn(map, rows.Ids) : rows.Ids!.All(id => index.Find(id) < 0))
        {
            return null;
        }

        return new Assignment(
            unlabelled ? index.FindEach(rows.Ids!)! : ids.Positions(map),
            $"by the numbers in {rows.Source}"
        )
        {
            IsAssumed = unlabelled || numbersAreDefault || partial,
            Remark = unlabelled
                ? ("ids", $"The map has no ids, so {rows.Source} was taken to number its regions from {map.Ids[0]}.")
                : null,
            Doubt =
                partial && (unlabelled || numbersAreDefault) && !RegionIds.AreRising(rows.Ids!)
                    ? $"The map only numbers its regions, and {rows.Source} was taken to hold those numbers. That is right only if the table was in their order when the map was made."
                    : null,
        };
    }

    /// <summary>Row names may be the map's numbers, or show the order that the table had when the map was made.</summary>
    private IEnumerable<Assignment> ByRowNames(RegionMap map)
    {
        if (rows.RowNames?.Length != rows.Count)
        {
            return [];
        }

        int[]? asIds = new IdIndex(map.Ids).FindEach(rows.RowNames),
            asOrder = AsOrder(map, rows.RowNames, RowIdentity.MostThinning);
        bool inOrder = RegionIds.AreRising(map.Ids);
        int[]?[] both = inOrder ? [asOrder, asIds] : [asIds, asOrder];
        return both.OfType<int[]>()
            .Select(positions =>
                Assignment.ByRowNumbers(
                    positions,
                    rows,
                    mayBeOtherNumbers: (inOrder || positions != asIds) && rows.Count < map.Size
                )
            );
    }

    private IEnumerable<Assignment> ByStatedOrder(RegionMap map) =>
        rows.IsStated
        && (rows.Count == map.Size || !RegionIds.AreRising(map.Ids))
        && AsOrder(map, rows.Ids!, MostGaps) is int[] positions
            ? [new Assignment(positions, $"in the order of {rows.Source}")]
            : [];

    /// <summary>Any column may hold the map's numbers or the table's old order. The rows' own count may too.</summary>
    private IEnumerable<Assignment> ByColumns(RegionMap map)
    {
        var index = new IdIndex(map.Ids);
        return
        [
            .. rows.Keys.SelectMany(key => ByColumn(key.Name, index.FindEach(key.Ids))),
            .. ByOldOrders(map),
            .. rows.Count == map.Size && rows.RowNames is null
                ? [new Assignment(RegionIds.SortedOrder(map.Ids), "in the order of the map's numbers")]
                : (Assignment[])[],
        ];
    }

    /// <summary>The positions, if these numbers counted the rows when the map was made or before.</summary>
    private int[]? AsOrder(RegionMap map, string[] key, int thinning)
    {
        int[] numbers = Array.ConvertAll(key, RegionIds.AsNumber);
        return numbers.Min() < 0 || numbers.Distinct().Count() < rows.Count ? null
            : rows.Count == map.Size && numbers.Max() <= thinning * rows.Count ? Ranks(numbers)
            : rows.Count < map.Size && numbers.Min() >= rows.FirstIndex && numbers.Max() - rows.FirstIndex < map.Size
                ? Array.ConvertAll(numbers, number => number - rows.FirstIndex)
            : null;
    }
}
