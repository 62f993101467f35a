using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.GWishart.Choice;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Models.MatrixVariate;

/// <summary>Replicates of a matrix whose precision is the Kronecker product of K_R and K_C, each with a graph.</summary>
internal sealed class MatrixModel : IModel
{
    /// <summary>As for a table, since each graph gets a table's sweep.</summary>
    private const int UsualIter = 1000,
        UsualWarmup = 500;

    /// <summary>With few rows and columns, sweeps are cheap, and strongly correlated rows need more of them.</summary>
    private const int FewLines = 64,
        IterOfSmallMatrix = 4000;

    private readonly GraphQuantity rowGraph,
        columnGraph;
    private readonly VectorQuantity? imputed,
        mean;

    private MatrixModel(Request request)
    {
        Inputs inputs = request.Inputs;
        ScalePrior = ScalePrior.Read(inputs);
        Sampler = SamplerChoice.Read(inputs);
        bool priorOnly = inputs.Switch("prior_only", byDefault: false),
            standardize = inputs.Switch("standardize", byDefault: true),
            center = inputs.Switch("center", byDefault: true);
        Data = MatrixData.Read(inputs, center, standardize && !ScalePrior.IsPaper);
        (int rows, int columns) = (Data.Rows.Count, Data.Columns.Count);
        MemoryLimit.Require(
            GraphQuantity.Bytes(rows, request.PlannedChains) + GraphQuantity.Bytes(columns, request.PlannedChains),
            $"A fit of {rows:N0} x {columns:N0} matrices with {Wording.Count(request.PlannedChains, "chain")}",
            "Use fewer chains, rows or columns."
        );
        (RowPrior, ColumnPrior) = (ReadPrior(inputs, Data.Rows, "_row"), ReadPrior(inputs, Data.Columns, "_col"));
        RowPrior = RowPrior with
        {
            InverseScale = Matrix.Of(rows, rows, (i, j) => ScalePrior.Tau2 * RowPrior.InverseScale[i, j]),
        };

        // A script may give `edge_prior` even where both graphs override it.
        if (!inputs.WasRead("edge_prior.beta"))
        {
            inputs.Omit("edge_prior");
        }

        rowGraph = new GraphQuantity(RowPlace, Data.Rows, RowPrior.Edges);
        columnGraph = new GraphQuantity(ColumnPlace, Data.Columns, ColumnPrior.Edges) { HasUnitFirstEntry = true };
        if (priorOnly)
        {
            return;
        }

        MemoryLimit.Require(
            80.0 * Data.Replicates * rows * columns,
            "This array",
            "Use fewer replicates, rows or columns."
        );
        var missing = new MatrixGaps(Data);
        Replicates = Data.Df;
        CompleteReplicates = ReplicateMoments.AreWorthwhile(missing.Complete.Length, (long)rows * columns)
            ? new ReplicateMoments(Data, missing.Complete)
            : ReplicateStack.Of(Data, missing.Complete);
        CollinearLines.Refuse(this, missing.Complete.Length, request.Cancellation);
        MatrixChecks.Run(Data, request);
        if (missing.Count > 0)
        {
            string[] cells =
            [
                .. Data.Columns.Names.SelectMany(_ => Data.Rows.Names, (column, row) => $"{row},{column}"),
            ];
            Missing = missing;
            imputed = new VectorQuantity("imputed", missing.Labels, Scrutiny.None);
            mean = Data.IsCentred ? new VectorQuantity("mean", cells, Scrutiny.Ordinary) : null;
        }
    }

    public static Place RowPlace { get; } = new("row.", "row", "Rows");

    public static Place ColumnPlace { get; } = new("col.", "col", "Columns");

    public MatrixData Data { get; }

    public ScalePrior ScalePrior { get; }

    public GraphPrior RowPrior { get; }

    public GraphPrior ColumnPrior { get; }

    /// <summary>The replicates that the likelihood counts: one fewer with centring, and none for the prior alone.</summary>
    public double Replicates { get; }

    public IScatterSource? CompleteReplicates { get; }

    public MatrixGaps? Missing { get; }

    public string Name => "matrix";

    public string SamplerName => Sampler.Name;

    public SamplerChoice Sampler { get; }

    public IReadOnlyList<Quantity> Quantities =>
        [.. new Quantity?[] { rowGraph, columnGraph, mean, imputed }.OfType<Quantity>()];

    public (int Iter, int Warmup) DefaultSweeps =>
        Sampler.Lengthen(
            (RowPrior.Size + ColumnPrior.Size <= FewLines ? IterOfSmallMatrix : UsualIter, UsualWarmup),
            RowPrior.Edges,
            ColumnPrior.Edges
        );

    public double ChainBytes => 8.0 * ((Missing?.Incomplete.Length ?? 0) + 3) * Data.Rows.Count * Data.Columns.Count;

    public static IModel Read(Request request) => new MatrixModel(request);

    public IChain Start(RandomStream random) => new MatrixChain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results)
    {
        (int rows, int columns) = (Data.Rows.Count, Data.Columns.Count);
        results.Add("n", Value.Number(Data.Replicates));
        results.Add(
            "mean",
            mean is null ? Data.Mean.ToValue() : Value.Numbers(posterior.Of(mean).Mean, rows, columns),
            Data.Rows.Names,
            Data.Columns.Names
        );
        results.Add("prior", Value.Text(ScalePrior.Name));
        Missing?.Report(results, posterior.Of(imputed!));
        string source = Replicates == 0 ? "prior only" : Wording.Count(Data.Replicates, "replicate");
        string gaps = Missing is null ? "" : $", {Wording.Count(Missing.Count, "missing cell")}";
        return
        [
            $"Matrix-variate graphical model: {Wording.Count(rows, "row")} x {Wording.Count(columns, "column")}, {source}{gaps}",
            "",
            "Row graph",
            .. posterior.Of(rowGraph).Overview,
            "",
            "Column graph",
            .. posterior.Of(columnGraph).Overview,
        ];
    }

    private GraphPrior ReadPrior(Inputs inputs, Variables variables, string suffix)
    {
        GraphPrior prior = GraphPrior.Read(inputs, variables, suffix);
        Sampler.Check(prior, suffix);
        return prior;
    }
}
