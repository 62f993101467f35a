using GgmCore.Maps.Matching;
using GgmCore.Models.Mcar.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Input;

/// <summary>The outcomes, exposures and covariates, as evidence of which rows are neighbours.</summary>
internal static class MatchingEvidence
{
    /// <summary>More covariates would add time, and little evidence.</summary>
    private const int MostTerms = 20;

    /// <summary>A share of a covariate's squares. The others leave no more of one that they determine.</summary>
    private const double Rounding = 1e-24;

    /// <param name="data">Read under any matching.</param>
    /// <param name="regions">Each place's region under that matching.</param>
    public static List<RegionVariable> Of(McarData data, int[] regions)
    {
        Dictionary<OutcomeDesign, double[][]> covariates = data
            .Outcomes.DistinctBy(outcome => outcome.Design)
            .ToDictionary(outcome => outcome.Design, outcome => ColumnsOf(outcome.Design, outcome.Entries, regions));
        List<RegionVariable> variables =
        [
            .. covariates.Values.SelectMany(columns => columns).Select(x => new RegionVariable(x, [x])),
        ];
        foreach (OutcomeData outcome in data.Outcomes)
        {
            Cell[] cells = Array.ConvertAll(regions, outcome.Pooled);
            double[] values = Array.ConvertAll(cells, cell => cell.Kind == CellKind.Observed ? cell.Value : double.NaN),
                sizes = Array.ConvertAll(cells, cell => cell.Size);
            RegionVariable variable = outcome.InRegions(values, sizes);
            variables.AddRange(variable, new RegionVariable(sizes, [sizes]));
            if (covariates[outcome.Design] is [_, ..] columns)
            {
                variables.Add(variable with { Values = Residuals(variable.Values, columns) });
            }
        }

        return variables;
    }

    private static double[][] ColumnsOf(OutcomeDesign design, Entries entries, int[] regions) =>
        [
            .. design
                .Slopes.Take(MostTerms)
                .Select(term =>
                    Array.ConvertAll(regions, region => entries.In(region).Average(entry => design.Values[entry, term]))
                ),
        ];

    /// <summary>Of least squares, over the places that have a value.</summary>
    private static double[] Residuals(double[] values, double[][] covariates)
    {
        int[] seen = [.. Enumerable.Range(0, values.Length).Where(k => double.IsFinite(values[k]))];
        var regression = new LeastSquares();
        foreach (double[] column in covariates.Prepend(Array.ConvertAll(values, _ => 1.0)))
        {
            regression.TryAdd(Array.ConvertAll(seen, k => column[k]), Rounding);
        }

        var residuals = new Queue<double>(regression.Fit(Array.ConvertAll(seen, k => values[k])).Residuals);
        return Array.ConvertAll(values, value => double.IsFinite(value) ? residuals.Dequeue() : value);
    }
}
