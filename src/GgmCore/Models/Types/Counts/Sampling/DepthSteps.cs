using GgmCore.Models.Rows;
using GgmCore.Models.Types.Counts.Data;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Types.Counts.Sampling;

/// <summary>The Gibbs steps of free depths, whose logarithms have a flat prior.</summary>
/// <param name="table">The counts.</param>
/// <param name="means">The chain's.</param>
/// <param name="factors">From the log scale to the units of K, in which they are the vector of ones.</param>
/// <param name="random">The chain's stream.</param>
internal sealed class DepthSteps(CountTable table, CountMeans means, double[] factors, RandomStream random)
{
    private readonly double[] pulls = new double[table.Size],
        steps = new double[table.Slots],
        rates = new double[table.Slots];

    /// <summary>
    /// Moves what all columns have in common against the depths, which changes no expected count: the factors' loadings,
    /// each row's residuals, and the coefficients. The first step integrates out what the second redraws.
    /// </summary>
    public void RedrawCommonParts(IRowPrecision precision, Matrix residuals)
    {
        precision.RedrawCommonLoadings(factors);
        RedrawResiduals(precision.Precision, residuals);
        foreach (MeanDirection direction in table.Design.All)
        {
            double pull = 0,
                curvature = table.Size * direction.PriorCurvature;
            for (int j = 0; j < table.Size; j++)
            {
                pull += means.PriorPull(direction, j);
            }

            double step = (random.Normal() / Math.Sqrt(curvature)) - (pull / curvature);
            AddScaled(means.DepthShifts.AsSpan(direction.Start, direction.Values.Length), -step, direction.Values);
            for (int j = 0; j < table.Size; j++)
            {
                means.Move(direction, j, step);
            }
        }

        Array.Clear(rates);
    }

    /// <summary>Adds a column's expected counts to their rows' sums.</summary>
    public void Add(CountColumn column) =>
        SpanKernels.AddProducts(ref rates[0], ref column.Cells.Sizes[0], ref column.Cells.Exp[0], 1, table.Slots);

    /// <summary>Once all columns are added: a row's expected total is Gamma(its total, 1).</summary>
    public void RedrawDepths()
    {
        for (int slot = 0; slot < table.Rows; slot++)
        {
            means.DepthShifts[slot] += Math.Log(random.Gamma(table.Totals[slot], 1) / rates[slot]);
        }
    }

    private void RedrawResiduals(Matrix precision, Matrix residuals)
    {
        for (int j = 0; j < table.Size; j++)
        {
            pulls[j] = Dot(precision.Row(j), factors);
        }

        double variance = 1 / Dot(pulls, factors);
        RowCombination.Sum(ref steps[0], new Strided(pulls), residuals.From(0, 0), table.Size, table.Slots);
        for (int slot = 0; slot < table.Rows; slot++)
        {
            steps[slot] = (random.Normal() * Math.Sqrt(variance)) - (steps[slot] * variance);
        }

        AddScaled(means.DepthShifts, -1, steps);
        for (int j = 0; j < table.Size; j++)
        {
            AddScaled(residuals.Row(j), factors[j], steps);
        }
    }
}
