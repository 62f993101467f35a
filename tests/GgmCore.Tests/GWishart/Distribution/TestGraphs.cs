using GgmCore.Graphs;

namespace GgmCore.Tests.GWishart.Distribution;

internal static class TestGraphs
{
    public static Graph Path(int size) => Graph.Of(size, (i, j) => j - i == 1);

    public static Graph Complete(int size) => Graph.Of(size, (_, _) => true);

    public static Graph Named(string name) =>
        name switch
        {
            "path" => Path(3),
            "cycle" => Examples.Cycle(5),
            "lattice" => GraphKinds.Lattice(12),
            "decomposable" => WithEdges(7, "06 02 26 25 56 45 46 14"),

            // Two cycles that share an edge, a triangle on one of them, and an island.
            "glued" => WithEdges(9, "08 38 35 05 36 16 17 57 02 28"),
            _ => throw new ArgumentException(name),
        };

    private static Graph WithEdges(int size, string edges) => Graph.Of(size, (i, j) => edges.Contains($"{i}{j}"));
}
