using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Inference;

/// <summary>Runs any model's chains, and writes the results that every fit has.</summary>
public static class Fitting
{
    /// <summary>The rest of the progress bar is for the diagnostics.</summary>
    private const double SamplingShare = 0.97;

    public static void Run(Request request, IModel model)
    {
        RunSettings settings = RunSettings.Read(request.Inputs, model);
        request.Inputs.RefuseUnknown();
        settings.RequireMemory(model);
        var chains = new ChainRun[settings.Chains];
        double total = settings.Chains * ((double)settings.Warmup + settings.Iter);
        Workers.For(
            chains.Length,
            settings.Cores,
            (index, cancellation) =>
            {
                ChainRun chain = chains[index] = new ChainRun(model, settings, index);
                while (!chain.IsFinished)
                {
                    cancellation.ThrowIfCancellationRequested();
                    chain.Step(cancellation);
                    if (chain.Sweeps < 64 || chain.Sweeps % 16 == 0)
                    {
                        request.Progress = SamplingShare * SweepsMade(chains) / total;
                    }
                }
            },
            request.Cancellation);
        Report(request, model, settings, chains);
    }

    private static double SweepsMade(ChainRun?[] chains)
    {
        double sweeps = 0;
        foreach (ChainRun? chain in chains)
        {
            sweeps += chain?.Sweeps ?? 0;
        }

        return sweeps;
    }

    private static void Report(Request request, IModel model, RunSettings settings, ChainRun[] chains)
    {
        Results results = request.Results;
        var posterior = new Posterior(model, settings, chains, request);
        IReadOnlyList<string> description = model.Report(posterior, results);
        string verdict = posterior.Convergence.Report(results, settings);
        results.Add("format_version", Value.Whole(ValueCodec.FormatVersion));
        results.Add("model", Value.Text(model.Name));
        results.Add("sampler", Value.Text(model.Sampler.Name));
        results.Add("seed", Value.Number(settings.Seed));
        results.Add("chains", Value.Whole(settings.Chains));
        results.Add("iter", Value.Whole(settings.Iter));
        results.Add("warmup", Value.Whole(settings.Warmup));
        results.Add("thin", Value.Whole(settings.Thin));
        string run = $"{Wording.Count(settings.Chains, "chain")} of {Wording.Count(settings.Iter, "sweep")} after "
            + $"{settings.Warmup:N0} of warm-up (sampler {model.Sampler.Name}, seed {settings.Seed})";
        results.Add("overview", Value.Texts([description[0], run, .. description.Skip(1), "", verdict]));
        results.Add("stored.format_version", Value.Whole(ValueCodec.FormatVersion));
    }
}
