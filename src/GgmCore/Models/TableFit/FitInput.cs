using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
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

        return new TableModel(spec, prior, rows);
    }

    public static IPredictor Predictor(StoredFit fit)
    {
        var spec = new TableSpec(fit.Original);
        return spec.Type.Predictor(fit, new FittedData(spec.Source, spec.Variables, spec.Data));
    }

    /// <summary>A learned inverse scale is at least each column's variance, which keeps K finite on collinear columns.</summary>
    private static GraphPrior WithFloor(GraphPrior prior, IRowBuilder rows, Variables variables) =>
        variables.Names.Where((_, i) => !(rows.Variance(i) > 0)).ToArray() is [_, ..] constant
            ? throw GgmException.Invalid(
                $"To learn `df`, every variance must be positive, but that of {Wording.List(constant)} is zero."
            )
            : prior with
            {
                InverseScale = Matrix.Of(prior.Size, prior.Size, (i, j) => i == j ? rows.Variance(i) : 0),
            };

    /// <summary>From the shape alone, before the model is built. The draws are counted later, with the run.</summary>
    private static void RequireMemory(Request request, TableSpec spec)
    {
        (int size, int chains) = (spec.Variables.Count, request.PlannedChains);
        double graph = GraphQuantity.Bytes(size, chains);
        MemoryLimit.Require(
            graph,
            $"A fit of {Wording.Count(size, "variable")} with {Wording.Count(chains, "chain")}",
            "Use fewer chains or variables."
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
