using GgmCore.Exchange;
using GgmCore.Inference;
using GgmCore.Inference.Recording;
using GgmCore.Models.Tables;
using GgmCore.Numerics;

namespace GgmCore.Models.Incomplete;

/// <summary>Draws the missing cells given K and the mean, and then the graph, K and the mean given the filled rows.</summary>
internal sealed class IncompleteChain : IChain
{
    private readonly IncompleteModel model;
    private readonly RandomStream random;
    private readonly PrecisionAndMean parameters;
    private readonly Matrix block,
        factor;
    private readonly double[] mean,
        pull,
        draw;

    /// <summary>The missing cells, in the data's units.</summary>
    private readonly double[] imputed;

    public IncompleteChain(IncompleteModel model, RandomStream random)
    {
        int size = model.Prior.Size;
        (this.model, this.random) = (model, random);
        parameters = new PrecisionAndMean(
            model.Prior,
            model.Sampler,
            model.Data.Informative,
            model.Mean is not null,
            random
        );
        (block, factor) = (new Matrix(RowProducts.RowsPerBlock, size), new Matrix(size));
        (mean, pull, draw, imputed) = (
            new double[size],
            new double[size],
            new double[size],
            new double[model.Missing.Count]
        );
        Recorders =
        [
            new GraphRecorder(model.Graph, parameters.Sampler, values => model.Factors.CopyTo(values)),
            new VectorRecorder(model.Missing.Quantity, values => imputed.CopyTo(values)),
            .. model.Mean is null ? [] : new[] { new VectorRecorder(model.Mean, ReadMean) },
        ];
    }

    public IReadOnlyList<Recorder> Recorders { get; }

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        if (parameters.WantsNewRows)
        {
            Impute(cancellation);
        }

        parameters.Update(cancellation);
        if (model.Mean is not null)
        {
            parameters.DrawMean(mean);
        }
    }

    public void Transfer(Archive archive)
    {
        parameters.Transfer(archive);
        archive.Field("mean", mean);
        archive.Field("imputed", imputed);
    }

    private void ReadMean(Span<double> values)
    {
        for (int column = 0; column < mean.Length; column++)
        {
            values[column] = model.InDataUnits(column, mean[column]);
        }
    }

    private void Impute(CancellationToken cancellation)
    {
        IncompleteRows data = model.Data;
        parameters.Products.CopyFrom(data.Complete.Products);
        data.Complete.Sums.CopyTo(parameters.Sums, 0);
        for (int column = 0; column < mean.Length; column++)
        {
            pull[column] = Kernels.Dot(parameters.Sampler.Precision.Row(column), mean);
        }

        ReadOnlySpan<int> factored = [];
        int filled = 0;
        for (int k = 0; k < data.Rows.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> columns = model.Missing.ColumnsOf(data.Rows[k]);
            if (!columns.SequenceEqual(factored))
            {
                Factor(factored = columns);
            }

            data.Cells(k).CopyTo(block.Row(filled));
            Fill(block.Row(filled), columns, imputed.AsSpan(model.Missing.FirstOfRow[data.Rows[k]]));

            // An empty row says nothing of the parameters. Counting its draws would only slow the chain.
            if (columns.Length < mean.Length)
            {
                Kernels.AddScaled(parameters.Sums, 1, block.Row(filled++));
            }

            if (filled == block.Rows || k == data.Rows.Length - 1)
            {
                CrossProducts.AddLower(parameters.Products, block, block, filled);
                filled = 0;
            }
        }

        parameters.Absorb();
    }

    private void Factor(ReadOnlySpan<int> columns)
    {
        for (int a = 0; a < columns.Length; a++)
        {
            ReadOnlySpan<double> source = parameters.Sampler.Precision.Row(columns[a]);
            Span<double> target = factor.Row(a);
            for (int b = a; b < columns.Length; b++)
            {
                target[b] = source[columns[b]];
            }
        }

        Cholesky.Factor(factor, columns.Length);
    }

    /// <summary>With m missing and o observed, y[m] ~ Normal(K[m,m]^-1 ((K mean)[m] - K[m,o] y[o]), K[m,m]^-1).</summary>
    private void Fill(Span<double> row, ReadOnlySpan<int> columns, Span<double> reported)
    {
        Span<double> y = draw.AsSpan(0, columns.Length);
        foreach (int column in columns)
        {
            row[column] = 0;
        }

        for (int a = 0; a < y.Length; a++)
        {
            y[a] = pull[columns[a]] - Kernels.Dot(row, parameters.Sampler.Precision.Row(columns[a]));
        }

        Cholesky.SolveLower(factor, y);
        foreach (ref double entry in y)
        {
            entry += random.Normal();
        }

        Cholesky.SolveUpper(factor, y);
        for (int a = 0; a < y.Length; a++)
        {
            (row[columns[a]], reported[a]) = (y[a], model.InDataUnits(columns[a], y[a]));
        }
    }
}
