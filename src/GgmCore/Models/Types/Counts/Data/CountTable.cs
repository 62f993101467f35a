using GgmCore.Models.Means;
using GgmCore.Models.Rows;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Counts.Data;

/// <summary>
/// A table of counts as the sampler reads it. A matrix has a row for each variable, and a slot for each sample. The samples
/// of one level of the largest factor stand together.
/// </summary>
internal sealed class CountTable
{
    /// <summary>
    /// The priors' standard deviations, on the log scale. A taxon is often absent from a whole level, where a flat prior
    /// would leave no posterior.
    /// </summary>
    public const double EffectSd = 3,
        InterceptSd = 10;

    private readonly Matrix logDepths;

    public CountTable(Dataset data)
    {
        Table nodes = data.Nodes;
        (Rows, Size, HasFreeDepths) = (nodes.Rows, nodes.Columns.Length, data.Depth is null);
        Basis = data.Design is null ? null : new MeanBasis(data.Design, EffectSd);
        MeanDesign design = Basis?.Chain ?? MeanDesign.Constant(center: true);
        int[] order = [.. Enumerable.Range(0, Rows).OrderBy(design.LevelOf)];
        Design = new MeanDirections(
            design with
            {
                LevelOfRow = Array.ConvertAll(order, design.LevelOf),
                Covariates = Matrix.Of(design.Slopes, Rows, (k, slot) => design.Covariates[k, order[slot]]),
            },
            InterceptSd
        );
        Counts = Matrix.Of(Size, Rows, (j, slot) => nodes.Cells(j)[order[slot]] is var y and >= 0 ? y : 0);
        Sightings = nodes.ForEachColumn(j => Rows - Counts.Row(j).Count(0));
        double[] totals = RowTotalsOf(nodes);
        Totals = Array.ConvertAll(order, row => totals[row]);
        logDepths = Matrix.Of(data.Depth?.Columns.Length ?? 1, Rows, (j, slot) =>
            Math.Log(data.Depth is null ? Totals[slot] : data.Depth.Cells(j)[order[slot]])
        );
        Missing = new MissingCells(nodes);
        int[] slots = [.. Enumerable.Range(0, Rows).OrderBy(slot => order[slot])];
        ILookup<int, (int, int)> gaps = Missing
            .Columns.Index()
            .ToLookup(cell => cell.Item, cell => (slots[Missing.Rows[cell.Index]], cell.Index));
        Gaps = nodes.ForEachColumn(j => gaps[j].ToArray());
        Origins = nodes.ForEachColumn(j =>
            Math.Log(
                SpanKernels.Sum(Counts.Row(j))
                    / nodes.Columns[j].RowsWhere(double.IsFinite).Sum(row => Math.Exp(LogDepths(j)[slots[row]]))
            )
        );
    }

    public int Rows { get; }

    public int Size { get; }

    /// <summary>The rows, padded to whole vectors.</summary>
    public int Slots => Kernels.Pad(Rows);

    public bool HasFreeDepths { get; }

    /// <summary>Null without covariates.</summary>
    public MeanBasis? Basis { get; }

    public MeanDirections Design { get; }

    /// <summary>Zero in a missing cell.</summary>
    public Matrix Counts { get; }

    public double[] Totals { get; }

    /// <summary>In how many samples each column is seen.</summary>
    public int[] Sightings { get; }

    public MissingCells Missing { get; }

    /// <summary>Each column's missing cells, with their numbers in <see cref="Missing"/>.</summary>
    public (int Slot, int Cell)[][] Gaps { get; }

    /// <summary>The logarithm of each column's overall rate, around which its intercept lies.</summary>
    public double[] Origins { get; init; }

    /// <summary>Of the observed cells, in the table's own order.</summary>
    public static double[] RowTotalsOf(Table nodes)
    {
        double[] totals = new double[nodes.Rows];
        foreach (Column column in nodes.Columns)
        {
            Crew.ThrowIfCancelled();
            for (int row = 0; row < totals.Length; row++)
            {
                totals[row] += double.IsNaN(column.Cells[row]) ? 0 : column.Cells[row];
            }
        }

        return totals;
    }

    /// <summary>Free depths are shifts from the rows' totals.</summary>
    public ReadOnlySpan<double> LogDepths(int column) => logDepths.Row(logDepths.Rows == 1 ? 0 : column);

    /// <summary>Writes the log counts that a column's coefficients and the depths predict.</summary>
    public void WriteMeans(int column, CountMeans means, Span<double> target)
    {
        (MeanDesign design, double origin) = (Design.Design, Origins[column]);
        for (int level = 0; level < design.Levels; level++)
        {
            target[Design.SlotsOf(level)].Fill(origin + means.LevelMeans[level, column]);
        }

        target = target[..Rows];
        Kernels.AddScaled(target, 1, LogDepths(column));
        Kernels.AddScaled(target, 1, means.DepthShifts);
        for (int k = 0; k < design.Slopes; k++)
        {
            Kernels.AddScaled(target, means.Slopes[k, column], design.Covariates.Row(k));
        }
    }
}
