using GgmCore.Exchange;
using GgmCore.GWishart.Choice;
using GgmCore.GWishart.Lattice;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Input;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Models.Mcar.Prediction;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Models.Mcar.Regression;
using GgmCore.Models.Mcar.Reporting;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Models.Mcar.Stored;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Model;

/// <summary>
/// Outcomes on a map: a regression, plus effects with the precision K_R (x) K_C, on each family's link scale.
/// </summary>
internal sealed class McarModel : IModel
{
    public McarModel(McarData data, McarPrior prior, SamplerChoice sampler, CancellationToken cancellation)
    {
        Data = data;
        Prior = prior;
        Sampler = sampler;
        Plan = new LatticePlan(data.Map);
        MemoryLimit.Require(ChainBytes, "One chain on this map", "Use fewer neighbours, outcomes or covariates.");
        Layout = new RegionLayout(data.Map, data.Periods);
        Dictionary<OutcomeDesign, StandardDesign> designs = [];
        Regressions =
        [
            .. data.Outcomes.Select(outcome => new OutcomeRegression(
                outcome,
                Standardise(outcome, designs),
                prior,
                Layout
            )),
        ];
        SpatialPrior = prior.Spatial.On(Plan, prior.Scale.Tau2, sampler, cancellation);

        Recorded = new McarQuantities(data, prior);
    }

    public McarData Data { get; }

    public McarPrior Prior { get; }

    public SamplerChoice Sampler { get; }

    public LatticePlan Plan { get; }

    public RegionLayout Layout { get; }

    public OutcomeRegression[] Regressions { get; }

    public ISpatialPrior SpatialPrior { get; }

    public McarQuantities Recorded { get; }

    public string Name => "mcar";

    public string SamplerName => Sampler.Name;

    public IReadOnlyList<Quantity> Quantities => Recorded.All;

    public (int Iter, int Warmup) DefaultSweeps => Sampler.Lengthen((4000, 1000), Prior.Outcomes.Edges);

    public double ChainBytes
    {
        get
        {
            double terms = Data.Outcomes.Sum(outcome => outcome.Design.Terms.Length);
            double bySlot = ((Data.Time is null ? 12 : 48) * Data.Outcomes.Length) + (2 * terms) + 16;
            double numbers = (bySlot * Data.Nodes) + (6.0 * Data.Map.EdgeCount) + (2 * terms * terms);

            // A repeated row has eight numbers, and padding usually less than doubles the rows.
            double ofRepeats =
                16.0
                * Data.Outcomes.Sum(outcome =>
                    outcome.Entries.HasRepeats || outcome is CountOutcome { NeedsRows: true }
                        ? outcome.Entries.Count
                        : 0L
                );
            double ofNoise = 16.0 * Data.Nodes * Prior.Noise.Count(each => each is not null);
            return Plan.SamplerBytes + (8 * (numbers + ofRepeats + ofNoise));
        }
    }

    public static McarModel Read(Request request)
    {
        McarData data = McarInput.Read(request);
        if (request.Inputs.Switch("prior_only") != true)
        {
            ExactFit.Refuse(data, request.Cancellation);
        }

        SamplerChoice sampler = SamplerChoice.Read(request.Inputs);
        return new McarModel(data, ReadPrior(request, data), sampler, request.Cancellation);
    }

    public static McarPredictor Predictor(StoredFit fit)
    {
        McarData data = McarInput.Read(fit.Original);
        return new McarPredictor(new McarQuantities(data, ReadPrior(fit.Original, data)), fit);
    }

    public IChain Start(RandomStream random) => new McarChain(this, random);

    public IReadOnlyList<string> Report(Posterior posterior, Results results) =>
        new McarReport(Recorded, Plan, posterior, results).Write();

    private static McarPrior ReadPrior(Request request, McarData data) =>
        McarPrior.Read(request, data, rest => RhoPilot.Run(data, rest, request));

    /// <summary>Repeated rows are weighted by each outcome's own sizes, so only other outcomes share a design.</summary>
    private StandardDesign Standardise(OutcomeData outcome, Dictionary<OutcomeDesign, StandardDesign> shared) =>
        outcome.Entries.HasRepeats || !shared.TryGetValue(outcome.Design, out StandardDesign? design)
            ? shared[outcome.Design] = new StandardDesign(outcome, Layout)
            : design;
}
