using GgmCore.Graphs;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.GWishart.Lattice;

/// <summary>
/// The fixed plan of one elimination. A block of a sparse matrix and up to two messages are added together, some nodes
/// are eliminated, and the change on the kept nodes is the new message. Messages hold their upper triangles.
/// </summary>
internal sealed class Front
{
    private readonly (int Row, int Column, int Entry)[] entries;
    private readonly int[] firstPlaces, secondPlaces;

    /// <summary>The last two lists are the nodes of the two messages. All lists are in rising order.</summary>
    public Front(SparseGraph graph, int[] nodes, int[] kept, int[] first, int[] second)
    {
        (Eliminated, Kept) = ([.. nodes.Except(kept)], kept);
        KeptStart = Pad(Eliminated.Length);
        (firstPlaces, secondPlaces) = (Array.ConvertAll(first, Place), Array.ConvertAll(second, Place));
        List<(int, int, int)> found = [];
        foreach ((int row, int node) in Eliminated.Index())
        {
            found.Add((row, row, node));
            for (int k = 0; k < graph.Degree(node); k++)
            {
                if (Place(graph.Neighbours(node)[k]) is int column && column > row)
                {
                    found.Add((row, column, graph.Size + graph.IncidentEdges(node)[k]));
                }
            }
        }

        entries = [.. found];
    }

    public int[] Eliminated { get; }

    public int[] Kept { get; }

    /// <summary>The kept nodes follow the eliminated ones in the workspace, from a whole vector on.</summary>
    public int KeptStart { get; }

    public int Width => KeptStart + Kept.Length;

    /// <summary>Where each entry of the sparse matrix stands in the workspace's upper triangle.</summary>
    public ReadOnlySpan<(int Row, int Column, int Entry)> Entries => entries;

    /// <summary>Leaves U and U'^-1 B in the first rows of the workspace, where U'U is the eliminated block.</summary>
    public void Factor(double[] values, Matrix? first, Matrix? second, Matrix work)
    {
        int width = Pad(Width);
        for (int row = 0; row < Width; row++)
        {
            work.Row(row)[(row & -Lanes)..width].Clear();
        }

        Add(first, firstPlaces, work);
        Add(second, secondPlaces, work);
        foreach ((int row, int column, int entry) in entries)
        {
            work[row, column] += values[entry];
        }

        if (!Cholesky.TryEliminate(work, Eliminated.Length, Width))
        {
            throw Cholesky.Breakdown();
        }
    }

    /// <summary>After <see cref="Factor"/>: the messages' own part on the kept nodes, minus B' (U'U)^-1 B.</summary>
    public void WriteMessage(Matrix work, Matrix message)
    {
        for (int row = 0; row < Kept.Length; row++)
        {
            int start = row & -Lanes;
            RowCombination.Subtract(
                ref message[row, start],
                ref work[KeptStart + row, KeptStart + start],
                1,
                work.From(0, KeptStart + row),
                work.From(0, KeptStart + start),
                Eliminated.Length,
                Pad(Kept.Length) - start);
        }
    }

    private static void Add(Matrix? message, int[] places, Matrix work)
    {
        for (int i = 0; i < places.Length; i++)
        {
            ReadOnlySpan<double> source = message!.Row(i);
            int row = places[i];
            Span<double> target = work.Row(row);
            Strided mirrored = work.From(0, row);
            for (int j = i; j < places.Length; j++)
            {
                int column = places[j];
                if (column >= row)
                {
                    target[column] += source[j];
                }
                else
                {
                    mirrored[column] += source[j];
                }
            }
        }
    }

    private int Place(int node) => Array.BinarySearch(Kept, node) is >= 0 and int at
        ? KeptStart + at
        : Array.BinarySearch(Eliminated, node);
}
