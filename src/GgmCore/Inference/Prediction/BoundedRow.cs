using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Inference.Prediction;

/// <summary>A Markov chain on the normal or t values of one row, each within limits of its own.</summary>
internal sealed class BoundedRow((double Lower, double Upper)[] limits, int row)
{
    private const int WarmupSweeps = 20;

    private static readonly (double, double) Anywhere = (double.NegativeInfinity, double.PositiveInfinity);

    private readonly double[] values = new double[limits.Length],
        residuals = new double[limits.Length];
    private readonly RandomStream random = new(row);

    /// <summary>One over the root of a t row's weight.</summary>
    private double spread = 1;

    /// <summary>Writes each target's law given the limits of its row's other cells, as the chains pass through the draws.</summary>
    /// <param name="law">A workspace.</param>
    /// <param name="rows">Each one's number, the limits of its cells, and its targets' mixtures.</param>
    /// <param name="design">The covariates of those numbers.</param>
    /// <param name="targets">Columns.</param>
    /// <param name="draws">One for each component.</param>
    public static void Fill(
        NormalLaw law,
        IEnumerable<(int Row, (double, double)[] Limits, ArraySegment<NormalMixture> Mixtures)> rows,
        DesignMatrix? design,
        int[] targets,
        int[] draws
    )
    {
        // The cells of a row that have no limits share one chain. Any other needs its own, in which it is left out.
        (BoundedRow Chain, int Column, NormalMixture Mixture)[] cells =
        [
            .. from each in rows
            let shared = new BoundedRow(each.Limits, each.Row)
            from target in targets.Index()
            select (
                each.Limits[target.Item] == Anywhere
                    ? shared
                    : new BoundedRow([.. each.Limits.Select((own, j) => j == target.Item ? Anywhere : own)], each.Row),
                target.Item,
                each.Mixtures[target.Index]
            ),
        ];
        BoundedRow[] chains = [.. cells.Select(cell => cell.Chain).Distinct()];
        for (int step = -WarmupSweeps; chains.Length > 0 && step < draws.Length; step++)
        {
            Crew.ThrowIfCancelled();
            law.Load(draws[Math.Max(step, 0)]);
            Array.ForEach(chains, chain => chain.Sweep(law, design, isFirst: step == -WarmupSweeps));
            foreach ((BoundedRow chain, int column, NormalMixture mixture) in step < 0 ? [] : cells)
            {
                (mixture.Means[step], mixture.Sds[step]) = chain.Conditional(law, column);
            }
        }
    }

    private (double Mean, double Sd) Conditional(NormalLaw law, int column)
    {
        ReadOnlySpan<double> precision = law.RowPrecision.Row(column);
        return (
            values[column] - (Kernels.Dot(precision, residuals) / precision[column]),
            spread / Math.Sqrt(precision[column])
        );
    }

    /// <summary>One slice step for each value, as in <see cref="TruncatedNormals"/>.</summary>
    private void Sweep(NormalLaw law, DesignMatrix? design, bool isFirst)
    {
        for (int column = 0; column < values.Length; column++)
        {
            double mean = law.MeanOf(column, design, row);
            values[column] = isFirst ? Math.Clamp(mean, limits[column].Lower, limits[column].Upper) : values[column];
            residuals[column] = values[column] - mean;
        }

        if (law.Tails.AreHeavy)
        {
            double squares = residuals.Select((own, j) => own * Kernels.Dot(law.RowPrecision.Row(j), residuals)).Sum();
            spread = law.Tails.DrawSpread(random, values.Length, squares);
        }

        for (int column = 0; column < values.Length; column++)
        {
            if (limits[column].Lower == limits[column].Upper)
            {
                continue;
            }

            (double mean, double sd) = Conditional(law, column);
            double residual = values[column] - mean,
                radius = Math.Sqrt((residual * residual) + (2 * sd * sd * random.Exponential()));
            double low = Math.Max(mean - radius, limits[column].Lower),
                high = Math.Min(mean + radius, limits[column].Upper);
            double next = low + (random.Uniform() * (high - low));
            residuals[column] += next - values[column];
            values[column] = next;
        }
    }
}
