using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.MatrixVariate;

/// <summary>
/// Sufficient statistics, with which a sweep's cost does not depend on the number of replicates:
/// G[ab, cd] = sum of X_ac X_bd + X_bc X_ad over a &lt;= b and c &lt;= d. Then (X' K_R X)_cd is the sum of K_ab G[ab, cd],
/// with half weight where a = b, and likewise for the rows.
/// </summary>
internal sealed class ReplicateMoments : IScatterSource
{
    /// <summary>Up to this many cells the moments stay in the cache, and are quicker however few the replicates.</summary>
    private const int FewCells = 600;

    private readonly Matrix byRowPair,
        byColumnPair;

    public ReplicateMoments(MatrixData data, int[] replicates)
    {
        (int rows, int columns) = (data.Rows.Count, data.Columns.Count);
        Matrix products = CrossProducts.Of(replicates.Length, rows * columns, (k, cell) =>
            data.Scaled(replicates[k], cell / columns, cell % columns)
        );
        (int, int)[] rowPairs = [.. Pairs.WithDiagonal(rows)],
            columnPairs = [.. Pairs.WithDiagonal(columns)];
        byRowPair = Matrix.Of(rowPairs.Length, columnPairs.Length, (ab, cd) =>
        {
            ((int a, int b), (int c, int d)) = (rowPairs[ab], columnPairs[cd]);
            return products[(a * columns) + c, (b * columns) + d] + products[(b * columns) + c, (a * columns) + d];
        });
        byColumnPair = Matrix.Of(columnPairs.Length, rowPairs.Length, (cd, ab) => byRowPair[ab, cd]);
    }

    /// <summary>The moments have about a quarter of the cells' square, against the data's replicates times cells.</summary>
    public static bool AreWorthwhile(int replicates, long cells) =>
        cells <= 4L * replicates || (cells <= FewCells && replicates > 8);

    public void AddScatter(
        Side side,
        IPrecisionSampler other,
        ScatterWorkspace workspace,
        CancellationToken cancellation
    )
    {
        int count = 0;
        for (int b = 0, pair = 0; b < other.Graph.Size; b++)
        {
            for (int a = 0; a <= b; a++, pair++)
            {
                if (other.Precision[b, a] != 0)
                {
                    workspace.Indices[count] = pair;
                    workspace.Weights[count++] = other.Precision[b, a] * (a == b ? 0.5 : 1);
                }
            }
        }

        Span<double> packed = workspace.Packed.Row(0);
        var chosen = new ChosenRows(side == Side.Column ? byRowPair : byColumnPair, workspace.Indices);
        RowCombination.Sum(ref packed[0], new Strided(workspace.Weights), chosen, count, Kernels.Pad(packed.Length));
        for (int d = 0; d < workspace.Sums.Rows; d++)
        {
            Kernels.AddScaled(workspace.Sums.Row(d)[..(d + 1)], 1, packed[Pairs.Count(d + 1)..]);
        }
    }
}
