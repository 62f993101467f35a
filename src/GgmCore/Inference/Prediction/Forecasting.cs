using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Numerics;

namespace GgmCore.Inference.Prediction;

/// <summary>The loop that predictions share: blocks of observations, each through an even selection of the draws.</summary>
internal static class Forecasting
{
    /// <summary>The Monte Carlo error of a mean is then 3% of its posterior standard deviation.</summary>
    public const int MostDraws = 1000;

    /// <summary>The mixtures that one thread holds at a time: 32 MB.</summary>
    private const int CellsPerBlock = 2000;

    /// <summary>Fills the mixtures of some observations, each one's targets together, from these draws.</summary>
    public delegate void BlockFiller(int first, int count, int[] draws, NormalMixture[] mixtures);

    /// <summary>Returns observations x targets, column-major. The result does not depend on the cores.</summary>
    public static PredictiveSummary[] Run(
        Request request,
        int[] draws,
        int[] sources,
        int targets,
        BlockFiller fill,
        Func<int, NormalMixture, PredictiveSummary> summarise
    )
    {
        int cores = RunSettings.ReadCores(request.Inputs),
            done = 0;

        request.Inputs.RefuseUnknown();
        MemoryLimit.Require(
            targets * ((64.0 * sources.Length) + (16.0 * draws.Length * cores)),
            "This prediction",
            "Predict fewer rows at a time."
        );

        int block = Math.Clamp(CellsPerBlock / targets, 1, NormalConditionals.Block),
            blocks = (sources.Length + block - 1) / block;
        var summaries = new PredictiveSummary[sources.Length * targets];
        Workers.For(blocks, cores, (index, _) => RunBlock(index), request.Cancellation);
        return summaries;

        void RunBlock(int index)
        {
            int first = index * block,
                count = Math.Min(block, sources.Length - first);
            NormalMixture[] mixtures =
            [
                .. Enumerable.Range(0, count * targets).Select(_ => new NormalMixture(draws.Length)),
            ];
            fill(first, count, draws, mixtures);
            foreach ((int at, NormalMixture mixture) in mixtures.Index())
            {
                Crew.ThrowIfCancelled();
                summaries[sources[first + (at / targets)] + (sources.Length * (at % targets))] = summarise(
                    at % targets,
                    mixture
                );
            }

            request.Progress = (double)Interlocked.Increment(ref done) / blocks;
        }
    }
}
