using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;
using GgmCore.Tables;
using MathNet.Numerics.Distributions;

namespace GgmCore.Inference.Recording;

/// <summary>What is known of each coefficient, in the order of its draws, apart from its interval.</summary>
internal sealed record CoefficientTable(string[] Terms, string[] Outcomes, double[] Mean, double[] Sd)
{
    public const int RowsShown = 12;

    /// <summary>Where every outcome has every term.</summary>
    public static CoefficientTable Crossed(string[] terms, string[] outcomes, double[] mean, double[] sd) =>
        new([.. outcomes.SelectMany(_ => terms)], [.. outcomes.SelectMany(name => terms.Select(_ => name))], mean, sd);

    /// <summary>The line of a print that names the covariates.</summary>
    public static string Adjustment(DesignMatrix design) =>
        $"Adjusted for {string.Join(", ", design.Covariates.Select(each => each.IsFactor ? $"{each.Name} ({each.Texts.Length:N0} levels)" : each.Name))}: see `coefficients`.";

    public static CoefficientTable Load(Inputs stored, string group = "")
    {
        var table = new CoefficientTable(
            stored.Texts($"{group}stored.coef_terms")
                ?? throw GgmException.Invalid(
                    "This fit has no coefficients. They need a disease map, or a fit with `covariates`."
                ),
            stored.Texts($"{group}stored.coef_outcomes") ?? [],
            stored.Numbers($"{group}stored.coef_mean")?.Items ?? [],
            stored.Numbers($"{group}stored.coef_sd")?.Items ?? []
        );
        int[] lengths = [table.Outcomes.Length, table.Mean.Length, table.Sd.Length];
        return lengths.All(length => length == table.Terms.Length) ? table : throw NamedValues.Damaged("The fit");
    }

    /// <summary>To the second digit of the posterior standard deviation, or to four digits if there is none to speak of.</summary>
    public static string Round(double value, double sd) =>
        sd is > 1e-7 and < 1e7 ? value.ToString($"F{Math.Max(0, 1 - (int)Math.Floor(Math.Log10(sd)))}")
        : Math.Abs(value) is > 1e-3 and < 1e4 ? value.ToString("G4")
        : value.ToString("0.000e+0");

    /// <summary>Writes all that a fit has of them. `coef` and `coef_sd` have these terms and outcomes.</summary>
    public void Store(Results results, (double Lower, double Upper)[] intervals, string[] terms, string[] outcomes)
    {
        results.Add("coef", Spread(Mean, terms, outcomes), terms, outcomes);
        results.Add("coef_sd", Spread(Sd, terms, outcomes), terms, outcomes);
        Report(results, intervals);
        results.Add("stored.coef_terms", Value.Texts(Terms));
        results.Add("stored.coef_outcomes", Value.Texts(Outcomes));
        results.Add("stored.coef_mean", Value.Numbers(Mean));
        results.Add("stored.coef_sd", Value.Numbers(Sd));
    }

    /// <summary>Every coefficient's interval, from those of the ones that have draws. The levels' are normal.</summary>
    public (double, double)[] Intervals(
        (double, double)[] ofDrawn,
        LevelTerms? levels,
        double level = TraceAnalysis.UsualLevel
    )
    {
        double sds = Normal.InvCDF(0, 1, (1 + level) / 2);
        (double, double) Of(double mean, int k) =>
            Array.BinarySearch(levels.Others, k % levels.Terms) is >= 0 and int other
                ? ofDrawn[(k / levels.Terms * levels.Others.Length) + other]
                : (mean - (sds * Sd[k]), mean + (sds * Sd[k]));
        return levels is null ? ofDrawn : [.. Mean.Select(Of)];
    }

    public void Report(Results results, (double Lower, double Upper)[] intervals) =>
        results.AddTable(
            "coefficients",
            ("term", Value.Texts(Terms)),
            ("outcome", Value.Texts(Outcomes)),
            ("mean", Value.Numbers(Mean)),
            ("sd", Value.Numbers(Sd)),
            ("lower", Value.Numbers([.. intervals.Select(each => each.Lower)])),
            ("upper", Value.Numbers([.. intervals.Select(each => each.Upper)]))
        );

    public IEnumerable<string> Describe(double[] lower, double[] upper)
    {
        if (Terms.Length == 0)
        {
            return ["There are no coefficients."];
        }

        IEnumerable<string[]> rows = Enumerable
            .Range(0, Math.Min(Terms.Length, RowsShown))
            .Select(k =>
                new[] { Outcomes[k], Terms[k], Round(k, Mean), Round(k, Sd), Round(k, lower), Round(k, upper) }
            );
        string title =
            Terms.Length > RowsShown ? $"The first {RowsShown} of {Terms.Length:N0} coefficients:" : "Coefficients:";
        return
        [
            title,
            .. Wording.Table(
                [
                    ["outcome", "term", "mean", "sd", "2.5%", "97.5%"],
                    .. rows,
                ],
                2
            ),
        ];
    }

    private string Round(int k, double[] values) => Round(values[k], Sd[k]);

    /// <summary>Terms x outcomes, with NaN where an outcome lacks a term.</summary>
    private Value Spread(double[] values, string[] terms, string[] outcomes)
    {
        Dictionary<(string, string), double> known = Terms.Zip(Outcomes).Zip(values).ToDictionary();
        double[] cells =
        [
            .. outcomes.SelectMany(_ => terms, (outcome, term) => known.GetValueOrDefault((term, outcome), double.NaN)),
        ];
        return Value.Numbers(cells, terms.Length, outcomes.Length);
    }
}
