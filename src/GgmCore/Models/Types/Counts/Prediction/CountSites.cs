using GgmCore.Inference.Prediction;
using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Models.Types.Counts.Prediction;

/// <summary>
/// Integrates some rows' latent values out, by expectation propagation (Minka 2001). Each count's likelihood is replaced by
/// a site exp(c + h d - w d^2/2), where d is the log mean's distance from log(count + 1/2). The sites are fitted once, at
/// the posterior mean, where the result is stationary in them.
/// </summary>
internal sealed class CountSites
{
    private const int DrawsForMean = 40,
        MostRounds = 40;

    /// <summary>The share of its step that a site takes, since all move at once.</summary>
    private const double Damping = 0.8;

    /// <summary>In posterior standard deviations. The log probability's error is of the second order in it.</summary>
    private const double Tolerance = 0.01;

    /// <summary>With a free depth, the other cells may say nothing of a cell.</summary>
    private const double LeastPrecision = 1e-6;

    private readonly CountSample sample;
    private readonly NormalLaw law;
    private readonly int first,
        size;

    /// <summary>w and h, with a row for each sample. A missing cell's are zero.</summary>
    private readonly Matrix weights,
        slopes;
    private readonly double[] constants;

    /// <summary>The prior's precision, with any free depth integrated out.</summary>
    private readonly Matrix precision;
    private readonly Matrix factor,
        covariance;
    private readonly double[] priorMeans,
        means;
    private double logNormaliser;

    public CountSites(NormalPosterior posterior, CountSample sample, int first, int count)
    {
        (this.sample, this.first, size, law) = (sample, first, sample.Size, new NormalLaw(posterior));
        (weights, slopes, constants) = (new(count, size), new(count, size), new double[count]);
        (precision, factor, covariance) = (new(size), new(size), new(size));
        (priorMeans, means) = (new double[size], new double[size]);
        (Matrix averages, Matrix ofPrecision) = (new(count, size), new(size));
        int[] draws = posterior.Rows.Draws.Spaced(DrawsForMean);
        foreach (int draw in draws)
        {
            Load(draw);
            ofPrecision.Add(1.0 / draws.Length, precision);
            for (int k = 0; k < count; k++)
            {
                Crew.ThrowIfCancelled();
                ReadMeans(k);
                Kernels.AddScaled(averages.Row(k), 1.0 / draws.Length, priorMeans);
            }
        }

        precision.CopyFrom(ofPrecision);
        for (int k = 0; k < count; k++)
        {
            averages.Row(k).CopyTo(priorMeans);
            if (!IsVoid(k))
            {
                Fit(k);
            }
        }
    }

    public void Load(int draw)
    {
        law.Load(draw);
        precision.CopyFrom(law.RowPrecision);
        IntegrateDepth();
    }

    /// <summary>Of a row's observed counts. With a free depth, it is given their total.</summary>
    public double LogProbability(int k)
    {
        if (IsVoid(k))
        {
            return 0;
        }

        ReadMeans(k);
        double priorSquares = Whiten(k);
        return constants[k]
            + logNormaliser
            + ((Kernels.Dot(means, means) - priorSquares - Cholesky.LogDeterminant(factor, size)) / 2);
    }

    /// <summary>Writes one component of each target's log mean, given the row's other counts.</summary>
    public void Condition(int k, int[] targets, ReadOnlySpan<NormalMixture> mixtures, int component)
    {
        ReadMeans(k);
        Solve(k);
        for (int at = 0; at < targets.Length; at++)
        {
            (double mean, double own) = Cavity(k, targets[at]);
            (mixtures[at].Means[component], mixtures[at].Sds[component]) = (
                Anchor(k, targets[at]) + mean,
                1 / Math.Sqrt(own)
            );
        }
    }

    /// <summary>Nothing pins the free depth of a row without any count.</summary>
    public bool IsVoid(int k) => sample.Depth is null && !sample.Observed(first + k).Any(count => count > 0);

    private double Anchor(int k, int j) => sample[first + k, j] is >= 0 and double count ? Math.Log(count + 0.5) : 0;

    private void ReadMeans(int k)
    {
        for (int j = 0; j < size; j++)
        {
            priorMeans[j] = sample.MeanOf(law, first + k, j) - Anchor(k, j);
        }
    }

    /// <summary>A flat log depth leaves Q - Q11'Q/1'Q1.</summary>
    private void IntegrateDepth()
    {
        Cholesky.Factor(precision, factor);
        logNormaliser = Cholesky.LogDeterminant(factor, size) / 2;
        if (sample.Depth is not null)
        {
            return;
        }

        for (int j = 0; j < size; j++)
        {
            means[j] = SpanKernels.Sum(precision.Row(j));
        }

        double total = SpanKernels.Sum(means);
        logNormaliser += Math.Log(Math.Tau / total) / 2;
        for (int j = 0; j < size; j++)
        {
            Kernels.AddScaled(precision.Row(j), -means[j] / total, means);
        }
    }

    private void Fit(int k)
    {
        int[] seen = [.. Enumerable.Range(0, size).Where(j => sample[first + k, j] >= 0)];
        Array.ForEach(seen, j => (weights[k, j], slopes[k, j]) = (sample[first + k, j] + 0.5, -0.5));
        double error = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && error > Tolerance; round++)
        {
            Solve(k);

            // The total's own probability, under the flat prior, is one over itself.
            (error, constants[k]) = (0, sample.Depth is null ? Math.Log(sample.Observed(first + k).Sum()) : 0);
            foreach (int j in seen)
            {
                error = Math.Max(error, Refit(k, j));
            }
        }
    }

    /// <summary>Matches one site to its count, adds its c to the row's constant, and returns how far off it was.</summary>
    private double Refit(int k, int j)
    {
        (double mean, double own) = Cavity(k, j);
        (double count, double anchor) = (sample[first + k, j], Anchor(k, j));
        var exact = PoissonNormal.Of(count, anchor + mean, own);
        double w = weights[k, j] = double.Lerp(weights[k, j], Math.Max(0, (1 / exact.Variance) - own), Damping),
            h =
                slopes[k, j] = double.Lerp(
                    slopes[k, j],
                    ((exact.Mean - anchor) / exact.Variance) - (own * mean),
                    Damping
                ),
            ofSite = Math.Log(own / (own + w)) + (((h * h) + (own * mean * ((2 * h) - (w * mean)))) / (own + w));
        constants[k] += exact.LogProbability - SpecialFunctions.GammaLn(count + 1) - (ofSite / 2);
        return (Math.Abs(exact.Mean - anchor - means[j]) / Math.Sqrt(exact.Variance))
            + Math.Abs(Math.Log(exact.Variance / covariance[j, j]));
    }

    /// <summary>A cell's law without its own site.</summary>
    private (double Mean, double Precision) Cavity(int k, int j)
    {
        double own = Math.Max(LeastPrecision, (1 / covariance[j, j]) - weights[k, j]);
        return (((means[j] / covariance[j, j]) - slopes[k, j]) / own, own);
    }

    /// <summary>Factors Q + W as U'U, leaves U'^-1 (Q m + h) in the means, and returns m'Q m.</summary>
    private double Whiten(int k)
    {
        Crew.ThrowIfCancelled();
        factor.CopyFrom(precision);
        double squares = 0;
        for (int j = 0; j < size; j++)
        {
            double pull = Kernels.Dot(precision.Row(j), priorMeans);
            (means[j], squares) = (pull + slopes[k, j], squares + (pull * priorMeans[j]));
            factor[j, j] += weights[k, j];
        }

        Cholesky.Factor(factor, size);
        Cholesky.SolveLower(factor, means);
        return squares;
    }

    private void Solve(int k)
    {
        Whiten(k);
        Cholesky.SolveUpper(factor, means);
        Cholesky.Invert(factor, size, covariance);
    }
}
