namespace GgmCore.Exchange;

/// <summary>Groups within a flat list of named arrays.</summary>
public static class NamedValues
{
    /// <summary>The values whose names begin with the prefix, without it.</summary>
    public static Dictionary<string, Value> Under(this IReadOnlyDictionary<string, Value> values, string prefix) =>
        values
            .Where(entry => entry.Key.StartsWith(prefix, StringComparison.Ordinal))
            .ToDictionary(entry => entry.Key[prefix.Length..], entry => entry.Value);

    public static IEnumerable<KeyValuePair<string, Value>> Prefixed(
        this IReadOnlyDictionary<string, Value> values,
        string prefix
    ) => values.Select(entry => KeyValuePair.Create(prefix + entry.Key, entry.Value));

    /// <summary>In the order of their names, which does not depend on how the values came about.</summary>
    public static void AddSorted(this Results results, IEnumerable<KeyValuePair<string, Value>> values)
    {
        foreach ((string name, Value value) in values.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            results.Add(name, value);
        }
    }

    /// <summary>The kernels trust a restored state, so an edited one must never reach them.</summary>
    public static void RequireIn(
        this Value checksum,
        IReadOnlyDictionary<string, Value> stored,
        string name,
        string what
    )
    {
        if (stored.GetValueOrDefault(name)?.Items is not byte[] saved || !saved.SequenceEqual((byte[])checksum.Items))
        {
            throw Damaged(what);
        }
    }

    public static GgmException Damaged(string what, string part = "some of its `stored` part") =>
        GgmException.Invalid($"{what} is damaged: {part} is missing or has been changed.");
}
