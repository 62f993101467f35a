using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs;

/// <summary>The named graphs that simulation studies use.</summary>
public static class GraphKinds
{
    /// <summary>The kind that the input `graph` names, with its options prob, bandwidth and clusters.</summary>
    public static Graph Read(Inputs inputs, int size, RandomStream random)
    {
        string kind = inputs.Choice("graph", "random", "cycle", "band", "star", "cluster", "scale-free", "lattice");
        RefuseOptionsOfOthers(inputs, kind);
        int bandwidth = inputs.Whole("bandwidth", 1) ?? 1;
        int clusters = kind == "cluster" ? inputs.Whole("clusters", 1, size) ?? Math.Max(2, size / 10) : 1;
        return kind switch
        {
            "cycle" => Graph.Of(size, (i, j) => j - i == 1 || j - i == size - 1),
            "band" => Graph.Of(size, (i, j) => j - i <= bandwidth),
            "star" => Graph.Of(size, (i, _) => i == 0),
            "scale-free" => ScaleFree(size, random),
            "lattice" => Lattice(size),
            _ => Clustered(size, clusters, ReadProbability(inputs), random),
        };
    }

    /// <summary>Refuses each option that does not belong to this kind.</summary>
    public static void RefuseOptionsOfOthers(Inputs inputs, string? kind)
    {
        (string, string[])[] owners =
        [
            ("prob", ["random", "cluster"]),
            ("bandwidth", ["band"]),
            ("clusters", ["cluster"]),
        ];
        foreach ((string option, string[] kinds) in owners.Where(owner => !owner.Item2.Contains(kind)))
        {
            inputs.Refuse(option, $"it applies when `graph` is {Wording.List(kinds, conjunction: "or")}");
        }
    }

    /// <summary>As square a grid as can be, filled by rows. The last row may be short.</summary>
    public static Graph Lattice(int size)
    {
        int width = (int)Math.Ceiling(Math.Sqrt(size));
        return Graph.Of(size, (i, j) => j - i == width || (j - i == 1 && j % width != 0));
    }

    private static double? ReadProbability(Inputs inputs) =>
        inputs.Number("prob") is (< 0 or > 1) and double given
            ? throw GgmException.Invalid($"`prob` must be a probability from 0 to 1, was {given}.")
            : inputs.Number("prob");

    // Independent edges within runs of nodes. By default a node has three neighbours, or half its cluster if fewer.
    private static Graph Clustered(int size, int clusters, double? probability, RandomStream random)
    {
        double others = Math.Max(((double)size / clusters) - 1, 1),
            chance = probability ?? Math.Min(0.5, 3 / others);
        return Graph.Of(size, (i, j) => i * clusters / size == j * clusters / size && random.Uniform() < chance);
    }

    // Barabasi and Albert's tree: each new node joins an old one, chosen in proportion to its degree.
    private static Graph ScaleFree(int size, RandomStream random)
    {
        var graph = new Graph(size);
        List<int> ends = [];
        for (int node = 1; node < size; node++)
        {
            int chosen = node == 1 ? 0 : ends[random.Next(ends.Count)];
            graph.Set(node, chosen, true);
            ends.AddRange(node, chosen);
        }

        return graph;
    }
}
