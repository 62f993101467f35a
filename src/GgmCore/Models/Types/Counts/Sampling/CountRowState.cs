using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Models.Counts;
using GgmCore.Models.Means;
using GgmCore.Models.Rows;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>Visits each latent column: its cells, coefficients, edges and scale. Free depths move before and after.</summary>
internal sealed class CountRowState : IRowState
{
    private readonly CountRows rows;
    private readonly CountTable table;
    private readonly RandomStream random;
    private readonly CountColumn column;
    private readonly ColumnLine line;
    private readonly ColumnStretch stretch;
    private readonly DepthSteps? depths;
    private readonly RowMoments moments;

    /// <summary>By how much each column has grown in this pass. K and the residuals follow at its end.</summary>
    private readonly double[] stretches;
    private readonly double[] imputed;
    private EdgeSteps? edges;
    private bool started;

    public CountRowState(CountRows rows, RandomStream random)
    {
        (this.rows, table, this.random) = (rows, rows.Table, random);
        Residuals = new Matrix(table.Size, table.Rows);
        Coefficients = new CoefficientSteps(table, Residuals, rows.Factors, random);
        column = new CountColumn(table, rows.Pilot);
        (line, stretch) = (new ColumnLine(column), new ColumnStretch(column, Coefficients, rows));
        depths = table.HasFreeDepths ? new DepthSteps(table, Coefficients, rows.Factors, random) : null;
        moments = new RowMoments(MeanDesign.Constant(center: false), table.Size);
        (stretches, imputed) = (new double[table.Size], new double[table.Missing.Count]);
    }

    /// <summary>The latent values less their means, in the units of K. A row of this matrix is a column of the table.</summary>
    public Matrix Residuals { get; }

    public CoefficientSteps Coefficients { get; }

    public IMeanCoefficients Mean => Coefficients;

    public IEnumerable<Recorder> Recorders => rows.Quantities.Select(quantity => new VectorRecorder(quantity, values =>
        {
            for (int cell = 0; cell < values.Length; cell++)
            {
                values[cell] = quantity == table.Missing.Scores ? Math.Log(1 + imputed[cell]) : imputed[cell];
            }
        }));

    public void Redraw(IRowPrecision precision, Matrix scatter, CancellationToken cancellation)
    {
        if (started)
        {
            Sweep(precision, cancellation);
        }
        else
        {
            Start(cancellation);
        }

        WriteScatter(scatter, cancellation);
    }

    public void Transfer(Archive archive)
    {
        for (int j = 0; j < table.Size; j++)
        {
            archive.Field($"residuals_{j}", Residuals.Row(j));
        }

        Coefficients.Transfer(archive);
        archive.Field("imputed", imputed);
        archive.Field("latent_started", ref started);
    }

    private void Start(CancellationToken cancellation)
    {
        Coefficients.CopyFrom(rows.Pilot.Means);
        for (int j = 0; j < table.Size; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            column.Start(j, Coefficients, 1 / rows.Factors[j], random);
            Conclude(j);
        }

        started = true;
    }

    private void Sweep(IRowPrecision precision, CancellationToken cancellation)
    {
        AdaptiveSampler? graph = precision.EdgeSampler;
        edges ??= graph is null ? null : new EdgeSteps(graph, column, line, Residuals, rows.Offers);
        var uniforms = new LaneUniforms(random);
        depths?.RedrawCommonParts(precision, Residuals);
        Array.Fill(stretches, 1);
        for (int j = 0; j < table.Size; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            column.Load(j, Coefficients, 1 / rows.Factors[j], Residuals, precision);
            column.RedrawCells(ref uniforms);
            line.Prepare();
            Coefficients.Redraw(column, line);
            graph?.Prepare(j, random, cancellation);

            edges?.Visit(random);
            stretches[j] = stretch.Run(precision.PriorOfColumn(j, stretches), random);
            depths?.Add(column);
            Conclude(j);
        }

        depths?.RedrawDepths();
        for (int j = 0; j < table.Size; j++)
        {
            Kernels.Scale(Residuals.Row(j), stretches[j]);
        }

        precision.Stretch(stretches);
    }

    private void Conclude(int j)
    {
        column.WriteResiduals(Residuals);
        foreach ((int slot, int cell) in table.Gaps[j])
        {
            imputed[cell] = CountFamily.Poisson.Draw(1, CountFamily.Poisson.RateAt(column.Cells.Latent[slot]), random);
        }
    }

    private void WriteScatter(Matrix scatter, CancellationToken cancellation)
    {
        moments.Products.Clear();
        for (int slot = 0; slot < table.Rows; slot++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> values = moments.NextValues;
            Strided own = Residuals.From(0, slot);
            for (int j = 0; j < values.Length; j++)
            {
                values[j] = own[j];
            }

            moments.Add(slot, 1);
        }

        moments.Flush();
        scatter.CopyFrom(moments.Products);
        CrossProducts.Mirror(scatter);
    }
}
