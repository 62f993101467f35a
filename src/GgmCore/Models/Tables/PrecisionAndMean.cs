using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.Tables;

/// <summary>
/// The graph, K and the mean of rows that a chain keeps redrawing. K is drawn with the mean integrated out under a flat
/// prior, so <see cref="DrawMean"/> must come between an update and any step that uses the mean.
/// </summary>
internal sealed class PrecisionAndMean(
    GraphPrior prior,
    SamplerChoice choice,
    int rows,
    bool center,
    RandomStream random
)
{
    /// <summary>How often the rows are redrawn in a default run of "rj", whose sweeps are small and many.</summary>
    private const int RedrawsPerRun = 5000;

    private const int LongestRun = 10;

    private readonly WishartTarget target = new(prior.Df + rows - (center ? 1 : 0), new Matrix(prior.Size));
    private readonly Matrix factor = new(prior.Size);
    private readonly int sweepsPerRedraw = Math.Max(1, choice.Lengthen((1, 0), prior.Edges).Iter / RedrawsPerRun);
    private int sweepsUntilRedraw;

    public IPrecisionSampler Sampler { get; } = choice.Create(prior);

    /// <summary>The caller writes the rows' products, in the lower triangle, and their sums, and then calls Absorb.</summary>
    public Matrix Products => target.InverseScale;

    public double[] Sums { get; } = new double[prior.Size];

    public bool WantsNewRows => sweepsUntilRedraw == 0;

    /// <summary>
    /// The usual run, made longer where the chain will be slow. Its steps shrink with the share of two columns' variance
    /// that the data reveal, so the two least revealed set the pace.
    /// </summary>
    public static (int Iter, int Warmup) DefaultSweeps(
        SamplerChoice choice,
        GraphPrior prior,
        IEnumerable<double> revealedShares
    )
    {
        double pace = revealedShares.Order().Take(2).Aggregate(1.0, (product, share) => product * share);
        int times = (int)Math.Clamp(1 / pace, 1, LongestRun);
        return choice.Lengthen((1000 * times, 500 * Math.Max(1, times / 2)), prior.Edges);
    }

    /// <summary>The rows must be roughly centred, so that little cancels.</summary>
    public void Absorb()
    {
        for (int i = 0; i < prior.Size; i++)
        {
            Span<double> row = Products.Row(i)[..(i + 1)];
            Kernels.AddScaled(row, center ? -Sums[i] / rows : 0, Sums);
            Kernels.AddScaled(row, 1, prior.InverseScale.Row(i));
        }

        CrossProducts.Mirror(Products);
        sweepsUntilRedraw = sweepsPerRedraw;
    }

    public void Update(CancellationToken cancellation)
    {
        Sampler.Update(target, random, cancellation);
        sweepsUntilRedraw = Math.Max(0, sweepsUntilRedraw - 1);
    }

    /// <summary>From Normal(the rows' average, (n K)^-1).</summary>
    public void DrawMean(Span<double> mean)
    {
        factor.CopyFrom(Sampler.Precision);
        Cholesky.Factor(factor, prior.Size);
        random.FillNormal(mean);
        Cholesky.SolveUpper(factor, mean);
        Kernels.Scale(mean, 1 / Math.Sqrt(rows));
        Kernels.AddScaled(mean, 1.0 / rows, Sums);
    }

    public void Transfer(Archive archive)
    {
        Sampler.Transfer(archive);
        Products.Transfer(archive, "target");
        archive.Field("row_sums", Sums);
        archive.Field("sweeps_until_redraw", ref sweepsUntilRedraw);
    }
}
