using GgmCore.Decisions.Drawing;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Reporting;

internal sealed record MapPanel(double[] Values, Shading Shading);

/// <summary>Chooses what the maps of one fit show, so that those of a family share a scale.</summary>
internal sealed class MapPanels
{
    /// <summary>Overall rates, or the spreads of Gaussian outcomes, that differ by more cannot share a scale in their units.</summary>
    private const double MostDisparity = 2;

    /// <summary>A scale of Gaussian values spans about as much as the observations do.</summary>
    private const double LeastSpreads = 4;

    /// <summary>On the link scale of counts. It is about the narrowest scale of relative risks.</summary>
    private const double LeastEffect = 0.5;

    private readonly OutcomeData[] outcomes;
    private readonly (double Level, double Spread)[] scales;
    private readonly double[][] values;
    private readonly int[] shown;
    private readonly bool areRelativeRisks;

    /// <param name="outcomes">All of the fit's.</param>
    /// <param name="values">For each outcome: by region, in all the periods that are shown.</param>
    /// <param name="shown">The outcomes that get a panel.</param>
    public MapPanels(OutcomeData[] outcomes, double[][] values, int[] shown)
    {
        (this.outcomes, this.values, this.shown) = (outcomes, values, shown);
        scales = Array.ConvertAll(outcomes, ScaleOfRegions);

        // Expected counts add up to about the counts, even if they come from another population's rates.
        int[] poisson = OfFamily(CountFamily.Poisson.Name, Enumerable.Range(0, outcomes.Length));
        areRelativeRisks =
            poisson.Length > 0
            && poisson.All(k =>
                Math.Abs(scales[k].Level) < Math.Log(5) && outcomes[k] is CountOutcome { HasExposure: true }
            )
            && Math.Abs(poisson.Average(k => scales[k].Level)) < Math.Log(2);
    }

    /// <param name="outcome">One of those shown.</param>
    /// <param name="keepsUnits">Whether the rates must stay as they are, for breaks that the user gave.</param>
    public MapPanel OfRate(int outcome, bool keepsUnits)
    {
        int[] group = OfFamily(KindOf(outcomes[outcome]), shown);
        if (outcomes[outcome] is not CountOutcome { Family: CountFamily family })
        {
            group = Sharing(outcome, group, some => AreAlike(some, k => scales[k].Spread) && HaveOneLevel(some));
            return Panel(outcome, MapScales.Evenly(Pooled(group), "Fitted value", LeastSpreads * WidestSpread(group)));
        }

        if (!family.HasTrials && areRelativeRisks)
        {
            int[] all = OfFamily(CountFamily.Poisson.Name, Enumerable.Range(0, outcomes.Length));
            return Panel(outcome, MapScales.OfRatios(Pooled(all), "Relative risk"));
        }

        if (keepsUnits || AreAlike(group, Overall))
        {
            return Panel(outcome, MapScales.OfRates(Pooled(group), family.MostEvents(1)));
        }

        // On one scale of rates, a rare disease would look flat beside a common one.
        double[] Ratios(int k) => Array.ConvertAll(values[k], rate => rate / Overall(k));
        string title = $"Rate / overall {Overall(outcome).ToString("G2").ToLowerInvariant()}";
        return new MapPanel(Ratios(outcome), MapScales.OfRatios([.. group.SelectMany(Ratios)], title));
    }

    public MapPanel OfEffect(int outcome)
    {
        bool isCount = outcomes[outcome].IsDiscrete;
        int[] group = Array.FindAll(shown, k => outcomes[k].IsDiscrete == isCount);
        group = Sharing(outcome, group, some => AreAlike(some, k => scales[k].Spread));
        double least = isCount ? LeastEffect : LeastSpreads / 3 * WidestSpread(group);
        return Panel(outcome, MapScales.AroundZero(Pooled(group), "Spatial effect", least));
    }

    /// <summary>The values are ratios of rates, or for a Gaussian outcome differences.</summary>
    public MapPanel OfChange(int outcome) =>
        outcomes[outcome].IsDiscrete
            ? Panel(
                outcome,
                MapScales.OfRatios(Pooled(Array.FindAll(shown, k => outcomes[k].IsDiscrete)), "Rate ratio, where clear")
            )
            : Panel(
                outcome,
                MapScales.AroundZero(values[outcome], "Change, where clear", LeastSpreads / 3 * scales[outcome].Spread)
            );

    public MapPanel OfProbability(int outcome) => Panel(outcome, MapScales.OfProbabilities);

    /// <summary>People within a region differ far more than regions do, so repeated Gaussian rows count by their means.</summary>
    private static (double, double) ScaleOfRegions(OutcomeData outcome) =>
        (
            outcome.IsDiscrete
                ? outcome
                : outcome with
                {
                    Cells = [.. Enumerable.Range(0, outcome.Entries.Nodes).Select(outcome.Pooled)],
                }
        ).Scale();

    /// <summary>The outcomes on this one's scale, when each in turn joins the first scale that it can share.</summary>
    private static int[] Sharing(int outcome, int[] among, Func<int[], bool> canShare)
    {
        List<int[]> groups = [];
        foreach (int next in among)
        {
            int at = groups.FindIndex(group => canShare([.. group, next]));
            if (at < 0)
            {
                groups.Add([next]);
            }
            else
            {
                groups[at] = [.. groups[at], next];
            }
        }

        return groups.First(group => group.Contains(outcome));
    }

    /// <summary>Negative binomial rates are Poisson ones.</summary>
    private static string KindOf(OutcomeData outcome) =>
        outcome is CountOutcome { Family.HasTrials: false } ? CountFamily.Poisson.Name : outcome.FamilyName;

    private static bool AreAlike(int[] group, Func<int, double> size) =>
        group.Max(size) <= MostDisparity * group.Min(size);

    private bool HaveOneLevel(int[] group) =>
        group.Max(k => scales[k].Level) - group.Min(k => scales[k].Level) <= LeastSpreads * WidestSpread(group);

    private double WidestSpread(int[] group) => group.Max(k => scales[k].Spread);

    private double Overall(int outcome) => outcomes[outcome].RateAt(scales[outcome].Level);

    private int[] OfFamily(string family, IEnumerable<int> among) =>
        [.. among.Where(k => KindOf(outcomes[k]) == family)];

    private double[] Pooled(int[] group) => [.. group.SelectMany(k => values[k])];

    private MapPanel Panel(int outcome, Shading shading) => new(values[outcome], shading);
}
