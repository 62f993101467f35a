using GgmCore.Exchange;
using GgmCore.GWishart.Choice;
using GgmCore.Inference.Running;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Priors;
using GgmCore.Models.Mcar.Spatial;
using GgmCore.Numerics;
using MathNet.Numerics.Statistics;

namespace GgmCore.Models.Mcar.Model;

/// <summary>
/// Estimates rho in a short run of the CAR model. A G-Wishart K_R pins rho far more tightly than the data do, and its
/// constant depends on rho, so rho cannot be drawn beside it.
/// </summary>
internal static class RhoPilot
{
    /// <summary>Together about a twentieth of a default run.</summary>
    private const int Warmup = 250,
        Sweeps = 1000;

    /// <summary>The estimate depends on the data alone, so that fits with different seeds can be combined.</summary>
    private const long Seed = 0;

    public static RhoEstimate Run(McarData data, McarPrior prior, Request request)
    {
        CancellationToken cancellation = request.Cancellation;
        var model = new McarModel(data, prior with { Spatial = new CarChoice() }, new GibbsChoice(), cancellation);

        // The fit needs at least the memory of this model, so a run that cannot be is refused before the wait.
        Fitting.Plan(request.Inputs, model).Settings.RequireMemory(model);
        var chain = new McarChain(model, new RandomStream(Seed));
        double[] draws = new double[Sweeps];
        for (int sweep = -Warmup; sweep < Sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            chain.Sweep(warmingUp: sweep < 0, cancellation);
            draws[Math.Max(sweep, 0)] = chain.Spatial.Rho;
        }

        double Quantile(double share) => Rounded(ArrayStatistics.QuantileInplace(draws, share));
        return new RhoEstimate(Quantile(0.5), Quantile(0.025), Quantile(0.975));
    }

    /// <summary>To two digits of 1 - rho, which is more than the run knows and hides how a processor rounds.</summary>
    private static double Rounded(double rho) => Math.Round(rho, 1 - (int)Math.Floor(Math.Log10(1 - rho)));
}
