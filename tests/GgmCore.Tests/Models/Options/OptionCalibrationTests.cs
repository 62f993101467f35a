using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.TableFit;
using GgmCore.Numerics;
using GgmCore.Tests.Models.Tables;
using static GgmCore.Tests.Models.Options.PriorWorld;

namespace GgmCore.Tests.Models.Options;

public class OptionCalibrationTests
{
    /// <summary>The slowest chains get fewer repeats, to keep the suite short.</summary>
    private const int MostRepeats = 1000,
        RepeatsTimesThin = 25_000;

    private readonly RandomStream random = new(1);

    [Theory]
    [InlineData(Uses.Df, 16)]
    [InlineData(Uses.Df | Uses.KnownCycle, 40)]
    [InlineData(Uses.Tails, 8)]
    [InlineData(Uses.Covariates, 6)]
    [InlineData(Uses.Blocks, 10)]
    [InlineData(Uses.Df | Uses.Copula, 20)]
    [InlineData(Uses.Df | Uses.Copula | Uses.Covariates | Uses.Blocks | Uses.Gaps, 100)]
    [InlineData(Uses.Df | Uses.Tails | Uses.Covariates | Uses.Blocks | Uses.Gaps, 16)]
    public void TheTruthRanksUniformlyAmongTheDraws(Uses options, int thin)
    {
        var calibration = new Calibration(random);
        for (int repeat = 0; repeat < Math.Min(MostRepeats, RepeatsTimesThin / thin); repeat++)
        {
            var world = new PriorWorld(options, random);
            Matrix table = world.Table.Hide((i, j) => options.HasFlag(Uses.Gaps) && (i == 2 * j || i == 20 + (j / 2)));
            IChain chain = Build(options, table).Start(random);
            var state = (IDenseGraphState)((GraphRecorder)chain.Recorders[0]).State;
            List<double> together = [];
            for (int draw = -4; draw < Calibration.Kept; draw++)
            {
                for (int sweep = 0; sweep < thin; sweep++)
                {
                    chain.Sweep(warmingUp: draw < 0, default);
                }

                foreach (Recorder recorder in draw < 0 ? [] : chain.Recorders)
                {
                    recorder.Draws.Reserve(1);
                    recorder.Observe(keep: true);
                }

                together.Add(state.PriorOdds is BlockOdds odds && odds.BlockOf[0] == odds.BlockOf[1] ? 1 : 0);
            }

            foreach (Recorder recorder in chain.Recorders.Where(recorder => recorder.Quantity.Width > 0))
            {
                Compare(calibration, recorder, TruthOf(recorder.Quantity.Name, world, table, options));
            }

            if (options.HasFlag(Uses.Blocks))
            {
                calibration.Add(
                    "together",
                    world.BlockOf[0] == world.BlockOf[1] ? 1 : 0,
                    together.TakeLast(Calibration.Kept)
                );
            }
        }

        calibration.AssertCalibrated(
            alwaysExact: options.HasFlag(Uses.KnownCycle) ? ["precision 3", "precision 7"] : []
        );
    }

    /// <summary>A user's floor of d comes from the data. Calibration needs a prior that does not, so here it stays 1.</summary>
    private static WishartModel Build(Uses options, Matrix table)
    {
        bool copula = options.HasFlag(Uses.Copula);
        List<(string, object)> inputs =
        [
            ("data", table),
            ("standardize", copula),
            ("df", options.HasFlag(Uses.Df) ? "learn" : 3),
            (
                "type",
                copula ? "copula"
                : options.HasFlag(Uses.Tails) ? "t"
                : "gaussian"
            ),
            options.HasFlag(Uses.KnownCycle) ? ("graph", Examples.Cycle(Size))
            : options.HasFlag(Uses.Blocks) ? ("edge_prior.blocks", new[] { 1.0, 1 })
            : ("edge_prior", Density),
        ];
        if (options.HasFlag(Uses.Covariates))
        {
            inputs.AddRange(
                ("covariates", Covariates),
                ("covariates.kinds", Value.Texts(["numeric", "factor", "factor"]))
            );
        }

        Request request = Engine.RequestOf([.. inputs]);
        var spec = new TableSpec(request);
        return new WishartModel(spec, spec.ReadPrior(request.Inputs), spec.Measure(request));
    }

    /// <summary>NaN for what has no counterpart in the world.</summary>
    private static IEnumerable<double> TruthOf(string name, PriorWorld world, Matrix table, Uses options)
    {
        bool copula = options.HasFlag(Uses.Copula);
        Matrix covariance = Cholesky.Inverse(world.Precision);
        double Unit(int j) => copula ? Math.Sqrt(covariance[j, j]) : 1;
        IEnumerable<int> columns = Enumerable.Range(0, Size);
        return name switch
        {
            "precision" => Pairs
                .WithDiagonal(Size)
                .Select(at =>
                    at.First == at.Second && copula
                        ? double.NaN
                        : world.Precision[at.First, at.Second] * Unit(at.First) * Unit(at.Second)
                ),
            "df" => [world.Df],
            "nu" => [world.Nu],
            "mean" => world.Coefficients.Row(0).ToArray(),
            "coef" => columns.SelectMany(j =>
                Enumerable
                    .Range(0, Terms)
                    .Select(term => copula && term == 0 ? double.NaN : world.Coefficients[term, j] / Unit(j))
            ),
            "imputed" => Enumerable
                .Range(0, Rows)
                .SelectMany(row =>
                    columns
                        .Where(j => double.IsNaN(table[row, j]))
                        .Select(j => copula ? double.NaN : world.Table[row, j])
                ),
            _ => throw new ArgumentException(name),
        };
    }

    private static void Compare(Calibration calibration, Recorder recorder, IEnumerable<double> truths)
    {
        Draws draws = Draws.Of([recorder]);
        double[][] values = [.. Enumerable.Range(0, draws.Count).Select(_ => new double[draws.Width])];
        foreach ((int draw, double[] own) in values.Index())
        {
            draws.Read(draw, own);
        }

        foreach ((int k, double truth) in truths.Index().Where(each => !double.IsNaN(each.Item)))
        {
            calibration.Add($"{recorder.Quantity.Name} {k}", truth, values.Select(own => own[k]));
        }
    }
}
