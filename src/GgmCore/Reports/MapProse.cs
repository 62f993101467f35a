using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Model;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Models.Mcar.Spatial;

namespace GgmCore.Reports;

/// <summary>The model and priors of the task `mcar`.</summary>
internal static class MapProse
{
    public static string[] Of(ReportedFit fit, McarModel model)
    {
        (McarData data, McarPrior prior) = (model.Data, model.Prior);
        bool isJoint = data.Outcomes.Length > 1;
        int Cells(CellKind kind) =>
            data.Outcomes.Sum(outcome => outcome.Entries.WithRow.Count(entry => outcome.Cells[entry].Kind == kind));
        return
        [
            $"We fitted a Bayesian {Prose.If(isJoint, "multivariate ")}conditional autoregressive (CAR) model to "
                + $"{Wording.Count(data.Outcomes.Length, "outcome")} in {Wording.Count(data.Map.Size, "region")}, with "
                + $"{Wording.Count(data.Map.EdgeCount, "pair")} of neighbours.",
            .. data
                .Outcomes.GroupBy(Likelihood, outcome => outcome.Name)
                .Select(same => $"We modelled {Prose.List(same)} as {same.Key}."),
            Prose.If(
                data.HasRepeats,
                $"The data had {Wording.Count(data.Shape.Rows, "row")}, and the rows of one region{Prose.If(data.Time is not null, ", period")} and outcome shared its spatial effect."
            ),
            data.Time is Periods time ? Time(time, data, fit) : "",
            Prose.If(
                model.Recorded.Dispersion is not null,
                "A negative binomial count had the variance mean + d mean^2, and the square root of its outcome's dispersion d had an "
                    + $"exponential prior with mean {Prose.Number(Variation.MeanRootDispersion)}."
            ),
            Prose.If(
                model.Recorded.ExcessZeros is not null,
                $"Each count outcome's probability of an excess zero had a Beta(1, {Prose.Number(Variation.ReportingWeight)}) prior."
            ),
            Noise(data, prior),
            Prose.Imputation(Cells(CellKind.Missing)),
            Prose.If(
                Cells(CellKind.Censored) > 0,
                $"Censored counts ({Wording.Count(Cells(CellKind.Censored), "cell")}) contributed the probability of their range."
            ),
            Prose.If(
                data.RegionsWithoutRow.Length > 0,
                $"The map included {Wording.Count(data.RegionsWithoutRow.Length, "region")} without data."
            ),
            Prose.If(
                isJoint,
                "The precision matrix of the spatial effects was the Kronecker product of one between regions and one between outcomes."
            ),
            Spatial(prior.Spatial, fit),
            PriorProse.OfGraph(prior.Outcomes.Edges, "The graph between outcomes"),
            isJoint
                ? $"The precision matrix between outcomes had {PriorProse.Wishart(prior.Outcomes.Df, fit.Given, "inv_scale_col")}."
                : $"The outcome's precision had a Wishart prior with {Prose.Number(prior.Outcomes.Df)} degrees of freedom and inverse scale 1.",
            PriorProse.OfScale(prior.Scale),
            Prose.If(
                prior.Standardizes && data.Gaussian.Any(),
                "These priors applied to Gaussian outcomes after standardisation."
            ),
            Prose.If(data.Terms.Length > 0, Coefficients(data, prior)),
        ];
    }

    private static string Time(Periods time, McarData data, ReportedFit fit) =>
        $"Over the {time.Count:N0} periods from {time.Labels[0]} to {time.Labels[^1]}, the spatial effects followed a stationary "
        + $"first-order autoregression, whose coefficient was uniform from 0 to 1 (posterior mean {fit.Fields.Number("time_cor"):F3}). "
        + "All regions shared a trend for each outcome: a first-order random walk that summed to zero, and whose standard deviation "
        + $"had an exponential prior with mean {Prose.Number(NoisePrior.UsualMean)}{Prose.If(data.Gaussian.Any(), " (times a Gaussian outcome's standard deviation)")}.";

    private static string Likelihood(OutcomeData outcome)
    {
        string[] covariates = Array.ConvertAll(outcome.Design.Slopes, term => outcome.Design.Terms[term]);
        string[] parts =
        [
            outcome.Design.Intercept >= 0 ? "an intercept" : "",
            Prose.If(
                covariates.Length > 0,
                $"{Wording.Count(covariates.Length, "regression term")} ({Prose.List(covariates)})"
            ),
            "a spatial random effect",
        ];
        return $"{outcome.Law}, with {Prose.List(parts.Where(part => part != ""))}";
    }

    private static string Noise(McarData data, McarPrior prior)
    {
        int[] noisy = [.. Enumerable.Range(0, data.Outcomes.Length).Where(prior.HasNoise)];
        string[] laws = [.. noisy.Select(k => NoiseLaw(prior.Noise[k]!))];
        return Prose.If(
            noisy.Length > 0,
            $"An unstructured normal term was added for {Prose.List(noisy.Select(k => data.Outcomes[k].Name))}; its standard "
                + "deviation had "
                + (laws.Distinct().Count() > 1 ? $"{Prose.List(laws)}, respectively." : $"{laws.FirstOrDefault()}.")
        );
    }

    private static string NoiseLaw(NoisePrior prior)
    {
        static string Rounded(double figure) => Prose.Number(double.Parse($"{figure:G3}"));
        return prior.Shape == 1
            ? $"an exponential prior with mean {Rounded(prior.Mean)}"
            : $"a gamma prior with mean {Rounded(prior.Mean)} and standard deviation {Rounded(prior.Mean / Math.Sqrt(prior.Shape))}"
                + Prose.If(prior.Estimate is not null, " (empirical Bayes, from the outcome's spatial spectrum)");
    }

    private static string Spatial(SpatialChoice choice, ReportedFit fit)
    {
        if (choice is not GWishartChoice wishart)
        {
            return "The spatial effects had a proper CAR prior, whose spatial dependence parameter rho was uniform from 0 to 1 "
                + $"(posterior mean {fit.Fields.Number("rho"):F2}).";
        }

        string rho = wishart.Estimate is RhoEstimate estimate
            ? "That value was the posterior median in a short preliminary run of the proper CAR model (95% credible interval "
                + $"{estimate.Lower} to {estimate.Upper}). It was then held fixed, which is an empirical Bayes step."
            : "That value was fixed in advance"
                + (fit.Results.Notices.Any(notice => notice.Kind == "rho") ? ", and the data contradicted it." : ".");
        return $"The precision matrix between regions had a G-Wishart prior on the neighbourhood graph, with {Prose.Number(wishart.Df)} "
            + $"degrees of freedom and its mode at a proper CAR model with spatial dependence rho = {wishart.Rho}. {rho}";
    }

    private static string Coefficients(McarData data, McarPrior prior)
    {
        string means = prior.CoefficientMeans.Any(given => given is not null)
            ? "prespecified means"
            : "mean 0 for slopes, the overall level as mean for intercepts,";
        string sds = prior.CoefficientSds.Any(given => given is not null)
            ? "prespecified standard deviations"
            : $"a standard deviation of {Prose.Number(McarPrior.DefaultCoefficientSd)} for standardised covariates"
                + Prose.If(data.Gaussian.Any(), " and standardised Gaussian outcomes");
        return $"The coefficients had independent normal priors, with {means} and {sds}.";
    }
}
