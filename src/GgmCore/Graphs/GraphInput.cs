using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Graphs;

public static class GraphInput
{
    /// <summary>An adjacency matrix of zeros and ones, full or one triangle. Null if it was not given.</summary>
    public static Graph? Read(Inputs inputs, string name, Variables variables) =>
        SquareInput.ReadPairs(inputs, name, variables) is not Matrix matrix
            ? null
            : Graph.Of(variables.Count, (i, j) => matrix[i, j] switch
                {
                    0 => false,
                    1 => true,
                    double other => throw GgmException.Invalid(
                        $"`{name}` must hold only 0 and 1, but {variables.Entry(i, j)} is {other}."
                    ),
                });

    public static Value ToValue(this Graph graph)
    {
        int size = graph.Size;
        int[] cells = [.. Enumerable.Range(0, size * size).Select(at => graph.Has(at / size, at % size) ? 1 : 0)];
        return Value.Wholes(cells, size, size);
    }
}
