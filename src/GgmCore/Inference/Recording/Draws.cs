using System.Numerics;
using System.Runtime.InteropServices;
using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;
using GgmCore.Numerics;
using static GgmCore.Exchange.SparseWords;

namespace GgmCore.Inference.Recording;

/// <summary>The threads that a long computation may use, and how it is stopped.</summary>
public readonly record struct Effort(int Cores, CancellationToken Cancellation);

/// <summary>Sees one variable's draws that are not zero, and may overwrite the values.</summary>
public delegate void TraceVisitor(int variable, ReadOnlySpan<int> draws, Span<double> values, TraceAnalysis analysis);

/// <summary>All chains' <see cref="DrawLog"/>s of one quantity. Draw d is iteration d % Iterations of its chain.</summary>
public sealed class Draws
{
    private readonly ReadOnlyMemory<byte>[] logs;
    private readonly List<int> starts = [];
    private readonly int words;

    private Draws(int width, ReadOnlyMemory<byte>[] logs)
    {
        Width = width;
        this.logs = logs;
        words = MaskWords(width);
        int[] lengths = [.. logs.Select(FindStarts)];
        Iterations = lengths.Distinct().Count() == 1 ? lengths[0] : throw Damaged();
    }

    public int Width { get; }

    public int Iterations { get; }

    public int Chains => logs.Length;

    public int Count => starts.Count;

    public static string StoredName(string group, string name, int chain) => $"{group}stored.{name}_draws_{chain + 1}";

    /// <summary>Of one quantity in every chain.</summary>
    public static Draws Of(Recorder[] chains) =>
        new(chains[0].Quantity.Width, [.. chains.Select(chain => chain.Draws.Bytes)]);

    public static Draws Load(Inputs stored, string group, string name, int width) =>
        new(
            width,
            [
                .. Enumerable
                    .Range(0, int.MaxValue)
                    .Select(chain => stored.Bytes(StoredName(group, name, chain)))
                    .TakeWhile(log => log is not null)
                    .Select(log => log!.Value),
            ]
        );

    /// <summary>A bit for each variable, set where the draw is not zero.</summary>
    public ReadOnlySpan<ulong> Mask(int draw) => Row(draw)[..words];

    public int NonZeros(int draw) => PopCount(Mask(draw));

    public void Read(int draw, Span<double> values)
    {
        ReadOnlySpan<ulong> row = Row(draw);
        values[..Width].Clear();
        for (int word = 0, next = words; word < words; word++)
        {
            for (ulong rest = row[word]; rest != 0; rest &= rest - 1)
            {
                values[(word * 64) + BitOperations.TrailingZeroCount(rest)] = BitConverter.UInt64BitsToDouble(
                    row[next++]
                );
            }
        }
    }

    /// <summary>So many of the draws, or all, evenly spaced.</summary>
    public int[] Spaced(int most) =>
        [.. Enumerable.Range(0, Math.Min(Count, most)).Select(k => (int)((long)k * Count / Math.Min(Count, most)))];

    /// <summary>By variable, and then by draw.</summary>
    public double[][] Traces() => Traces(Width, Read);

    /// <summary>The same for some functions of a draw, in all the draws or in those given.</summary>
    public double[][] Traces(int width, DrawReader read, int[]? chosen = null)
    {
        chosen ??= Spaced(Count);
        double[][] traces = [.. Enumerable.Range(0, width).Select(_ => new double[chosen.Length])];
        double[] values = new double[width];
        foreach ((int at, int draw) in chosen.Index())
        {
            Crew.ThrowIfCancelled();
            read(draw, values);
            for (int k = 0; k < width; k++)
            {
                traces[k][at] = values[k];
            }
        }

        return traces;
    }

    /// <summary>Of some figure that each draw has.</summary>
    public TraceAnalysis Analyse(IEnumerable<double> trace)
    {
        var analysis = new TraceAnalysis(Iterations, Chains);
        analysis.Load([.. trace]);
        return analysis;
    }

    /// <summary>A summary of each variable.</summary>
    public T[] Summarise<T>(Effort effort, Func<TraceAnalysis, T> summary)
    {
        var summaries = new T[Width];
        ForEachVariable(effort, (k, positions, values, analysis) =>
        {
            analysis.Load(positions, values);
            summaries[k] = summary(analysis);
        });
        return summaries;
    }

    /// <summary>Visits the variables, several at once on different threads.</summary>
    public void ForEachVariable(Effort effort, TraceVisitor visit)
    {
        int parts = Math.Min(words, effort.Cores);
        Workers.For(
            parts,
            effort.Cores,
            (part, stop) =>
                Visit((int)((long)words * part / parts), (int)((long)words * (part + 1) / parts), visit, stop),
            effort.Cancellation
        );
    }

    private static GgmException Damaged() => GgmException.Invalid("The fit's stored draws are missing or damaged.");

    /// <summary>Transposes one word of the masks, 64 variables, at a time.</summary>
    private void Visit(int firstWord, int endWord, TraceVisitor visit, CancellationToken cancellation)
    {
        int lanes = Math.Min(64, Width);
        var analysis = new TraceAnalysis(Iterations, Chains);
        int[] cursors = [.. Enumerable.Range(0, Count).Select(draw => words + PopCount(Row(draw)[..firstWord]))];
        int[][] draws = [.. Enumerable.Range(0, lanes).Select(_ => new int[Count])];
        double[][] values = [.. Enumerable.Range(0, lanes).Select(_ => new double[Count])];
        int[] counts = new int[lanes];
        for (int word = firstWord; word < endWord; word++)
        {
            Array.Clear(counts);
            for (int draw = 0; draw < Count; draw++)
            {
                ReadOnlySpan<ulong> row = Row(draw);
                for (ulong rest = row[word]; rest != 0; rest &= rest - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(rest),
                        at = counts[lane]++;
                    (draws[lane][at], values[lane][at]) = (draw, BitConverter.UInt64BitsToDouble(row[cursors[draw]++]));
                }
            }

            for (int lane = 0; lane < Math.Min(lanes, Width - (word * 64)); lane++)
            {
                cancellation.ThrowIfCancellationRequested();
                visit(
                    (word * 64) + lane,
                    draws[lane].AsSpan(0, counts[lane]),
                    values[lane].AsSpan(0, counts[lane]),
                    analysis
                );
            }
        }
    }

    /// <summary>Readers count by one quantity's draws, and in a damaged fit another may have fewer.</summary>
    private ReadOnlySpan<ulong> Row(int draw) =>
        draw < Count ? MemoryMarshal.Cast<byte, ulong>(logs[draw / Iterations].Span)[starts[draw]..] : throw Damaged();

    private int FindStarts(ReadOnlyMemory<byte> log)
    {
        ReadOnlySpan<ulong> all = MemoryMarshal.Cast<byte, ulong>(log.Span);
        int count = 0,
            at = 0;
        for (; words > 0 && at + words <= all.Length; count++)
        {
            starts.Add(at);
            bool beyondWidth = Width % 64 != 0 && all[at + words - 1] >> Width != 0;
            at += beyondWidth ? throw Damaged() : words + PopCount(all.Slice(at, words));
        }

        return 8L * at == log.Length ? count : throw Damaged();
    }
}
