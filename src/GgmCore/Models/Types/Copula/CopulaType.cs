using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Models.Rows;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Copula;

internal sealed record CopulaType : TableType
{
    /// <summary>A cell has its row and its place, and if its value is unique a level too.</summary>
    private const double BytesPerCell = 28;

    public override string Name => "copula";

    public override string Title => "Gaussian copula";

    public override bool UsesOnlyRanks => true;

    public override TableType WithOptions(Inputs inputs)
    {
        RequireDefaultScaling("the copula: ranks have no location or scale. Leave it out, or use type 'gaussian'");
        return base.WithOptions(inputs);
    }

    public override (double Shared, double PerChain) Bytes(Table table) =>
        (
            BytesPerCell * table.Rows * table.Columns.Length,
            2 * RankedRows.LatentBytes(table.Rows, table.Columns.Length)
        );

    public override IRowBuilder Measure(Dataset data, Request request) => new CopulaBuilder(data, request);

    public override IPredictor Predictor(StoredFit fit, FittedData data) => new CopulaPredictor(fit, data);

    public override string[] Describe(string[] covariates, string where) =>
        [
            "The margins were left unspecified through the extended rank likelihood, so the partial correlations are "
                + "those of latent normal variables.",
            Adjustment(
                "latent means",
                covariates,
                where,
                $"normal priors of standard deviation {Prose.Number(CopulaBuilder.CoefficientSd)} on the standardised coefficients"
            ),
        ];
}
