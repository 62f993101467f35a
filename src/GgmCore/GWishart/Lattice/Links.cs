using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Link = (int From, int To);

namespace GgmCore.GWishart.Lattice;

/// <summary>
/// Where the nodes that two lists share stand in each. The lists follow one order, so an upper triangle goes to an
/// upper triangle. What lies below a diagonal means nothing, and may be written to.
/// </summary>
internal readonly struct Links
{
    private readonly Link[] links;

    /// <summary>Where each run ends: up to a vector of links that are consecutive in both lists.</summary>
    private readonly int[] runEnds;

    public Links(int[] from, Dictionary<int, int> to)
    {
        links = [.. from.Index().Where(each => to.ContainsKey(each.Item)).Select(each => (each.Index, to[each.Item]))];
        List<int> ends = [];
        for (int start = 0, end = 1; end <= links.Length; end++)
        {
            int length = end - start;
            if (
                end == links.Length
                || length == Lanes
                || links[end] != (links[start].From + length, links[start].To + length)
            )
            {
                ends.Add(start = end);
            }
        }

        runEnds = [.. ends];
    }

    /// <summary>Adds the source's block among these nodes to the target's.</summary>
    public void AddTriangle(Matrix source, Matrix target)
    {
        int start = 0;
        foreach (int end in runEnds)
        {
            AddRun(
                source.From(0, links[start].From),
                target.From(0, links[start].To),
                links.AsSpan(0, end),
                end - start
            );
            start = end;
        }
    }

    /// <summary>Adds the source's block between these nodes, as columns, and others.</summary>
    public void AddBlock(Links rows, Matrix source, Matrix target, int firstColumn)
    {
        int start = 0,
            above = 0;
        foreach (int end in runEnds)
        {
            (int from, int to) = links[start];
            while (above < rows.links.Length && rows.links[above].From < from)
            {
                above++;
            }

            Strided mirrored = source.From(from, 0),
                columns = target.From(0, firstColumn + to);
            AddRun(source.From(0, from), columns, rows.links.AsSpan(0, above), end - start);
            foreach (ref readonly Link row in rows.links.AsSpan(above))
            {
                for (int k = 0; k < end - start; k++)
                {
                    Unsafe.Add(ref columns[row.To], k) += Unsafe.Add(ref mirrored[k], row.From);
                }
            }

            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRun(Strided source, Strided target, ReadOnlySpan<Link> rows, int length)
    {
        Vector512<double> used = Vector512.LessThan(Vector512<double>.Indices, Vector512.Create((double)length));
        foreach (ref readonly Link row in rows)
        {
            (Load(ref target[row.To], 0) + (Load(ref source[row.From], 0) & used)).StoreUnsafe(ref target[row.To]);
        }
    }
}
