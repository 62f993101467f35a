using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace GgmCore.Exchange;

/// <summary>Named arrays as bytes: the one container of everything that is saved. docs/formats.md gives the layout.</summary>
public static class ValueCodec
{
    public const int FormatVersion = 2;

    private const int ChecksumSize = sizeof(ulong);

    private static ReadOnlySpan<byte> Signature => "GGMNATIV"u8;

    public static void Write(IReadOnlyDictionary<string, Value> values, Stream stream)
    {
        var hash = new XxHash3();
        void Emit(ReadOnlySpan<byte> bytes)
        {
            hash.Append(bytes);
            stream.Write(bytes);
        }

        Emit([.. Signature, .. BitConverter.GetBytes(FormatVersion), .. BitConverter.GetBytes(values.Count)]);
        WriteEntries(values, Emit);
        stream.Write(BitConverter.GetBytes(hash.GetCurrentHashAsUInt64()));
    }

    /// <summary>The bytes that <see cref="Write"/> would write.</summary>
    public static long Length(IReadOnlyDictionary<string, Value> values)
    {
        long length = Signature.Length + (2 * sizeof(int)) + ChecksumSize;
        WriteEntries(values, bytes => length += bytes.Length);
        return length;
    }

    /// <summary>The hash of the entries as they would be written, as 8 bytes. Saved fits hold it, so it never changes.</summary>
    public static Value Fingerprint(IReadOnlyDictionary<string, Value> values)
    {
        var hash = new XxHash3();
        WriteEntries(values, hash.Append);
        return Value.Bytes(BitConverter.GetBytes(hash.GetCurrentHashAsUInt64()), ChecksumSize);
    }

    /// <summary>Reads a stream that can seek. <paramref name="what"/> begins the message if it is refused.</summary>
    public static Dictionary<string, Value> Read(Stream stream, string what)
    {
        using var reader = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        int header = Signature.Length + sizeof(int);
        if (stream.Length < header + ChecksumSize || !Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
        {
            throw GgmException.Invalid($"{what} is damaged, or was not written by GgmNative.");
        }

        RequireKnownVersion(reader.ReadInt32(), what);
        if (Checksum(stream, stream.Length - ChecksumSize) != reader.ReadUInt64())
        {
            throw GgmException.Invalid($"{what} is damaged: its checksum does not match.");
        }

        stream.Position = header;
        return Enumerable.Range(0, reader.ReadInt32()).ToDictionary(_ => reader.ReadString(), _ => ReadValue(reader));
    }

    public static void RequireKnownVersion(int version, string what)
    {
        if (version is < 1 or > FormatVersion)
        {
            throw GgmException.Invalid(
                $"{what} has format version {version}, and this GgmNative reads up to {FormatVersion}. Upgrade it."
            );
        }
    }

    /// <summary>The same for the stored part of a fit, or of one group of its results.</summary>
    public static void RequireKnownVersion(Inputs stored, string group = "") =>
        RequireKnownVersion(stored.Whole($"{group}stored.format_version", 0) ?? 0, "The fit");

    private static void WriteEntries(IReadOnlyDictionary<string, Value> values, Action<ReadOnlySpan<byte>> emit)
    {
        using var head = new MemoryStream();
        using var writer = new BinaryWriter(head);
        foreach ((string name, Value value) in values.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            head.SetLength(0);
            writer.Write(name);
            writer.Write((byte)value.Kind);
            writer.Write((byte)value.Shape.Length);
            writer.Write(MemoryMarshal.AsBytes(value.Shape.AsSpan()));
            Array.ForEach(value.Items as string[] ?? [], writer.Write);
            emit(head.GetBuffer().AsSpan(0, (int)head.Length));
            ForEachBlock(value, block => emit(block));
        }
    }

    private static Value ReadValue(BinaryReader reader)
    {
        var kind = (ValueKind)reader.ReadByte();
        int[] shape = [.. Enumerable.Range(0, reader.ReadByte()).Select(_ => reader.ReadInt32())];
        int length = shape.Aggregate(1, (product, extent) => checked(product * extent));
        var value = new Value(
            kind,
            shape,
            kind switch
            {
                ValueKind.Real => new double[length],
                ValueKind.Bytes => new byte[length],
                ValueKind.Text => Enumerable.Range(0, length).Select(_ => reader.ReadString()).ToArray(),
                _ => new int[length],
            }
        );
        ForEachBlock(value, reader.BaseStream.ReadExactly);
        return value;
    }

    /// <summary>The bytes of a numeric array, in blocks, since a span holds at most 2 GB.</summary>
    private static void ForEachBlock(Value value, Action<Span<byte>> visit)
    {
        for (int start = 0, count; start < value.Length; start += count)
        {
            count = Math.Min(1 << 24, value.Length - start);
            visit(
                value.Items switch
                {
                    double[] reals => MemoryMarshal.AsBytes(reals.AsSpan(start, count)),
                    int[] wholes => MemoryMarshal.AsBytes(wholes.AsSpan(start, count)),
                    byte[] bytes => bytes.AsSpan(start, count),
                    _ => [],
                }
            );
        }
    }

    /// <summary>Hashes the first bytes of the stream, and leaves its position after them.</summary>
    private static ulong Checksum(Stream stream, long length)
    {
        var hash = new XxHash3();
        byte[] buffer = new byte[1 << 16];
        stream.Position = 0;
        while (stream.Position < length)
        {
            Span<byte> part = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - stream.Position));
            stream.ReadExactly(part);
            hash.Append(part);
        }

        return hash.GetCurrentHashAsUInt64();
    }
}
