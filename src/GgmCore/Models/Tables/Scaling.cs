namespace GgmCore.Models.Tables;

/// <summary>The columns' observed centres and spreads, and the units to which the prior applies.</summary>
internal sealed record Scaling(bool Center, double[] Origins, double[] Spreads, double[] Units)
{
    public static Scaling Of(Table table, bool center, bool standardize, CancellationToken cancellation)
    {
        ColumnScale[] scales = table.ForEachColumn(column => ColumnScale.Of(table, column, center), cancellation);
        return new Scaling(
            center,
            [.. scales.Select(scale => scale.Mean)],
            [.. scales.Select(scale => scale.Sd)],
            [.. scales.Select(scale => standardize ? scale.Sd : 1)]
        );
    }
}
