using System.Text;
using System.Text.Unicode;
using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Maps;

/// <summary>A line that is neither blank nor a comment, trimmed, with its number from 1.</summary>
internal readonly record struct MapLine(int Number, string Text);

/// <summary>The text of a neighbour file: the one place that knows encodings and line ends.</summary>
internal sealed class MapText(string path, string text)
{
    public string Extension => Path.GetExtension(path).ToLowerInvariant();

    public IEnumerable<MapLine> Lines
    {
        get
        {
            using var reader = new StringReader(text);
            bool hasBegun = false;
            for (int number = 1; reader.ReadLine() is string line; number++)
            {
                Crew.ThrowIfCancelled();

                // Further down, #7 is an id.
                string trimmed = line.Trim();
                if (trimmed is [not '#', ..] || (hasBegun && trimmed is ['#', not (' ' or '\t' or '#'), ..]))
                {
                    hasBegun = true;

                    // A leading tab may stand for an empty field.
                    yield return new MapLine(number, line[0] == '\t' ? '\t' + trimmed : trimmed);
                }
            }
        }
    }

    /// <summary>A fit keeps the file's content and extension, so that it outlives the file and does not depend on its place.</summary>
    public static MapText Load(string path, Request request)
    {
        byte[] content = request.Inputs.Bytes("neighbours.content")?.ToArray() ?? ReadBytes(path).ToArray();
        request.Substitutes["neighbours"] = Value.Text($"neighbours{Path.GetExtension(path).ToLowerInvariant()}");
        request.Substitutes["neighbours.content"] = Value.Bytes(content, content.Length);
        return FromBytes(path, content, request);
    }

    public static MapText FromBytes(string path, byte[] bytes, Request request)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), WithoutMark(bytes));

        // Joined files keep a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
        string text = reader.ReadToEnd().Replace("\uFEFF", "").TrimEnd('\u001A', '\0');
        if (text.AsSpan().ContainsAnyInRange('\0', '\b'))
        {
            throw GgmException.Invalid(
                $"The neighbour file '{path}' is not text. Unpack an archive first; read a shapefile with sf or "
                    + "GeoPandas and pass the polygons; save a spreadsheet as CSV."
            );
        }

        if (reader.CurrentEncoding.IsSingleByte)
        {
            request.Results.Tell("encoding", "The neighbour file is not UTF-8, so it was read as Windows-1252.");
        }

        return new MapText(path, text);
    }

    public GgmException Fault(string problem) =>
        GgmException.Invalid($"Cannot read the neighbour file '{path}': {problem}.");

    public GgmException Fault(int line, string problem) => Fault($"on line {line}, {problem}");

    /// <summary>A piece of the file for a message, cut short if it is long.</summary>
    public static string Quote(string piece) => piece.Length <= 40 ? $"'{piece}'" : $"'{piece[..40]}...'";

    /// <summary>The encoding of a file without a byte-order mark.</summary>
    private static Encoding WithoutMark(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

    private static ReadOnlySpan<byte> ReadBytes(string path)
    {
        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "is a folder" : "does not exist";
            throw new GgmException(FailureKind.File, $"The neighbour file '{path}' {problem}.");
        }

        // A pipe has no length, so the limit is also checked while reading.
        using FileStream file = File.OpenRead(path);
        using var content = new MemoryStream();
        byte[] block = new byte[1 << 16];
        long declared = file.CanSeek ? file.Length : 0;
        while (file.Read(block) is > 0 and int count)
        {
            content.Write(block, 0, count);
            if (Math.Max(declared, content.Length) > MapLimits.MostFileBytes)
            {
                throw GgmException.Invalid(
                    $"The neighbour file '{path}' is larger than the limit of {MapLimits.MostFileBytes / 1e6} MB."
                );
            }
        }

        MemoryLimit.Require(30.0 * content.Length, $"Reading '{path}'", "Use a smaller map.");
        return content.GetBuffer().AsSpan(0, (int)content.Length);
    }
}
