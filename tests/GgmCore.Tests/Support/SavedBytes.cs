using GgmCore.Exchange;

namespace GgmCore.Tests.Support;

/// <summary>The saved format in memory.</summary>
public static class SavedBytes
{
    public static byte[] Encode(IReadOnlyDictionary<string, Value> values)
    {
        using var stream = new MemoryStream();
        ValueCodec.Write(values, stream);
        return stream.ToArray();
    }

    public static Dictionary<string, Value> Decode(byte[] bytes, string what)
    {
        using var stream = new MemoryStream(bytes);
        return ValueCodec.Read(stream, what);
    }
}
