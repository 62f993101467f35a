namespace GgmCore.Models.Mcar.Data;

/// <summary>
/// The order of one outcome's cells and covariates. Entry k is node k's first row, or a stand-in if it has none.
/// Any further rows follow, sorted by node. A node's rows come in the order in which they are passed here.
/// </summary>
internal sealed class Entries
{
    /// <summary>By node: where its further entries start, and then their end.</summary>
    private readonly int[] repeatStarts;

    /// <param name="nodes">How many there are: see <see cref="McarData.Nodes"/>.</param>
    /// <param name="nodeOfRow">For every row of the data.</param>
    /// <param name="rows">Those that belong to the outcome.</param>
    public Entries(int nodes, int[] nodeOfRow, IEnumerable<int> rows)
    {
        ILookup<int, int> byNode = rows.ToLookup(row => nodeOfRow[row]);
        List<int> rowOf = [.. Enumerable.Range(0, nodes).Select(node => byNode[node].FirstOrDefault(-1))];
        repeatStarts = new int[nodes + 1];
        for (int node = 0; node < nodes; node++)
        {
            repeatStarts[node] = rowOf.Count;
            rowOf.AddRange(byNode[node].Skip(1));
        }

        repeatStarts[nodes] = rowOf.Count;
        RowOf = [.. rowOf];
        NodeOf = [.. rowOf.Select((row, entry) => entry < nodes ? entry : nodeOfRow[row])];
        AsGiven = new int[Count];
        for (int node = 0; node < nodes; node++)
        {
            foreach ((int entry, int place) in In(node).OrderBy(entry => RowOf[entry]).Zip(In(node)))
            {
                AsGiven[entry] = place;
            }
        }

        WithRow = [.. Enumerable.Range(0, Count).Where(entry => RowOf[entry] >= 0)];
    }

    /// <summary>-1 for a stand-in.</summary>
    public int[] RowOf { get; }

    public int[] NodeOf { get; }

    /// <summary>The entries that are no stand-ins.</summary>
    public int[] WithRow { get; }

    /// <summary>Each entry's number if a node's rows kept the data's order. A saved chain's sums are in that order.</summary>
    public int[] AsGiven { get; }

    public int Count => RowOf.Length;

    public int Nodes => repeatStarts.Length - 1;

    public bool HasRepeats => Count > Nodes;

    public IEnumerable<int> In(int node) =>
        Enumerable.Range(repeatStarts[node], repeatStarts[node + 1] - repeatStarts[node]).Prepend(node);

    public bool IsLike(Entries other) =>
        NodeOf.AsSpan().SequenceEqual(other.NodeOf) && WithRow.AsSpan().SequenceEqual(other.WithRow);

    /// <summary>Each entry's share of its node's weight. Where a node has none, its entries share alike.</summary>
    public double[] Shares(Func<int, double> weight)
    {
        double[] weights = [.. Enumerable.Range(0, Count).Select(weight)],
            totals = new double[Nodes];
        foreach ((int entry, int node) in NodeOf.Index())
        {
            totals[node] += weights[entry];
        }

        return
        [
            .. NodeOf.Select(
                (node, entry) =>
                    totals[node] > 0
                        ? weights[entry] / totals[node]
                        : 1.0 / (1 + repeatStarts[node + 1] - repeatStarts[node])
            ),
        ];
    }
}
