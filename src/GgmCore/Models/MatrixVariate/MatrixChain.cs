using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Models.MatrixVariate;

/// <summary>Given either precision matrix, the other has a G-Wishart posterior.</summary>
internal sealed class MatrixChain : IChain
{
    private readonly MatrixModel model;
    private readonly RandomStream random;
    private readonly IPrecisionSampler row;
    private readonly ColumnPrecision column;
    private readonly WishartTarget rowTarget;
    private readonly ScatterWorkspace rowScatter,
        columnScatter;
    private readonly Imputer? imputer;

    public MatrixChain(MatrixModel model, RandomStream random)
    {
        (int rows, int columns) = (model.RowPrior.Size, model.ColumnPrior.Size);
        this.model = model;
        this.random = random;
        row = model.Sampler.Create(model.RowPrior);
        column = new ColumnPrecision(model.ScalePrior, model.ColumnPrior, model.Sampler, random);
        (rowScatter, columnScatter) = (new(rows, columns), new(columns, rows));
        rowTarget = new WishartTarget(model.RowPrior.Df + (model.Replicates * columns), rowScatter.Sums);
        imputer = model.Missing is null ? null : new Imputer(model.Data, model.Missing);
        Recorders =
        [
            .. model.Quantities.Select<Quantity, Recorder>(quantity =>
                quantity switch
                {
                    GraphQuantity graph when graph.Place == MatrixModel.RowPlace => new GraphRecorder(
                        graph,
                        row,
                        ReadRowFactors
                    ),
                    GraphQuantity graph => new GraphRecorder(graph, column.Sampler, ReadColumnFactors),
                    _ => new VectorRecorder(
                        (VectorQuantity)quantity,
                        quantity.Name == "mean" ? imputer!.ReadMean : imputer!.ReadCells
                    ),
                }
            ),
        ];
    }

    public IReadOnlyList<Recorder> Recorders { get; }

    /// <summary>The root of (K_C)_11 in the data's units. Reported draws move it from K_C to K_R.</summary>
    private double ColumnScale => Math.Sqrt(column.Sampler.Precision[0, 0]) / model.Data.ColumnUnits[0];

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        rowScatter.Sums.CopyFrom(model.RowPrior.InverseScale);
        AddScatter(Side.Row, column.Sampler, rowScatter, cancellation);
        row.Update(rowTarget, random, cancellation);

        double stackedRows = model.Replicates * model.RowPrior.Size;
        columnScatter.Sums.Clear();
        AddScatter(Side.Column, row, columnScatter, cancellation);
        column.Update(columnScatter.Sums, stackedRows, cancellation);
        row.Multiply(column.MoveScale(columnScatter.Sums, stackedRows, FactorScale.Of(model.RowPrior, row)));
        imputer?.Update(row, column.Sampler, random, cancellation);
    }

    public void Transfer(Archive archive)
    {
        row.Transfer(archive.Group("row"));
        column.Transfer(archive.Group("col"));
        imputer?.Transfer(archive);
    }

    private void AddScatter(
        Side side,
        IPrecisionSampler other,
        ScatterWorkspace workspace,
        CancellationToken cancellation
    )
    {
        model.CompleteReplicates?.AddScatter(side, other, workspace, cancellation);
        imputer?.AddScatter(side, other, workspace, cancellation);
        CrossProducts.Mirror(workspace.Sums);
    }

    private void ReadRowFactors(Span<double> factors)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            factors[i] = ColumnScale / model.Data.RowUnits[i];
        }
    }

    private void ReadColumnFactors(Span<double> factors)
    {
        for (int j = 0; j < factors.Length; j++)
        {
            factors[j] = 1 / (ColumnScale * model.Data.ColumnUnits[j]);
        }
    }
}
