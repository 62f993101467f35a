using GgmCore.Exchange;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Hidden;
using GgmCore.Models.Rows;
using GgmCore.Numerics;
using GgmCore.Tables;
using GgmCore.Tables.Checks;

namespace GgmCore.Models.TableFit;

/// <summary>Reads the inputs of the task `fit`, checks the data, and builds the model.</summary>
internal static class FitInput
{
    /// <summary>A missing cell has its state and running sums in each chain, and its line in the results.</summary>
    private const double ChainBytesPerMissing = 56,
        ReportBytesPerMissing = 200;

    public static IModel Read(Request request)
    {
        var spec = new TableSpec(request);
        RequireMemory(request, spec);
        return spec.IsAdaptive ? ReadAdaptive(request, spec) : ReadWishart(request, spec);
    }

    public static IPredictor Predictor(StoredFit fit)
    {
        var spec = new TableSpec(fit.Original);
        Draws? loadings = spec.Hidden?.Most is int most
            ? fit.DrawsOf(new HiddenReport(spec.Variables, most).Loadings)
            : null;
        return spec.Type.Predictor(fit, new FittedData(spec.Source, spec.Variables, spec.Data) { Loadings = loadings });
    }

    private static WishartModel ReadWishart(Request request, TableSpec spec)
    {
        GraphPrior prior = spec.ReadPrior(request.Inputs);
        spec.Sampler.Check(prior);
        IRowBuilder rows = spec.Measure(request);
        prior = spec.LearnsDf ? WithFloor(prior, rows, spec.Variables) : prior;
        if (!spec.PriorOnly)
        {
            CollinearBreakdown.RefuseIfPriorIsLost(
                rows.Check(new DataChecks(request)),
                prior,
                rows.SumOfSquares,
                spec.Variables
            );
        }

        return new WishartModel(spec, prior, rows);
    }

    /// <summary>That prior has no units of its own, so it always applies to standardised columns.</summary>
    private static AdaptiveModel ReadAdaptive(Request request, TableSpec spec)
    {
        EdgePrior edges = EdgePriorInput.Read(request.Inputs, spec.Variables, "", prefersHubs: true);
        IRowBuilder rows = spec.Measure(request);
        RequireVariances(rows, spec.Variables, "For the adaptive prior");
        if (spec.Hidden is not null && spec.Data is null && (rows.Df < edges.Size || !double.IsInteger(rows.Df)))
        {
            throw GgmException.Invalid(
                $"With `{spec.Source}`, `hidden` needs a whole `n` above the count of variables. Pass the rows as `data`."
            );
        }

        if (!spec.PriorOnly)
        {
            rows.Check(new DataChecks(request));
        }

        return new AdaptiveModel(spec, edges, rows, rows.Variance, request.Inputs);
    }

    /// <summary>A learned inverse scale is at least each column's variance, which keeps K finite on collinear columns.</summary>
    private static GraphPrior WithFloor(GraphPrior prior, IRowBuilder rows, Variables variables)
    {
        RequireVariances(rows, variables, "To learn `df`");
        return prior with { InverseScale = Matrix.Of(prior.Size, prior.Size, (i, j) => i == j ? rows.Variance(i) : 0) };
    }

    private static void RequireVariances(IRowBuilder rows, Variables variables, string purpose)
    {
        if (variables.Names.Where((_, i) => !(rows.Variance(i) > 0)).ToArray() is [_, ..] constant)
        {
            throw GgmException.Invalid(
                $"{purpose}, every variance must be positive, but that of {Wording.List(constant)} is zero."
            );
        }
    }

    /// <summary>From the shape alone, before the model is built. The draws are counted later, with the run.</summary>
    private static void RequireMemory(Request request, TableSpec spec)
    {
        (int size, int chains) = (spec.Variables.Count, request.PlannedChains);
        double graph = GraphQuantity.Bytes(size, chains, spec.IsSparse);
        MemoryLimit.Require(
            graph,
            $"A fit of {Wording.Count(size, "variable")} with {Wording.Count(chains, "chain")}",
            spec.IsSparse
                ? "Use fewer chains or variables."
                : "Use fewer chains or variables, or `storage = 'sparse'` with the adaptive prior."
        );
        if (spec.Data?.Nodes is Table table)
        {
            ((double shared, double perChain), double missing) = (spec.Type.Bytes(table), table.MissingCells);
            MemoryLimit.Require(
                graph
                    + shared
                    + (ReportBytesPerMissing * missing)
                    + (chains * (perChain + (ChainBytesPerMissing * missing))),
                $"A fit of {table.Rows:N0} x {size:N0} cells, {missing:N0} of them missing, with {Wording.Count(chains, "chain")}",
                "Use fewer chains, rows or variables."
            );
        }
    }
}
