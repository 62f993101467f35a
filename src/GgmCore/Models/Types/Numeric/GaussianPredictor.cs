using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Rows;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Numeric;

/// <summary>For a Gaussian or t fit of a table, with or without missing cells, or of `cov` or `scatter`.</summary>
internal sealed class GaussianPredictor(StoredFit fit, FittedData data, Func<int, double>? nuByDraw) : NormalPredictor
{
    private readonly GraphDraws graph = GraphDraws.Load(fit.Stored);
    private readonly Table? table = data.Data?.Nodes;
    private readonly Inputs original = fit.Original.Inputs;

    public override Draws Draws => graph.Draws;

    protected override int Count => table?.Rows ?? (int)Math.Clamp(original.Number("n")!.Value, 1, int.MaxValue);

    protected override GivenRows Fitted => data.Rows;

    protected override DesignMatrix? Design => data.Data?.Design;

    protected override NormalPosterior Posterior(Inputs inputs)
    {
        if (table is null)
        {
            return new(graph, null, ReadMean(inputs), null, data.Source == "cov" && !fit.IsPriorOnly ? 1.0 / Count : 0)
            {
                Loadings = data.Loadings,
            };
        }

        inputs.Refuse("mean", "the fit knows the mean of its `data`");
        Draws? means = fit.Vector("mean");
        CoefficientDraws? coefficients = CoefficientDraws.Load(fit.Stored);
        double[] centre =
        [
            .. graph.Names.Select(
                (_, column) => coefficients is null ? ColumnScale.Of(table, column, fit.IsCentred).Mean : 0
            ),
        ];
        bool integratesMean = fit.IsCentred && !fit.IsPriorOnly && means is null && coefficients is null;
        return new(graph, null, centre, means, integratesMean ? 1.0 / Count : 0)
        {
            Coefficients = coefficients,
            Nu = nuByDraw,
            Loadings = data.Loadings,
        };
    }

    protected override GivenRows? ReadNew(Inputs inputs, bool mayLackVariables) =>
        data.ReadNew(inputs, mayLackVariables) ?? (table is null ? throw Inputs.Missing("newdata") : null);

    protected override int[]? Hide(Inputs inputs, GivenRows rows) => data.Hide(inputs, rows);

    private double[] ReadMean(Inputs inputs)
    {
        double[] given = inputs.Numbers("mean", rank: 1)?.Items
            ?? throw GgmException.Invalid(
                $"A fit from `{data.Source}` does not know the variables' means. Give them as `mean`, which may be 0."
            );
        return !given.All(double.IsFinite) || (given.Length != 1 && given.Length != graph.Names.Length)
                ? throw GgmException.Invalid(
                    $"`mean` must be one finite number, or one for each of the {graph.Names.Length} variables."
                )
            : given is [double only] ? [.. graph.Names.Select(_ => only)]
            : Array.ConvertAll(data.Variables.PositionsIn(inputs.Labels("mean", 0), "mean"), at => given[at]);
    }
}
