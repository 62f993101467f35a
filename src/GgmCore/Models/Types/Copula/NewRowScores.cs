using GgmCore.Inference.Prediction;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Copula;

/// <summary>A Markov chain on the normal scores of one new row, each within the limits that its value sets.</summary>
internal sealed class NewRowScores
{
    private readonly (double Lower, double Upper)[] limits;
    private readonly double[] scores,
        residuals;
    private readonly int row;
    private readonly RandomStream random;

    /// <summary>A value that is NaN, or in the column that is left out, sets no limits.</summary>
    public NewRowScores(Margin[] margins, double[] values, int leftOut, int row)
    {
        limits =
        [
            .. margins.Select((margin, column) => margin.LimitsOf(column == leftOut ? double.NaN : values[column])),
        ];
        scores = [.. limits.Select(range => Math.Clamp(0, range.Lower, range.Upper))];
        residuals = new double[scores.Length];
        this.row = row;
        random = new RandomStream(row);
    }

    /// <summary>Under the law of the last sweep.</summary>
    public (double Mean, double Sd) Conditional(NormalLaw law, int column)
    {
        ReadOnlySpan<double> precision = law.RowPrecision.Row(column);
        return (
            scores[column] - (Kernels.Dot(precision, residuals) / precision[column]),
            1 / Math.Sqrt(precision[column])
        );
    }

    /// <summary>One slice step for each score, as in <see cref="TruncatedNormals"/>.</summary>
    public void Sweep(NormalLaw law, DesignMatrix? design)
    {
        for (int column = 0; column < scores.Length; column++)
        {
            residuals[column] = scores[column] - law.MeanOf(column, design, row);
        }

        for (int column = 0; column < scores.Length; column++)
        {
            (double mean, double sd) = Conditional(law, column);
            double residual = scores[column] - mean,
                radius = Math.Sqrt((residual * residual) + (2 * sd * sd * random.Exponential()));
            double low = Math.Max(mean - radius, limits[column].Lower),
                high = Math.Min(mean + radius, limits[column].Upper);
            double next = low + (random.Uniform() * (high - low));
            residuals[column] += next - scores[column];
            scores[column] = next;
        }
    }
}
