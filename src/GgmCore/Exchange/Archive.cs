namespace GgmCore.Exchange;

/// <summary>
/// Saves or restores state as named arrays. One method lists an object's fields for both directions, so the two
/// cannot drift apart. The names are part of the saved format.
/// </summary>
public sealed class Archive
{
    private readonly Dictionary<string, Value> fields;
    private readonly string prefix;

    private Archive(Dictionary<string, Value> fields, string prefix, bool isRestoring) =>
        (this.fields, this.prefix, IsRestoring) = (fields, prefix, isRestoring);

    public bool IsRestoring { get; }

    public static Archive SavingTo(Dictionary<string, Value> fields) => new(fields, "", false);

    public static Archive RestoringFrom(Dictionary<string, Value> fields) => new(fields, "", true);

    public Archive Group(string name) => new(fields, $"{prefix}{name}.", IsRestoring);

    /// <summary>An array whose length the restoring object already knows.</summary>
    public void Field<T>(string name, Span<T> items)
        where T : unmanaged
    {
        Span<byte> bytes = System.Runtime.InteropServices.MemoryMarshal.AsBytes(items);
        if (!IsRestoring)
        {
            fields.Add(prefix + name, Value.Bytes(bytes.ToArray(), bytes.Length));
        }
        else if (fields.GetValueOrDefault(prefix + name) is { Items: byte[] saved } && saved.Length == bytes.Length)
        {
            saved.CopyTo(bytes);
        }
        else
        {
            throw GgmException.Invalid($"The saved state is damaged: `{prefix}{name}` is missing or has a wrong size.");
        }
    }

    public void Field<T>(string name, T[] items)
        where T : unmanaged => Field(name, items.AsSpan());

    public void Field<T>(string name, ref T item)
        where T : unmanaged => Field(name, new Span<T>(ref item));
}
