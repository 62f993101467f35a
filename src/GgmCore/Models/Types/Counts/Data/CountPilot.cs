using GgmCore.Numerics;

namespace GgmCore.Models.Types.Counts.Data;

/// <summary>
/// A variational fit without edges. It stands a normal likelihood in for each count, which tells the sampler how freely
/// the cell can move. It also starts the chains, and tells how much the counts reveal.
/// </summary>
internal sealed class CountPilot
{
    private const int Rounds = 20;

    /// <summary>A column without spread would become the measure of every free depth.</summary>
    private const double LeastVariance = 0.02,
        MostVariance = 50;

    /// <summary>Less would overflow a guess.</summary>
    private const double LeastWeight = 1e-100;

    private readonly CountTable table;
    private readonly double[] means,
        depthPulls,
        depthWeights;

    public CountPilot(CountTable table)
    {
        this.table = table;
        (Means, Weights) = (new CountMeans(table), new Matrix(table.Size, table.Rows));
        Guesses = Matrix.Of(table.Size, table.Rows, (j, slot) => Math.Log(table.Counts[j, slot] + 0.5));
        (means, depthPulls, depthWeights) = (new double[table.Slots], new double[table.Rows], new double[table.Rows]);
        Precisions = [.. Enumerable.Repeat(1.0, table.Size)];
        (Shares, Drifts) = (new double[table.Size], new double[table.Size]);
        for (int j = 0; j < table.Size; j++)
        {
            Kernels.AddScaled(Weights.Row(j), 1, table.Counts.Row(j));
            SpanKernels.Map(Weights.Row(j), 0, 1, 0.5);
            Array.ForEach(table.Gaps[j], gap => Weights[j, gap.Slot] = 0);
        }

        for (int round = 0; round < Rounds; round++)
        {
            Array.Clear(depthPulls);
            Array.Clear(depthWeights);
            for (int j = 0; j < table.Size; j++)
            {
                Crew.ThrowIfCancelled();
                FitMeans(j);
                FitCells(j);
            }

            for (int slot = 0; table.HasFreeDepths && slot < table.Rows; slot++)
            {
                Means.DepthShifts[slot] += Math.Clamp(depthPulls[slot] / depthWeights[slot], -1, 1);
            }
        }
    }

    public CountMeans Means { get; }

    /// <summary>The precisions of the normal likelihoods. A missing cell has none.</summary>
    public Matrix Weights { get; }

    /// <summary>Their peaks, as log counts.</summary>
    public Matrix Guesses { get; }

    /// <summary>Of each latent column.</summary>
    public double[] Precisions { get; }

    /// <summary>For each column, the share of the latent variance that its counts reveal.</summary>
    public double[] Shares { get; }

    /// <summary>How far each column's best intercept moves with the logarithm of its standard deviation.</summary>
    public double[] Drifts { get; }

    /// <summary>The precision of a guess around its mean, with the latent value integrated out.</summary>
    private static double Blurred(double weight, double precision) => weight * precision / (weight + precision);

    private void FitMeans(int j)
    {
        table.WriteMeans(j, Means, means);
        foreach (MeanDirection line in table.Design.All)
        {
            (double pull, double curvature) = (-Means.PriorPull(line, j), line.PriorCurvature);
            for (int slot = line.Start; slot < Math.Min(line.Start + line.Values.Length, table.Rows); slot++)
            {
                double x = line.Values[slot - line.Start],
                    weight = x * Blurred(Weights[j, slot], Precisions[j]);
                pull += weight * (Guesses[j, slot] - means[slot]);
                curvature += weight * x;
            }

            Means.Move(line, j, pull / curvature);
            Kernels.AddScaled(means.AsSpan(line.Start, line.Values.Length), pull / curvature, line.Values);
        }
    }

    /// <summary>Each likelihood is expanded anew around its cell's posterior, and the variance takes MacKay's step.</summary>
    private void FitCells(int j)
    {
        Span<double> weights = Weights.Row(j),
            guesses = Guesses.Row(j);
        double q = Precisions[j];
        (double squares, double revealed, double tilt) = (0, 0, 0);
        for (int slot = 0; slot < weights.Length; slot++)
        {
            double weight = weights[slot];
            if (weight == 0)
            {
                continue;
            }

            double variance = 1 / (q + weight),
                share = weight * variance,
                residual = share * (guesses[slot] - means[slot]),
                latent = means[slot] + residual;
            (squares, revealed, tilt) = (squares + (residual * residual), revealed + share, tilt + (share * residual));
            depthPulls[slot] += q * residual;
            depthWeights[slot] += q * share;

            // A full step overshoots where the variance is large, so the weight moves halfway, and at most fourfold.
            double rate = Math.Exp(latent + (variance / 2));
            weights[slot] = weight = Math.Max(
                LeastWeight,
                Math.Clamp(Math.Sqrt(weight * rate), weight / 4, weight * 4)
            );
            guesses[slot] = Math.Log(weight) - (0.5 / (q + weight)) + (table.Counts[j, slot] / weight) - 1;
        }

        (Shares[j], Drifts[j]) = (revealed / table.Rows, -2 * tilt / revealed);
        Precisions[j] = 1 / Math.Clamp(squares / revealed, LeastVariance, MostVariance);
    }
}
