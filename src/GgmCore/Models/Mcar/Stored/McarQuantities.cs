using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Priors;

namespace GgmCore.Models.Mcar.Stored;

/// <summary>What a disease map's chains record, and in which order.</summary>
internal sealed class McarQuantities
{
    public McarQuantities(McarData data, McarPrior prior)
    {
        (Data, Prior) = (data, prior);
        Sites sites = data.Sites;

        // Repeated rows can be so many that their draws would crowd out all others. They are imputed after the run.
        ImputedSites =
            prior.PriorOnly || data.HasRepeats
                ? []
                : [.. sites.All.Where(at => data.Outcomes[at.Outcome].CanImpute(at.Region))];
        Noisy = [.. Enumerable.Range(0, data.Outcomes.Length).Where(prior.HasNoise)];
        DiagonalRegions = data.Gaussian.Any(outcome => !prior.HasNoise(outcome.Index)) ? data.ListedRegions : [];
        Graph = new GraphQuantity(new Place("col."), data.OutcomeNames, prior.Outcomes.Edges)
        {
            HasUnitFirstEntry = true,
        };
        Coefficients = new(
            "coef",
            [.. data.Outcomes.SelectMany(each => each.Design.Terms.Select(term => $"{term},{each.Name}"))],
            Scrutiny.Central
        );
        Rho = new("rho", prior.Spatial.DrawsRho ? [""] : [], Scrutiny.Central);
        Rates = new("rate", [.. sites.All.Select(sites.Label)], Scrutiny.Ordinary);
        Imputed = new("imputed", [.. ImputedSites.Select(sites.Label)], Scrutiny.None);
        SpatialDiagonal = new(
            "row_diagonal",
            [.. DiagonalRegions.Select(region => data.RegionIds[region])],
            Scrutiny.None
        );
        SpatialPrecision = VectorQuantity.WithoutDraws("row_precision", data.Map.Size + data.Map.EdgeCount);
        if (Noisy.Length > 0)
        {
            NoiseSd = VectorQuantity.Learned("noise_sd", [.. Noisy.Select(k => data.Outcomes[k].Name)]);
            SpatialShare = VectorQuantity.Learned("spatial_share", NoiseSd.Labels);
        }

        OutcomeData[] noisyRates = [.. Noisy.Select(k => data.Outcomes[k]).Except(data.Gaussian)];
        SpatialTerm =
            data.HasRepeats || noisyRates.Length > 0 ? new("spatial_term", Rates.Labels, Scrutiny.None) : null;
        NoiseTerm = noisyRates.Any(each => each.Entries.HasRepeats)
            ? new("noise_term", Rates.Labels, Scrutiny.None)
            : null;
        EntryRates = data.HasRepeats
            ? VectorQuantity.WithoutDraws("entry_rate", FirstEntry(data.Outcomes.Length))
            : null;
    }

    public McarData Data { get; }

    public McarPrior Prior { get; }

    public Site[] ImputedSites { get; }

    /// <summary>The outcomes with noise.</summary>
    public int[] Noisy { get; }

    /// <summary>With (K_C)_jj, a region's (K_R)_ii gives the precision of a Gaussian value without noise around its rate.</summary>
    public int[] DiagonalRegions { get; }

    /// <summary>Between the outcomes.</summary>
    public GraphQuantity Graph { get; }

    public VectorQuantity Coefficients { get; }

    public VectorQuantity Rho { get; }

    public VectorQuantity Rates { get; }

    public VectorQuantity Imputed { get; }

    public VectorQuantity SpatialDiagonal { get; }

    public VectorQuantity SpatialPrecision { get; }

    public VectorQuantity? NoiseSd { get; }

    public VectorQuantity? SpatialShare { get; }

    /// <summary>X by site, where the rates and the coefficients do not give it away.</summary>
    public VectorQuantity? SpatialTerm { get; }

    /// <summary>The noise in the rates, likewise.</summary>
    public VectorQuantity? NoiseTerm { get; }

    /// <summary>The rates of all the entries of each outcome that has repeated rows.</summary>
    public VectorQuantity? EntryRates { get; }

    public Quantity[] All =>
        [
            .. new Quantity?[]
            {
                Coefficients,
                Rho,
                NoiseSd,
                SpatialShare,
                Graph,
                Rates,
                Imputed,
                SpatialDiagonal,
                SpatialPrecision,
                SpatialTerm,
                NoiseTerm,
                EntryRates,
            }.OfType<Quantity>(),
        ];

    /// <summary>Where an outcome begins in <see cref="EntryRates"/>.</summary>
    public int FirstEntry(int outcome) =>
        Data.Outcomes[..outcome].Sum(each => each.Entries.HasRepeats ? each.Entries.Count : 0);

    /// <summary>An outcome's place in <see cref="NoiseSd"/>, or a negative number.</summary>
    public int NoiseIndex(int outcome) => Array.BinarySearch(Noisy, outcome);
}
