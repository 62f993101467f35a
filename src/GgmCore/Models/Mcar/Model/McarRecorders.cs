using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Models.Mcar.Stored;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Model;

/// <summary>Reads a chain's state in the user's units, with (K_C)_11 = 1 and the scale in K_R.</summary>
internal sealed class McarRecorders(McarModel model, McarChain chain, RandomStream random)
{
    private readonly McarQuantities recorded = model.Recorded;
    private readonly OutcomeField[] outcomes = chain.Field.Outcomes;
    private readonly McarData data = model.Data;
    private readonly double[] entryRates = new double[model.Recorded.EntryRates?.Length ?? 0];
    private readonly int[] entriesAsGiven =
    [
        .. from outcome in model.Data.Outcomes
        where outcome.Entries.HasRepeats
        let first = model.Recorded.FirstEntry(outcome.Index)
        from entry in Enumerable.Range(0, outcome.Entries.Count).OrderBy(entry => outcome.Entries.AsGiven[entry])
        select first + entry,
    ];
    private readonly double[]?[] shares = Array.ConvertAll(model.Data.Outcomes, each =>
        each.Entries.HasRepeats ? each.SizeShares() : null
    );

    /// <summary>By region, so that the order of the user's rows does not change which random numbers a cell gets.</summary>
    private readonly int[] imputationOrder =
    [
        .. model
            .Recorded.ImputedSites.Index()
            .OrderBy(each => (each.Item.Node, each.Item.Outcome))
            .Select(each => each.Index),
    ];

    private double SpatialFactor => chain.Field.OutcomePrecision[0, 0] / (Unit(0) * Unit(0));

    public Recorder[] All() =>
        Array.ConvertAll<Quantity, Recorder>(recorded.All, quantity =>
            quantity is VectorQuantity vector
                ? new VectorRecorder(vector, ReaderOf(vector))
                : new GraphRecorder(
                    recorded.Graph,
                    chain.Outcomes.Sampler,
                    Each(k => 1 / (Unit(k) * Math.Sqrt(SpatialFactor)))
                )
        );

    private static StateReader Each(Func<int, double> value) =>
        values =>
        {
            for (int k = 0; k < values.Length; k++)
            {
                values[k] = value(k);
            }
        };

    private StateReader ReaderOf(VectorQuantity quantity)
    {
        Site[] sites = data.Sites.All;
        return quantity.Name switch
        {
            "coef" => ReadCoefficients,
            "rho" => Each(_ => chain.Spatial.Rho),
            "noise_sd" => Each(k => Unit(recorded.Noisy[k]) * outcomes[recorded.Noisy[k]].Noise!.Sd),
            "spatial_share" => Each(k => SpatialShare(recorded.Noisy[k])),
            "rate" => ReadRates,
            "imputed" => ReadImputed,
            "row_diagonal" => Each(k => chain.Spatial.Values.Entries[recorded.DiagonalRegions[k]] * SpatialFactor),
            "row_precision" => ReadSpatialPrecision,
            "spatial_term" => Each(k => Unit(sites[k].Outcome) * chain.Field.Effect(sites[k])),
            "noise_term" => Each(k => outcomes[sites[k].Outcome].NoiseInRate(sites[k].Node)),
            "entry_rate" => Each(k => entryRates[entriesAsGiven[k]]),
            "dispersion" => Each(k => CountsOf(recorded.Dispersed[k]).Counts.Repeats!.Dispersion),
            "excess_zero_prob" => Each(k => CountsOf(recorded.ZeroInflated[k]).ExcessZeros),
            _ => new TimeReaders(model, chain, random).Of(quantity),
        };
    }

    private CountField CountsOf(int outcome) => (CountField)outcomes[outcome];

    private double Unit(int outcome) => outcomes[outcome].Regression.Unit;

    private void ReadCoefficients(Span<double> values)
    {
        chain.Coefficients.Values.CopyTo(values);
        foreach (OutcomeField outcome in outcomes)
        {
            StandardDesign design = outcome.Regression.Design;
            design.Restore(values[..design.Terms], outcome.Regression.Unit);
            values = values[design.Terms..];
        }
    }

    /// <summary>The rate of a node with repeated rows is the mean of theirs, weighted by size. Those are kept too.</summary>
    private void ReadRates(Span<double> values)
    {
        values.Clear();
        Span<double> rest = entryRates;
        Sites sites = data.Sites;
        foreach (OutcomeData outcome in data.Outcomes)
        {
            (int k, int[] nodes) = (outcome.Index, outcome.Entries.NodeOf);
            double[]? own = shares[k];
            if (own is not null)
            {
                outcomes[k].ReadRates(chain.Coefficients.Of(k), rest[..own.Length]);
            }

            for (int entry = 0; entry < nodes.Length; entry++)
            {
                values[sites.IndexOf(new Site(nodes[entry], k))] += own is null
                    ? outcomes[k].Rate(entry, recorded.Prior.IsObserved(outcome, entry))
                    : own[entry] * rest[entry];
            }

            rest = rest[(own?.Length ?? 0)..];
        }
    }

    /// <summary>The effects' variance over the map, as a share of that plus the noise's variance.</summary>
    private double SpatialShare(int outcome)
    {
        (double mean, double variance, double sd, int nodes) = (0, 0, outcomes[outcome].Noise!.Sd, data.Nodes);
        for (int node = 0; node < nodes; node++)
        {
            mean += chain.Field.Effect(new Site(node, outcome)) / nodes;
        }

        for (int node = 0; node < nodes; node++)
        {
            double deviation = chain.Field.Effect(new Site(node, outcome)) - mean;
            variance += deviation * deviation / (nodes - 1);
        }

        return variance / (variance + (sd * sd));
    }

    private void ReadImputed(Span<double> values)
    {
        foreach (int k in imputationOrder)
        {
            values[k] = outcomes[recorded.ImputedSites[k].Outcome].Impute(recorded.ImputedSites[k].Node, random);
        }
    }

    private void ReadSpatialPrecision(Span<double> values)
    {
        chain.Spatial.Values.Entries.CopyTo(values);
        Kernels.Scale(values, SpatialFactor);
    }
}
