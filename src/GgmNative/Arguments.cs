using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using GgmCore.Exchange;

namespace GgmNative;

/// <summary>Checks what a C caller passed, and copies it into managed memory.</summary>
internal static unsafe class Arguments
{
    public static void Require(void* pointer, string name)
    {
        if (pointer is null)
        {
            throw Misuse($"`{name}` must not be a null pointer.");
        }
    }

    public static string ReadText(byte* text, string name)
    {
        Require(text, name);
        ReadOnlySpan<byte> bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);
        string decoded = Encoding.UTF8.GetString(bytes);
        return Utf8.IsValid(bytes) ? decoded : throw Invalid($"`{name}` must be UTF-8 text, was \"{decoded}\".");
    }

    public static Value ReadValue(string name, int type, int rank, long* shape, void* values)
    {
        var kind = (ValueKind)type;
        if (kind is < ValueKind.Real or > ValueKind.Bytes)
        {
            throw Misuse($"The type of `{name}` must be a ggm_type, from 1 to {(int)ValueKind.Bytes}, was {type}.");
        }

        int[] extents = ReadShape(name, rank, shape);
        int length = extents.Aggregate(1, (product, extent) => product * extent);
        if (length > 0 && values is null)
        {
            throw Misuse($"The values of `{name}` must not be a null pointer.");
        }

        return new Value(
            kind,
            extents,
            kind switch
            {
                ValueKind.Real => new ReadOnlySpan<double>(values, length).ToArray(),
                ValueKind.Whole => new ReadOnlySpan<int>(values, length).ToArray(),
                ValueKind.Flag => ReadFlags(name, new ReadOnlySpan<int>(values, length)),
                ValueKind.Text => ReadTexts(name, (byte**)values, length),
                _ => new ReadOnlySpan<byte>(values, length).ToArray(),
            }
        );
    }

    private static int[] ReadShape(string name, int rank, long* shape)
    {
        if (rank is < 0 or > ArrayView.MaxRank)
        {
            throw Misuse($"The rank of `{name}` must be from 0 to {ArrayView.MaxRank}, was {rank}.");
        }

        if (rank > 0 && shape is null)
        {
            throw Misuse($"The shape of `{name}` must not be a null pointer, since its rank is {rank}.");
        }

        long[] extents = new ReadOnlySpan<long>(shape, rank).ToArray();
        if (extents.Any(extent => extent < 0))
        {
            throw Misuse($"The shape of `{name}` must not be negative, was [{string.Join(", ", extents)}].");
        }

        // An empty axis counts as 1, so that no product of the other axes can overflow later.
        if (extents.Aggregate(1.0, (product, extent) => product * Math.Max(extent, 1)) > Array.MaxLength)
        {
            throw Invalid(
                $"`{name}` may hold at most {Array.MaxLength} values, but has shape [{string.Join(", ", extents)}]."
            );
        }

        return Array.ConvertAll(extents, extent => (int)extent);
    }

    private static int[] ReadFlags(string name, ReadOnlySpan<int> flags)
    {
        int wrong = flags.IndexOfAnyExcept(0, 1);
        return wrong < 0 ? flags.ToArray() : throw Invalid($"`{name}[{wrong}]` must be 0 or 1, was {flags[wrong]}.");
    }

    private static string[] ReadTexts(string name, byte** texts, int length)
    {
        string[] strings = new string[length];
        for (int i = 0; i < length; i++)
        {
            strings[i] = ReadText(texts[i], $"{name}[{i}]");
        }

        return strings;
    }

    private static GgmException Invalid(string message) => new(FailureKind.InvalidInput, message);

    private static GgmException Misuse(string message) => new(FailureKind.Misuse, message);
}
