namespace GgmCore.Maps.Matching;

/// <summary>One way to put the rows on the map.</summary>
/// <param name="Positions">Of each place on the map.</param>
/// <param name="How">For a message: "by position".</param>
internal sealed record Assignment(int[] Positions, string How)
{
    /// <summary>Whether it follows a column that only happens to hold the right numbers.</summary>
    public bool IsByColumn { get; init; }

    /// <summary>Whether it may be wrong even if it is the only assignment, so that the data should bear it out.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>What to tell the user if it is the only assignment.</summary>
    public (string Kind, string Text)? Remark { get; init; }

    /// <summary>A reason to distrust it that no data can remove.</summary>
    public string? Doubt { get; init; }

    public static Assignment ByPosition(RegionMap map, RowIdentity rows) =>
        new([.. Enumerable.Range(0, rows.Count)], "by position")
        {
            IsAssumed = true,
            Remark = (
                "by_position",
                map.Kind == MapKind.Unlabelled || (rows.Ids is not null && map.IsNumbered)
                    ? "The map has no ids, so its regions were matched with the rows by position."
                    : $"The rows have no ids, so they were matched with the map by position: the first is '{map.Ids[0]}'. "
                        + "Give `region` to match by id."
            ),
        };

    /// <summary>For a map that was made with the rows' old numbers, or else was made after they were sorted.</summary>
    public static Assignment ByRowNumbers(int[] positions, RowIdentity rows, bool mayBeOtherNumbers) =>
        new(positions, "by the numbers in their row names")
        {
            IsAssumed = true,
            Remark = ("ids", "Took the row names, which are numbers, for the map's ids. Give `region` to be sure."),
            Doubt =
                mayBeOtherNumbers && rows.WereReordered
                    ? "The row names show that the table was sorted and filtered. They were taken for the map's "
                        + "numbers, which is right only if the map was made before both."
                    : null,
        };
}

/// <summary>A map with all its regions, and the candidates that its ids leave open. The first is the default.</summary>
internal sealed record Candidates(RegionMap Map, Assignment[] All);
