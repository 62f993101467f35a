namespace GgmCore.Tables;

/// <summary>The columns' observed centres and spreads, and the units to which the prior applies.</summary>
internal sealed record Scaling(bool Center, double[] Origins, double[] Spreads, double[] Units)
{
    /// <summary>In the prior's units.</summary>
    public double Variance(int column) => Math.Pow(Spreads[column] / Units[column], 2);

    public static Scaling Of(ColumnScale[] scales, bool center, bool standardize) =>
        new(
            center,
            [.. scales.Select(scale => scale.Mean)],
            [.. scales.Select(scale => scale.Sd)],
            [.. scales.Select(scale => standardize ? scale.Sd : 1)]
        );
}
