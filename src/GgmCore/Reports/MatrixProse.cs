using GgmCore.Exchange;
using GgmCore.Models.MatrixVariate;

namespace GgmCore.Reports;

/// <summary>The model and priors of the task `matrix`.</summary>
internal static class MatrixProse
{
    public static string[] Of(ReportedFit fit, MatrixModel model) =>
        [
            $"We fitted a Bayesian matrix-variate Gaussian graphical model to {Wording.Count(model.Data.Replicates, "replicate")} "
                + $"of a matrix with {Wording.Count(model.Data.Rows.Count, "row")} and {Wording.Count(model.Data.Columns.Count, "column")}.",
            "The precision matrix was the Kronecker product of a row and a column precision matrix, each with its own graph.",
            model.Data.IsCentred ? "Each cell's mean had a flat prior." : "The means were taken to be zero.",
            Prose.If(
                fit.Given.Switch("standardize") == true && !model.ScalePrior.IsPaper,
                "Rows and columns were rescaled to unit pooled variance."
            ),
            Prose.Imputation(model.Missing?.Count ?? 0),
            PriorProse.OfGraph(model.RowPrior.Edges, "The row graph"),
            PriorProse.OfGraph(model.ColumnPrior.Edges, "The column graph"),
            $"The row precision matrix had {PriorProse.Wishart(model.RowPrior.Df, fit.Given, "inv_scale_row")}.",
            $"The column precision matrix had {PriorProse.Wishart(model.ColumnPrior.Df, fit.Given, "inv_scale_col")}.",
            PriorProse.OfScale(model.ScalePrior),
        ];
}
