using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.MatrixVariate;

/// <summary>
/// Rows or columns that others determine. Their likelihood has no bound, and the prior does not bound the scale that
/// the two precisions share, so the chain would run away.
/// </summary>
internal static class CollinearLines
{
    public static void Refuse(MatrixModel model, int completeReplicates, CancellationToken cancellation)
    {
        MatrixData data = model.Data;
        Check(Side.Row, "rows", data.Rows, model.RowPrior.Edges, data.Columns.Count);
        Check(Side.Column, "columns", data.Columns, model.ColumnPrior.Edges, data.Rows.Count);

        void Check(Side side, string noun, Variables lines, EdgePrior edges, int across)
        {
            var independent = new GibbsSampler(
                new GraphPrior(3, Matrix.Identity(across), EdgePrior.Constant(across, 0))
            );
            var scatter = new ScatterWorkspace(lines.Count, across);
            model.CompleteReplicates!.AddScatter(side, independent, scatter, cancellation);
            CrossProducts.Mirror(scatter.Sums);
            double df = (double)Math.Min(completeReplicates, data.Df) * across;
            bool MayBeJoined(int[] set) =>
                Pairs.All(set.Length).All(at => edges.Probability(set[at.First], set[at.Second]) > 0);
            if (CollinearSets.InScatter(scatter.Sums, df).Find(MayBeJoined) is int[] found)
            {
                throw GgmException.Invalid(
                    $"The {noun} of `data` are collinear: {CollinearSets.Describe(found, lines)}. Leave one of them out."
                );
            }
        }
    }
}
