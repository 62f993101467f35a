using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Adaptive;

/// <summary>The saved form of a sparse state's graph, sizes and K, which has nothing for a pair without an edge.</summary>
internal static class ListedEdges
{
    public static void Transfer(AdaptiveState state, Archive archive)
    {
        (int First, int Second)[] edges = [.. state.Graph.Edges];
        (int count, int possible) = (edges.Length, Pairs.Count(state.Size));
        int[] pairs = Array.ConvertAll(edges, at => Pairs.Index(at.First, at.Second));
        double[] entries = Array.ConvertAll(edges, at => state.Precision[at.First, at.Second]),
            diagonal = [.. Enumerable.Range(0, state.Size).Select(j => state.Precision[j, j])];
        byte[] sizes = Array.ConvertAll(pairs, pair => (byte)state.Sizes[pair]);
        archive.Field("edge_count", ref count);
        if (archive.IsRestoring)
        {
            (pairs, entries, sizes) =
                (uint)count <= possible ? (new int[count], new double[count], new byte[count]) : throw Damaged();
        }

        archive.Field("edge_pairs", pairs);
        archive.Field("edge_entries", entries);
        archive.Field("edge_sizes", sizes);
        archive.Field("diagonal", diagonal);
        state.Sizes.TransferShares(archive);
        if (!archive.IsRestoring)
        {
            return;
        }

        Array.ForEach(edges, at => state.SetEdge(at.First, at.Second, SizeMixture.None, 0));
        foreach ((int k, int pair) in pairs.Index())
        {
            (int i, int j) =
                (uint)pair < possible && sizes[k] < state.Sizes.Shares.Length ? Pairs.At(pair) : throw Damaged();
            state.SetEdge(i, j, sizes[k], entries[k]);
        }

        foreach ((int j, double entry) in diagonal.Index())
        {
            state.Precision.SetSymmetric(j, j, entry);
        }
    }

    private static GgmException Damaged() => NamedValues.Damaged("The saved state", "its list of edges");
}
