namespace GgmCore.Maps;

/// <summary>Finds an id among distinct ids: as it is spelled, or else as the only spelling of its number.</summary>
public sealed class IdIndex
{
    private readonly Dictionary<string, int> exact = [],
        plain = [];

    public IdIndex(string[] ids)
    {
        foreach ((int position, string id) in ids.Index())
        {
            exact[id] = position;
            string key = RegionIds.Plain(id);
            plain[key] = plain.ContainsKey(key) ? -1 : position;
        }
    }

    /// <summary>The id's position, or -1.</summary>
    public int Find(string id) =>
        exact.TryGetValue(id, out int position) ? position : plain.GetValueOrDefault(RegionIds.Plain(id), -1);

    /// <summary>The position of each id, or null unless every one has a position of its own.</summary>
    public int[]? FindEach(string[] ids)
    {
        int[] positions = Array.ConvertAll(ids, Find);
        return positions.Contains(-1) || positions.Distinct().Count() < ids.Length ? null : positions;
    }
}
