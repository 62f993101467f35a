using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>One group's K = T R T in one chain, with the scatter that it is drawn from.</summary>
/// <param name="edges">The pairs that are an edge. All groups have the same ones.</param>
/// <param name="df">The scatter's degrees of freedom.</param>
/// <param name="ridge">See <see cref="RowModel.Ridge"/>.</param>
internal sealed class GroupPrecision(Graph edges, double df, double ridge = 0) : IRowPrecision
{
    private readonly Matrix factor = new(edges.Size);

    public int Size => edges.Size;

    public double Df => df;

    /// <summary>R, whose entries are minus the partial correlations.</summary>
    public Matrix Unit { get; } = Matrix.Identity(edges.Size);

    /// <summary>The inverse of R. Its diagonal holds the variance inflation factors.</summary>
    public Matrix Inverse { get; } = Matrix.Identity(edges.Size);

    /// <summary>The diagonal of T.</summary>
    public double[] Scales { get; } = [.. Enumerable.Repeat(1.0, edges.Size)];

    public Matrix Scatter { get; } = new(edges.Size);

    public Graph Graph => edges;

    /// <summary>As of the last <see cref="Publish"/>, like the covariance.</summary>
    public Matrix Precision { get; } = Matrix.Identity(edges.Size);

    public Matrix Covariance { get; } = Matrix.Identity(edges.Size);

    /// <summary>Flat in the logarithm of every scale.</summary>
    public (double Shape, double Rate) PriorOfScale => (0, 0);

    public void Multiply(double factor)
    {
        Kernels.Scale(Scales, Math.Sqrt(factor));
        Publish();
    }

    public ColumnScalePrior PriorOfColumn(int column, ReadOnlySpan<double> stretches) =>
        new(0, ridge * Precision[column, column], 0);

    public void Stretch(Span<double> stretches)
    {
        SpanKernels.Multiply(Scales, Scales, SpanKernels.Invert(stretches), 1);
        Publish();
    }

    /// <summary>Has the rows redrawn, and takes their scatter.</summary>
    public void RedrawRows(RowChain rows, CancellationToken cancellation)
    {
        rows.Redraw(Scatter, cancellation);
        Scatter.AddToDiagonal(ridge);
    }

    /// <summary>
    /// The prior 1/t is the same in all units, so there is nothing to draw: any scales will do (Liu and Wu 1999). These give
    /// each variable the variance 1, which keeps the chain from drifting.
    /// </summary>
    public void RedrawScales(Span<double> factors, CancellationToken cancellation)
    {
        for (int i = 0; i < Size; i++)
        {
            double scale = Math.Sqrt(Inverse[i, i]);
            (factors[i], Scales[i]) = (scale / Scales[i], scale);
        }

        Publish();
    }

    /// <summary>Each t_i has the density t^(n - 1) exp(-U_ii t^2/2 - t sum over j != i of R_ij t_j U_ij).</summary>
    public void DrawScales(RandomStream random)
    {
        for (int i = 0; i < Size; i++)
        {
            Scales[i] = 0;
            Scales[i] = ModifiedHalfNormal.Draw(df, Scatter[i, i], Pull(i, Scales), random);
        }
    }

    /// <summary>The sum over j of R_ij U_ij times these weights.</summary>
    public double Pull(int i, ReadOnlySpan<double> weights)
    {
        Span<double> products = factor.Row(0);
        SpanKernels.Multiply(products, Unit.Row(i), weights, 1);
        return Kernels.Dot(products, Scatter.Row(i));
    }

    /// <summary>Computes the inverse anew. False, with the inverse unchanged, if R is not positive definite.</summary>
    public bool TryInvert()
    {
        factor.CopyFrom(Unit);
        if (!Cholesky.TryFactor(factor, Size))
        {
            return false;
        }

        Cholesky.Invert(factor, Size, Inverse);
        return true;
    }

    public void Invert()
    {
        if (!TryInvert())
        {
            throw Cholesky.Breakdown();
        }
    }

    /// <summary>Takes a K that was drawn elsewhere.</summary>
    public void Adopt(Matrix precision)
    {
        Span<double> reciprocals = factor.Row(0);
        for (int i = 0; i < Size; i++)
        {
            Scales[i] = Math.Sqrt(precision[i, i]);
            reciprocals[i] = 1 / Scales[i];
        }

        for (int i = 0; i < Size; i++)
        {
            SpanKernels.Multiply(Unit.Row(i), precision.Row(i), reciprocals, reciprocals[i]);
        }
    }

    /// <summary>Writes K and its inverse.</summary>
    public void Publish()
    {
        Span<double> reciprocals = factor.Row(0);
        for (int i = 0; i < Size; i++)
        {
            reciprocals[i] = 1 / Scales[i];
        }

        for (int i = 0; i < Size; i++)
        {
            SpanKernels.Multiply(Precision.Row(i), Unit.Row(i), Scales, Scales[i]);
            SpanKernels.Multiply(Covariance.Row(i), Inverse.Row(i), reciprocals, reciprocals[i]);
        }
    }

    /// <summary>The sum of the absolute partial correlations.</summary>
    public double Strength()
    {
        double sum = 0;
        for (int j = 1; j < Size; j++)
        {
            foreach (double entry in Unit.Row(j)[..j])
            {
                sum += Math.Abs(entry);
            }
        }

        return sum;
    }

    public void Transfer(Archive archive)
    {
        Unit.Transfer(archive, "unit_precision");
        archive.Field("scales", Scales);
        if (archive.IsRestoring)
        {
            Invert();
            Publish();
        }
    }
}
