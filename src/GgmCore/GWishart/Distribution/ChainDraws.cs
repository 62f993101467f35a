using GgmCore.Exchange;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.GWishart.Distribution;

/// <summary>Draws from a Markov chain on a known graph, started at the centre of the law.</summary>
public sealed class ChainDraws : IDraws
{
    /// <summary>The autocorrelation between successive draws at which they count as nearly independent.</summary>
    private const double NearlyIndependent = 0.05;

    /// <summary>Above this, a short pilot run cannot tell how long an autocorrelation lasts.</summary>
    private const double Measurable = 0.6;

    /// <summary>The share of what is left of the progress bar that the warm-up, and each pilot run, takes.</summary>
    private const double StageShare = 0.1;

    /// <summary>They give an autocorrelation to about 0.1, which is enough to compare it with the measurable one.</summary>
    private const int PilotDraws = 100;

    /// <summary>Seven triplings. The pilots have then taken a third of a million sweeps, and the user should decide.</summary>
    private const int MostPilotThin = 2187;

    private readonly IPrecisionSampler sampler;
    private readonly WishartTarget target;
    private readonly Request request;

    public ChainDraws(GWishartLaw law, IPrecisionSampler sampler, Request request)
    {
        this.sampler = sampler;
        target = new WishartTarget(law.Df, law.InverseScale);
        this.request = request;
        sampler.Precision.CopyFrom(GWishartMode.Centre(law));
        sampler.Refresh();
    }

    /// <summary>The sweeps from one draw to the next.</summary>
    public int Thin { get; set; } = 1;

    public void WarmUp(int sweeps, RandomStream random) => Advance(sweeps, random, StageShare);

    public void Draw(Span<double> matrix, RandomStream random, CancellationToken cancellation)
    {
        Advance(Thin, random, share: 0);
        for (int i = 0, size = sampler.Graph.Size; i < size; i++)
        {
            sampler.Precision.Row(i).CopyTo(matrix[(i * size)..]);
        }
    }

    /// <summary>Sets <see cref="Thin"/> from ever longer pilot runs. False if the longest was too short.</summary>
    public bool ChooseThin(RandomStream random)
    {
        for (Thin = 1; ; Thin *= 3)
        {
            double worst = WorstAutocorrelation(random);
            if (worst <= Measurable)
            {
                Thin *= (int)Math.Ceiling(Math.Log(NearlyIndependent) / Math.Log(Math.Max(worst, NearlyIndependent)));
                return true;
            }

            if (Thin >= MostPilotThin)
            {
                return false;
            }
        }
    }

    private void Advance(int sweeps, RandomStream random, double share)
    {
        double step = share * (1 - request.Progress) / sweeps;
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            sampler.Update(target, random, request.Cancellation);
            request.Progress += step;
        }
    }

    // The largest of many noisy estimates errs on the side of thinning more. Single entries can hide a slow drift of
    // the whole matrix, so the log determinant and the sum of the log diagonal are watched too.
    private double WorstAutocorrelation(RandomStream random)
    {
        Matrix precision = sampler.Precision;
        int size = sampler.Graph.Size;
        int[] nodes = [.. Enumerable.Range(0, size)];
        var factor = new Matrix(size);
        Func<double>[] watched =
        [
            () => Cholesky.LogDeterminant(factor, size),
            () => nodes.Sum(i => Math.Log(precision[i, i])),
            .. nodes.Select(i => (Func<double>)(() => Math.Log(precision[i, i]))),
            .. Pairs
                .All(size)
                .Where(at => sampler.Graph.Has(at.First, at.Second))
                .Select(at =>
                    (Func<double>)(() => precision[at.First, at.Second] * Spread(at.First) * Spread(at.Second))
                ),
        ];
        double[][] series = Array.ConvertAll(watched, _ => new double[PilotDraws]);
        for (int draw = 0; draw < PilotDraws; draw++)
        {
            Advance(Thin, random, StageShare / PilotDraws);
            Cholesky.FactorBlock(precision, nodes, factor);
            for (int k = 0; k < watched.Length; k++)
            {
                series[k][draw] = watched[k]();
            }
        }

        // An entry that never moved has no correlation to compute, and is as bad as can be.
        return series
            .Select(values => Correlation.Pearson(values[1..], values[..^1]))
            .Max(correlation => double.IsNaN(correlation) ? 1 : correlation);

        double Spread(int node) => Math.Sqrt(target.InverseScale[node, node]);
    }
}
