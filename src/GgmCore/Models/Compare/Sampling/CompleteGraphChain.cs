using GgmCore.Graphs;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>One group alone, on the complete graph and under Jeffreys' prior, which shrinks no edge.</summary>
internal sealed class CompleteGraphChain
{
    /// <summary>
    /// Where ties or gaps hide values, that prior inflates the edges and may drift to a singular matrix. A ridge of this
    /// many rows for each variable, times the share that is hidden, offsets it for binary columns.
    /// </summary>
    private const double RowsPerVariable = 0.25;

    private readonly RandomStream random;
    private readonly GroupPrecision state;
    private readonly RowChain rows;
    private readonly WishartSampler wishart;
    private readonly Matrix draw;
    private readonly bool isFixed;

    /// <summary>Each column's sum of squares gains this share.</summary>
    private readonly double[] ridges;

    public CompleteGraphChain(RowModel model, int size, RandomStream random)
    {
        this.random = random;
        state = new GroupPrecision(Graph.Of(size, (_, _) => true), model.Source.Df, model.Ridge);
        rows = new RowChain(model, state, random);
        (wishart, draw, isFixed) = (new WishartSampler(size), new Matrix(size), model.Source.IsFixed);
        ridges = [.. model.Source.RevealedShares.Select(share => RowsPerVariable * size * (1 - share) / state.Df)];
        state.RedrawRows(rows, default);
    }

    /// <summary>Its entries are minus the partial correlations.</summary>
    public Matrix Unit => state.Unit;

    public void Sweep(CancellationToken cancellation)
    {
        draw.CopyFrom(state.Scatter);
        for (int i = 0; i < ridges.Length; i++)
        {
            draw[i, i] *= 1 + ridges[i];
        }

        wishart.Draw(state.Df, draw, draw, random);
        state.Adopt(draw);
        if (!isFixed)
        {
            state.Invert();
            state.Publish();
            rows.DrawMean();
            state.RedrawRows(rows, cancellation);
        }
    }
}
