using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.TableFit;

/// <summary>Redraws what is unknown of the rows given K, then the graph and K given the rows, and then the mean.</summary>
internal sealed class TableChain : IChain
{
    /// <summary>How often the rows are redrawn in a default run of a sampler whose sweeps are small and many.</summary>
    private const int RedrawsPerRun = 5000;

    private readonly TableModel model;
    private readonly ITablePrecision precision;
    private readonly RowChain rows;
    private readonly bool rowsAreFixed;
    private readonly int sweepsPerRedraw,
        updatesPerSweep;
    private int sweepsUntilRedraw;

    public TableChain(TableModel model, RandomStream random)
    {
        this.model = model;
        precision = model.StartPrecision(random);
        rows = new RowChain(model.Rows, precision, random);
        Recorders =
        [
            model.Graph.IsSparse
                ? new SparseGraphRecorder(model.Graph, precision.State, rows.ReadFactors)
                : new GraphRecorder(model.Graph, precision.State, rows.ReadFactors),
            .. rows.Recorders,
            .. precision.Recorders(rows),
        ];
        sweepsPerRedraw = Math.Max(1, model.Spec.Sampler.Lengthen((1, 0), model.Graph.Edges).Iter / RedrawsPerRun);
        updatesPerSweep = model.Spec.Sampler.HasFullSweeps ? model.Rows.Source.UpdatesPerRedraw : 1;
        rowsAreFixed = model.Rows.Source.IsFixed;
        if (rowsAreFixed)
        {
            precision.RedrawRows(rows, default);
        }
    }

    public IReadOnlyList<Recorder> Recorders { get; }

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        try
        {
            RedrawRowsIfDue(cancellation);
            for (int k = 0; k < updatesPerSweep; k++)
            {
                precision.Update(cancellation);
            }

            rows.DrawMean();
        }
        catch (GgmException failure)
            when (failure.Kind == FailureKind.Numerical
                && CollinearBreakdown.Explain(precision.State, model.Graph.Variables) is GgmException explained
            )
        {
            throw explained;
        }
    }

    public void Transfer(Archive archive)
    {
        precision.Transfer(archive);
        if (!rowsAreFixed)
        {
            if (precision.TransferTarget(archive))
            {
                archive.Optional("sweeps_until_redraw", ref sweepsUntilRedraw);
            }

            rows.Transfer(archive);
        }
    }

    private void RedrawRowsIfDue(CancellationToken cancellation)
    {
        if (rowsAreFixed)
        {
            return;
        }

        if (sweepsUntilRedraw == 0)
        {
            precision.RedrawRows(rows, cancellation);
            sweepsUntilRedraw = sweepsPerRedraw;
        }

        sweepsUntilRedraw--;
    }
}
