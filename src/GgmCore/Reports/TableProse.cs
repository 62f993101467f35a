using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Models.TableFit;

namespace GgmCore.Reports;

/// <summary>The model and priors of the task `fit`.</summary>
internal static class TableProse
{
    public static string[] Of(ReportedFit fit, TableModel model)
    {
        TableSpec spec = model.Spec;
        string source = spec.Source switch
        {
            "cov" => "the covariance or correlation matrix of ",
            "scatter" => "the scatter matrix of ",
            _ => "",
        };
        bool hasScale = model.Rows.Factors is not null,
            isStandardised = spec.Type.Standardize && spec.Source != "scatter";
        string units =
            !hasScale ? ""
            : isStandardised ? ", for standardised variables"
            : ", in the units of the data";
        return
        [
            $"We fitted a Bayesian {spec.Type.FormalName} graphical model to {source}{Wording.Count(model.Prior.Size, "variable")} "
                + $"(n = {Prose.Number(model.Rows.Observations)}).",
            Prose.If(!spec.Type.Center && spec.Data is not null, "The means were taken to be zero."),
            .. spec.Type.Describe(spec.Data?.Covariates?.Variables.Names ?? [], ""),
            model.Rows.Methods,
            Prose.If(spec.Source == "cov", Prose.PearsonOnly),
            Prose.Imputation(spec.PriorOnly ? 0 : spec.Data?.Nodes.MissingCells ?? 0),
            PriorProse.OfGraph(model.Prior.Edges, "The graph"),
            model.DfPrior is DfPrior learned
                ? LearnedWishart(learned, hasScale, fit.Fields.Number("df")!.Value)
                : $"Given the graph, the precision matrix had {PriorProse.Wishart(model.Prior.Df, fit.Given, "inv_scale")}{units}.",
        ];
    }

    private static string LearnedWishart(DfPrior prior, bool hasScale, double mean) =>
        "Given the graph, the precision matrix had a G-Wishart prior. Its degrees of freedom, which set the size of the "
        + $"partial correlations, had a log-uniform hyperprior from {Prose.Number(DfPrior.Least)} to {Prose.Number(prior.Most)} "
        + $"(posterior mean {mean:F1})."
        + Prose.If(
            hasScale,
            $" Its inverse scale matrix was diagonal, with entries log-uniform from 1 to {Prose.Number(DfPrior.ScaleRange)} "
                + "times each variable's variance."
        );
}
