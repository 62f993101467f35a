using GgmCore.Numerics;

namespace GgmCore.Models.Rows;

/// <summary>
/// Where only differences between columns are identified, a coefficient is reported against the average of the middle
/// half of the columns. A plain average would carry the few large effects into all the others.
/// </summary>
internal sealed class TypicalColumn(int size)
{
    private readonly double[] sorted = new double[size];

    public void Subtract(Strided values)
    {
        for (int j = 0; j < size; j++)
        {
            sorted[j] = values[j];
        }

        Array.Sort(sorted);
        ReadOnlySpan<double> middle = sorted.AsSpan((size / 4)..^(size / 4));
        double typical = SpanKernels.Sum(middle) / middle.Length;
        for (int j = 0; j < size; j++)
        {
            values[j] -= typical;
        }
    }
}
