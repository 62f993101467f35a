using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;

namespace GgmCore.Models.TableFit;

/// <summary>All that one chain draws given the rows' scatter.</summary>
internal interface ITablePrecision : IRowPrecision
{
    /// <summary>What the graph result records.</summary>
    IDenseGraphState State { get; }

    /// <summary>One for each quantity that the prior adds.</summary>
    IEnumerable<Recorder> Recorders(RowChain rows);

    /// <summary>Has the rows redrawn, and takes their scatter.</summary>
    void RedrawRows(RowChain rows, CancellationToken cancellation);

    void Update(CancellationToken cancellation);

    void Transfer(Archive archive);

    /// <summary>False if the scatter was not restored, so that the rows must be redrawn first.</summary>
    bool TransferTarget(Archive archive) => false;
}
