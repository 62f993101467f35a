using GgmCore.Adaptive;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Tests.Adaptive;

/// <summary>A draw from the adaptive prior with hubs as the manual states it, by rejection and with none of the sampler's code.</summary>
internal sealed class AdaptiveWorld
{
    private readonly RandomStream random;
    private readonly double ridge;

    /// <summary>The part that groups share has a unit diagonal, and need not be positive definite.</summary>
    public AdaptiveWorld(
        int size,
        double df,
        RandomStream random,
        bool isShared = false,
        Graph? known = null,
        double ridge = 0.01
    )
    {
        (this.random, this.ridge, Sizes) = (random, ridge, SizesFor(df));
        (Picks, Precision, Scales) = (new int[size, size], new Matrix(size), new double[size]);
        do
        {
            Hubs = DrawHubs(size, Density, random);
            Graph = known ?? Hubs.Graph;
            Shares = Dirichlet.Sample(random, [.. Sizes.Select(_ => 0.5)]);
            DrawPrecision(hasScales: !isShared);
        } while (!isShared && !Cholesky.TryFactor(Precision.Copy(), size));
    }

    public static BetaDensity Density => new(2, 2);

    public double[] Sizes { get; }

    public (double LogOdds, double Spread, double[] Propensities, Graph Graph) Hubs { get; }

    public Graph Graph { get; }

    public double[] Shares { get; }

    public int[,] Picks { get; }

    public double[] Scales { get; }

    public Matrix Precision { get; }

    public static (double LogOdds, double Spread, double[] Propensities, Graph Graph) DrawHubs(
        int size,
        BetaDensity density,
        RandomStream random
    )
    {
        double share = Beta.Sample(random, density.A, density.B),
            logOdds = Math.Log(share / (1 - share)),
            spread = 0.5 * random.Exponential();
        double[] own = [.. Enumerable.Range(0, size).Select(_ => spread * random.Normal())];
        return (
            logOdds,
            spread,
            own,
            Graph.Of(size, (i, j) => random.Uniform() < 1 / (1 + Math.Exp(-logOdds - own[i] - own[j])))
        );
    }

    public static double[] SizesFor(double df)
    {
        double least = Math.Clamp(1 / Math.Sqrt(df), 0.02, 0.32);
        int count = (int)Math.Ceiling(Math.Log2(0.64 / least)) + 1;
        double[] positive = MathNet.Numerics.Generate.LogSpaced(count, Math.Log10(least), Math.Log10(0.64));
        return [.. positive.Concat(positive.Select(each => -each)).Order()];
    }

    /// <summary>The odds show their state only to an archive.</summary>
    public static void SetHubs(
        IEdgeOdds odds,
        (double LogOdds, double Spread, double[] Propensities, Graph Graph) hubs
    ) => Restore(odds.Transfer, archive =>
        {
            archive.Field("hub_log_odds", ref hubs.LogOdds);
            archive.Field("hub_propensities", hubs.Propensities);
            archive.Field("hub_spread", ref hubs.Spread);
        });

    public static double SpreadOf(IEdgeOdds odds)
    {
        double spread = 0;
        Restore(archive => archive.Field("hub_spread", ref spread), odds.Transfer);
        return spread;
    }

    public void SetSizes(SizeMixture mixture) =>
        Restore(
            archive => mixture.Transfer(archive, Graph.Has),
            archive =>
            {
                archive.Field("size_shares", Shares);
                archive.Field(
                    "sizes",
                    Pairs.All(Graph.Size).Select(at => (byte)(Picks[at.First, at.Second] + 1)).ToArray()
                );
            }
        );

    public void Set(AdaptiveState state)
    {
        foreach ((int i, int j) in Pairs.All(Graph.Size))
        {
            state.Graph.Set(i, j, Graph.Has(i, j));
        }

        SetHubs(state.Odds, Hubs);
        SetSizes(state.Sizes);
        state.Precision.Whole.CopyFrom(Precision);
        state.Matrices.Refresh();
        Array.ConvertAll(Scales, Math.Sqrt).CopyTo(state.Roots, 0);
    }

    public static void Restore(Action<Archive> reader, Action<Archive> writer)
    {
        Dictionary<string, Value> fields = [];
        writer(Archive.SavingTo(fields));
        reader(Archive.RestoringFrom(fields));
    }

    /// <summary>The ridge is a factor of each variable alone, so each is rejected alone.</summary>
    private void DrawPrecision(bool hasScales)
    {
        for (int j = 0; j < Scales.Length; j++)
        {
            do
            {
                Scales[j] = hasScales ? 0.01 * Math.Pow(1e8, random.Uniform()) : 1;
                Precision[j, j] = hasScales ? Scales[j] * Math.Exp(0.3 * random.Normal()) : 1;
            } while (random.Exponential() < ridge * Precision[j, j] / 2);
        }

        foreach ((int i, int j) in Pairs.All(Scales.Length))
        {
            int pick = Picks[i, j] = Graph.Has(i, j) ? Categorical.Sample(random, Shares) : -1;
            double value = pick < 0 ? 0 : Normal.Sample(random, Sizes[pick], 0.35 * Math.Abs(Sizes[pick]));
            Precision.SetSymmetric(i, j, -value * Math.Sqrt(Scales[i] * Scales[j]));
        }
    }
}
