using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference;
using GgmCore.Models.Copula;
using GgmCore.Models.Incomplete;
using GgmCore.Models.Tables;
using GgmCore.Numerics;

namespace GgmCore.Models.Gaussian;

/// <summary>Turns the inputs of the task `fit` into a model.</summary>
public static class FitInput
{
    /// <summary>K has a condition number of one over this share, and the default sampler is accurate up to there.</summary>
    private const double SmallestPriorShare = 1e-9;

    private static readonly string[] Sources = ["data", "cov", "scatter"];

    public static IModel Read(Request request)
    {
        Inputs inputs = request.Inputs;
        var options = new Options(
            inputs.Choice("type", "auto", "gaussian", "copula"),
            inputs.Switch("center") ?? true,
            inputs.Switch("standardize") ?? true,
            inputs.Switch("prior_only") ?? false,
            SamplerChoice.Read(inputs)
        );
        return Sources.Where(inputs.Has).ToArray() switch
        {
            ["data"] => FromTable(request, ReadTable(inputs), options),
            [string source] => FromMatrix(request, source, options),
            _ => throw GgmException.Invalid("Give exactly one of `data`, `cov` and `scatter`."),
        };
    }

    private static GaussianModel FromMatrix(Request request, string source, Options options)
    {
        if (options.Type == "copula")
        {
            throw GgmException.Invalid($"Type 'copula' needs the ranks of `data`, which `{source}` does not hold.");
        }

        FitMemory.RequireForGraph(request, SquareInput.VariablesOf(request.Inputs, source).Count);
        SufficientStatistics data =
            source == "scatter" ? SufficientStatistics.FromScatter(request.Inputs)
            : options.Center ? SufficientStatistics.FromCovariance(request.Inputs, options.Standardize)
            : throw GgmException.Invalid("`cov` is centred already, so `center` cannot be false. Use `scatter`.");
        return Complete(request, data, options);
    }

    private static IModel FromTable(Request request, Table table, Options options)
    {
        CancellationToken cancellation = request.Cancellation;
        FitMemory.RequireForGraph(request, table.Variables.Count);
        bool copula = ColumnTypes.NeedCopula(table, options.Type, request);
        int missing = table.ForEachColumn(table.CountMissing, cancellation).Sum();
        FitMemory.RequireForTable(request, table, missing, copula);
        if (copula)
        {
            return Copula(request, table, options);
        }

        Scaling scaling = Scaling.Of(table, options.Center, options.Standardize, cancellation);
        if (missing == 0 || options.PriorOnly)
        {
            return Complete(request, SufficientStatistics.FromData(table, scaling, cancellation), options);
        }

        GraphPrior prior = ReadPrior(request, table.Variables, options);
        var model = new IncompleteModel(table, scaling, prior, options.Sampler, cancellation);
        List<int[]> sets = CollinearSets.InIncomplete(table, scaling, model.Data.Complete, cancellation);
        Judge(
            sets,
            prior,
            i => table.Rows * Math.Pow(scaling.Spreads[i] / scaling.Units[i], 2),
            table.Variables,
            request.Results
        );
        return model;
    }

    private static GaussianModel Complete(Request request, SufficientStatistics data, Options options)
    {
        GraphPrior prior = ReadPrior(request, data.Variables, options);
        List<int[]> sets = options.PriorOnly
            ? []
            : CollinearSets.InScatter(data.Scatter, data.Df, request.Cancellation);
        Judge(sets, prior, i => data.Scatter[i, i], data.Variables, request.Results);
        return new GaussianModel(data, prior, options.Sampler, options.PriorOnly);
    }

    private static CopulaModel Copula(Request request, Table table, Options options)
    {
        if (!options.Center || !options.Standardize)
        {
            throw GgmException.Invalid(
                $"`{(options.Center ? "standardize" : "center")}` cannot be false for the copula: "
                    + "ranks have no location or scale. Leave it out, or use type 'gaussian'."
            );
        }

        GraphPrior prior = ReadPrior(request, table.Variables, options);
        var data = new CopulaData(table, request.Cancellation);
        CollinearSets.Warn(
            CollinearSets.InPairs(
                options.PriorOnly ? 0 : prior.Size,
                (i, j) => data.Columns[i].OrdersLike(table.Column(j)),
                request.Cancellation
            ),
            table.Variables,
            request.Results
        );
        return new CopulaModel(data, table.Variables, prior, options.Sampler, options.PriorOnly);
    }

    private static GraphPrior ReadPrior(Request request, Variables variables, Options options)
    {
        GraphPrior prior = GraphPrior.Read(request.Inputs, variables);
        options.Sampler.Check(prior);
        return prior;
    }

    /// <summary>Only the prior keeps K finite on a collinear set, and rounding can lose it beside the sums of squares.</summary>
    private static void Judge(
        List<int[]> sets,
        GraphPrior prior,
        Func<int, double> sumOfSquares,
        Variables variables,
        Results results
    )
    {
        int[]? lost = sets.Find(set =>
            set.All(i => prior.InverseScale[i, i] < SmallestPriorShare * sumOfSquares(i))
            && Pairs.All(set.Length).All(at => prior.Edges.Probability(set[at.First], set[at.Second]) > 0)
        );
        if (lost is not null)
        {
            throw ExplainedChain.BeyondPrecision(
                $"{CollinearSets.Describe(lost, variables)}, and the prior is tiny beside their sums of squares"
            );
        }

        CollinearSets.Warn(sets, variables, results);
    }

    private static Table ReadTable(Inputs inputs)
    {
        inputs.Refuse("n", "it goes with `cov` or `scatter`, and `data` has its own number of rows");
        Table table = Table.Read(inputs, "data")!;
        int size = table.Variables.Count;
        if (table.Rows < 2)
        {
            throw GgmException.Invalid($"`data` has too few rows: {table.Rows}, and at least 2 are needed.");
        }

        if (
            table.Rows == size
            && Pairs.All(size).All(at => AreClose(table.Column(at.First)[at.Second], table.Column(at.Second)[at.First]))
        )
        {
            throw GgmException.Invalid(
                "`data` is square and symmetric, like a covariance or correlation matrix. Pass that as `cov`, with `n`."
            );
        }

        return table;
    }

    private static bool AreClose(double first, double second) => Math.Abs(first - second) <= 1e-10 * Math.Abs(first);

    private sealed record Options(string Type, bool Center, bool Standardize, bool PriorOnly, SamplerChoice Sampler);
}
