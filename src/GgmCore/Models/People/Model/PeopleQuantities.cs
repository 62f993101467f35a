using GgmCore.Inference.Recording;
using GgmCore.Models.People.Data;
using GgmCore.Models.People.Sampling;
using GgmCore.Models.Rows;

namespace GgmCore.Models.People.Model;

/// <summary>What the chains of `var` and `multilevel` record. A quantity that the model lacks is null.</summary>
internal sealed class PeopleQuantities
{
    public PeopleQuantities(PeopleGroup group)
    {
        (PeopleData data, PeoplePrior prior) = (group.Data, group.Prior);
        (string[] names, int lags, int size) = (data.Variables.Names, data.Shape.Lags, data.Shape.Size);
        static Place At(string field, string title) => new($"{field}.", field, title);
        Temporal =
            lags == 0
                ? null
                : new(At("temporal", "Temporal"), new EffectCells(names, lags), PeoplePrior.TemporalDensity);
        Within = new(
            lags == 0 ? At("within", "Within") : At("contemporaneous", "Contemporaneous"),
            data.Variables,
            prior.Within.Edges
        );
        Between = prior.Between is null
            ? null
            : new(At("between", lags == 0 ? "Between" : "Between-person"), data.Variables, prior.Between.Edges);
        Mean = new("mean", names, Scrutiny.Ordinary) { ReportsMean = true };
        Coefficients = data.Data.Design?.Terms is string[] terms
            ? new(
                CoefficientDraws.Name,
                [.. names.SelectMany(_ => terms, (name, term) => $"{term},{name}")],
                Scrutiny.Ordinary
            )
            : null;
        Variation = data.Varies
            ? VectorQuantity.Learned(
                "variation",
                lags == 0 ? ["partial_cor"] : ["autoregression", "cross_lagged", "partial_cor"]
            )
            : null;
        Population = VectorQuantity.Unlisted("population", Sampling.Population.SpreadCount + (size * data.Shape.Terms));
        FirstRows =
            Between is null || lags == 0
                ? null
                : VectorQuantity.WithoutDraws("first_rows", size * size * lags * (lags + 1) / 2);
        Missing = new MissingCells(data.Data.Nodes);
        Quantity?[] all =
        [
            Temporal,
            Within,
            Between,
            Mean,
            Coefficients,
            Variation,
            Population,
            FirstRows,
            Missing.Count > 0 ? Missing.Quantity : null,
        ];
        All = [.. all.OfType<Quantity>()];
    }

    public EffectQuantity? Temporal { get; }

    public GraphQuantity Within { get; }

    public GraphQuantity? Between { get; }

    /// <summary>Of the people's means, at the covariates' averages.</summary>
    public VectorQuantity Mean { get; }

    public VectorQuantity? Coefficients { get; }

    public VectorQuantity? Variation { get; }

    /// <summary>The spreads and the coefficients, from which a person can be drawn again.</summary>
    public VectorQuantity Population { get; }

    /// <summary>For each depth, the effects and then the precision. Their means serve a person's draws and predictions.</summary>
    public VectorQuantity? FirstRows { get; }

    public MissingCells Missing { get; }

    public IReadOnlyList<Quantity> All { get; }
}
