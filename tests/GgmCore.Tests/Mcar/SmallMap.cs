using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Choice;
using GgmCore.Models.Counts;
using GgmCore.Models.Kronecker;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Model;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Numerics;

namespace GgmCore.Tests.Mcar;

/// <summary>A tame prior on ten regions, one an island, and data with every kind of empty cell.</summary>
internal sealed class SmallMap
{
    public const double CoefficientMean = 0.3,
        CoefficientSd = 0.5,
        NoiseMean = 0.4;

    private static readonly SparseGraph Map = Lattices.Triangulated(3, 3, islands: 1);

    private readonly int periods;
    private readonly bool isZeroInflated;
    private readonly int[] nodeOfRow;
    private readonly Entries entries;
    private readonly OutcomeDesign[] designs;
    private readonly CountFamily?[] families;
    private readonly McarPrior prior;
    private readonly SamplerChoice sampler;

    /// <summary>The families are letters, such as "PBG". The options are words, such as "paper car".</summary>
    public SmallMap(string letters, string options)
    {
        families =
        [
            .. letters.Select(letter =>
                CountFamily.All.SingleOrDefault(each => char.ToUpperInvariant(each.Name[0]) == letter)
            ),
        ];
        bool repeats = options.Contains("repeated");
        (periods, isZeroInflated) = (
            options.Contains("long time") ? 10
            : options.Contains("time") ? 3
            : 1,
            options.Contains("inflated")
        );
        nodeOfRow =
        [
            .. Enumerable.Range(0, Map.Size * periods),
            .. repeats ? [0, 1, 1, 2, 4, 4, 4, 6, 6, 8, 9] : Array.Empty<int>(),
        ];
        entries = new Entries(Map.Size * periods, nodeOfRow, Enumerable.Range(0, nodeOfRow.Length));

        // Where rows repeat, g and w differ within regions, and x does not.
        string[] terms = repeats ? ["one", "g", "x"] : ["one", "x"];
        double Covariate(int entry, string term) =>
            term switch
            {
                "one" => 1,
                "g" => entry % 3 == 1 ? 2 : 0,
                _ when options.Contains("yearly") => entries.NodeOf[entry] / Map.Size,
                _ => 1 + Math.Sin(entries.NodeOf[entry]) + (entries.NodeOf[entry] / Map.Size * 2.0 / periods),
            };
        designs =
        [
            new(terms, Matrix.Of(entries.Count, terms.Length, (entry, k) => Covariate(entry, terms[k])), Intercept: 0),
            new(["w"], Matrix.Of(entries.Count, 1, (entry, _) => Math.Cos(2 * entry)), Intercept: -1),
        ];
        bool isPaper = options.Contains("paper");
        int size = families.Length;
        double[]?[] Each(double value) =>
            [.. families.Select((_, k) => Array.ConvertAll(DesignOf(k).Terms, _ => value))];

        // The small tau2 makes up for the invariant prior's vague z, which would overflow the rates.
        prior = new McarPrior(
            options.Contains("car") ? new CarChoice() : new GWishartChoice(Rho: 0.8, Df: 7),
            new GraphPrior(
                6,
                Matrix.Identity(size),
                isPaper ? EdgePrior.Constant(size, 0.6) : new BetaEdgePrior(size, new(3, 2))
            ),
            new ScalePrior(isPaper, isPaper ? 0.5 : 4 * ScalePrior.Rate),
            Each(CoefficientMean),
            Each(CoefficientSd),
            PriorOnly: false
        )
        {
            Standardizes = false,
            TrendMeans = Array.ConvertAll(families, _ => NoiseMean),
            Noise = Array.ConvertAll(families, family =>
                options.Contains("noise") || (repeats && family is null)
                    ? new NoisePrior(NoiseMean, options.Contains("gamma") ? 4 : 1)
                    : null
            ),
        };
        sampler = SamplerChoice.Read(
            new Inputs(
                new Dictionary<string, Value> { ["sampler"] = Value.Text(options.Contains("rj") ? "rj" : "gibbs") }
            )
        );
    }

    public McarModel PriorModel() =>
        new(
            Data(Array.ConvertAll(families, _ => new double[entries.Count])),
            prior with
            {
                PriorOnly = true,
            },
            new GibbsChoice(),
            default
        );

    public McarModel Model(double[][] values) => new(Data(values), prior, sampler, default);

    /// <summary>Of the user's covariates.</summary>
    public static double[] Coefficients(McarModel model, McarChain chain, int outcome)
    {
        double[] own = chain.Coefficients.Of(outcome).ToArray();
        model.Regressions[outcome].Design.Restore(own, 1);
        return own;
    }

    /// <summary>By entry: the regression plus the trend and the effect, from the parameters alone.</summary>
    public static double[] Surface(McarModel model, McarChain chain, int outcome)
    {
        double[] coefficients = Coefficients(model, chain, outcome);
        OutcomeData data = model.Data.Outcomes[outcome];
        return
        [
            .. data.Entries.NodeOf.Select(
                (region, entry) =>
                    Kernels.Dot(coefficients, data.Design.Values.Row(entry))
                    + chain.Field.Effects[outcome, model.Layout.SlotOfNode[region]]
                    + (chain.Field.Outcomes[outcome].Trend?.Values[region / Map.Size] ?? 0)
            ),
        ];
    }

    /// <summary>Every value by outcome and entry, given the state of a chain of <see cref="PriorModel"/>.</summary>
    public double[][] Simulate(McarModel model, McarChain truth, RandomStream random) =>
        [.. families.Select((_, k) => Simulate(model, truth, k, random))];

    public static Variation VariationOf(McarChain chain, int outcome) =>
        chain.Field.Outcomes[outcome] is CountField counts
            ? new(0, counts.Counts.Repeats?.Dispersion ?? 0, counts.ExcessZeros)
            : default;

    private static double Count(
        CountFamily family,
        double size,
        double latent,
        Variation variation,
        RandomStream random
    ) =>
        variation.ExcessZeros > 0 && random.Uniform() < variation.ExcessZeros
            ? 0
            : new CountLaw(
                family,
                variation.Dispersion > 0
                    ? size * variation.Dispersion * random.Gamma(1 / variation.Dispersion, 1)
                    : size,
                latent
            ).Draw(random);

    private static double Size(int entry, int outcome) => entry == 8 ? 300 : ((entry + outcome) % 4 * 3) + 1;

    private double[] Simulate(McarModel model, McarChain truth, int outcome, RandomStream random)
    {
        OutcomeNoise? noise = truth.Field.Outcomes[outcome].Noise;
        double[] values = Surface(model, truth, outcome);
        foreach ((int region, int slot) in model.Layout.SlotOfNode.Index())
        {
            // A Gaussian region's noise is the mean of its observed rows' errors, and their deviations are independent of it.
            int[] observed = families[outcome] is null ? model.Data.Outcomes[outcome].ObservedIn(region) : [];
            double[] errors = Array.ConvertAll(observed, _ => (noise?.Sd ?? 0) * random.Normal());
            foreach ((int entry, double error) in observed.Zip(errors))
            {
                values[entry] += error - errors.Average();
            }

            foreach (int entry in entries.In(region))
            {
                double latent = values[entry] + (noise?.Values[slot] ?? 0);
                values[entry] = families[outcome] is CountFamily counts
                    ? Count(counts, Size(entry, outcome), latent, VariationOf(truth, outcome), random)
                    : latent;
            }
        }

        return values;
    }

    private OutcomeDesign DesignOf(int outcome) => designs[outcome == 2 ? 1 : 0];

    private McarData Data(double[][] values)
    {
        var names = Variables.From(null, families.Length, "y");
        OutcomeData[] outcomes =
        [
            .. families.Select(
                (_, k) =>
                    OutcomeOf(k, names.Names[k], [.. values[k].Select((value, entry) => Coarsen(entry, k, value))])
            ),
        ];
        string[] ids = [.. Enumerable.Range(0, Map.Size).Select(region => $"{region}")];
        return new McarData(
            Map,
            ids,
            Array.ConvertAll(nodeOfRow, node => node % Map.Size),
            names,
            outcomes,
            new DataShape(entries.Count, null, names.Names, IsLong: false)
        )
        {
            Time = periods > 1 ? new Periods(new NumberScale(), 1, 1, periods) : null,
        };
    }

    private OutcomeData OutcomeOf(int k, string name, Cell[] cells) =>
        families[k] is CountFamily family
            ? new CountOutcome(family, k, name, cells, DesignOf(k), entries) { IsZeroInflated = isZeroInflated }
            : new GaussianOutcome(k, name, cells, DesignOf(k), entries);

    private Cell Coarsen(int entry, int outcome, double value)
    {
        double size = families[outcome] is null ? 1 : Size(entry, outcome);
        double most = families[outcome]?.HasTrials == false ? double.PositiveInfinity : size;
        return (entry + outcome) % 5 == 0 || (outcome == 1 && entries.NodeOf[entry] / Map.Size == 2)
                ? new Cell(CellKind.Missing, double.NaN, size)
            : families[outcome] is null ? new Cell(CellKind.Observed, value, size)
            : entry % 2 == 0 && value <= 3 ? new Cell(CellKind.Censored, double.NaN, size, 0, Math.Min(3, most))
            : entry % 3 == 0 && value >= 6 ? new Cell(CellKind.Censored, double.NaN, size, 6, most)
            : new Cell(CellKind.Observed, value, size);
    }
}
