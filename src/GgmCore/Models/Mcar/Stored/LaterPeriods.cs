using GgmCore.Models.Mcar.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Stored;

/// <summary>
/// Continues the trend and the effects of some draws beyond the last period. Each site gets its own exact law, but the
/// periods of one draw are no path.
/// </summary>
internal sealed class LaterPeriods
{
    private readonly MapDraws draws;
    private readonly McarData data;
    private readonly int[] chosen;

    /// <summary>The last period's, by outcome and region, and then by chosen draw.</summary>
    private readonly double[][] effects;

    public LaterPeriods(MapDraws draws, int[] chosen)
    {
        (this.draws, data, this.chosen) = (draws, draws.Data, chosen);
        void Read(int draw, Span<double> values)
        {
            draws.Read(draw);
            for (int at = 0; at < values.Length; at++)
            {
                (int outcome, int region) = Math.DivRem(at, data.Map.Size);
                values[at] = draws.Effects[
                    data.Sites.IndexOf(new Site(data.NodeAt(region, data.Periods - 1), outcome))
                ];
            }
        }

        effects = draws.Rates.Traces(data.Map.Size * data.Outcomes.Length, Read, chosen);
    }

    /// <summary>As <see cref="MapDraws.Levels"/>, by chosen draw.</summary>
    public double[] Levels(Site site)
    {
        (McarQuantities recorded, int k) = (draws.Recorded, site.Outcome);
        TimeQuantities time = recorded.Time!;
        (int ahead, int at) = (
            data.PeriodOf(site.Node) + 1 - data.Periods,
            (k * data.Map.Size) + data.RegionOf(site.Node)
        );
        double[] phis = draws.TracesOf(time.Correlation)[0],
            innovations = draws.TracesOf(time.Innovation)[at],
            lastTrends = draws.TracesOf(time.TrendTerm)[((k + 1) * data.Periods) - 1],
            trendSds = draws.TracesOf(time.TrendSd)[k];
        double[]? noiseSds =
            data.Outcomes[k].IsDiscrete && recorded.NoiseIndex(k) is >= 0 and int own
                ? draws.TracesOf(recorded.NoiseSd!)[own]
                : null;
        (RandomStream ofTrend, RandomStream ofNoise) = (new(-1 - k), new(at));
        return [.. chosen.Zip(effects[at], (draw, effect) =>
            {
                double kept = Math.Pow(phis[draw], ahead);
                return (kept * effect)
                    + (Math.Sqrt(1 - (kept * kept)) * innovations[draw])
                    + lastTrends[draw]
                    + (trendSds[draw] * Math.Sqrt(ahead) * ofTrend.Normal())
                    + ((noiseSds?[draw] ?? 0) * ofNoise.Normal());
            })];
    }
}
