using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;

namespace GgmCore.Inference.Stopping;

/// <summary>The Monte Carlo error that 90% of the uncertain pairs are under, in the graph where that is largest.</summary>
/// <param name="Pairs">How many pairs have a probability between 0.05 and 0.95.</param>
/// <param name="Error">Zero if there is none.</param>
internal readonly record struct PairErrors(int Pairs, double Error)
{
    private const double Sure = 0.95,
        Covered = 0.9;

    public static PairErrors Of(ChainRun[] chains)
    {
        var all = new PairErrors(0, 0);
        foreach ((int index, Recorder recorder) in chains[0].Recorders.Index())
        {
            if (recorder.Probabilities is not null)
            {
                PairSums[] sums = [.. chains.Select(chain => chain.Recorders[index].Probabilities!)];
                List<double> errors = PairSums.ErrorsBetween(sums, 1 - Sure, Sure);
                errors.Sort();
                double error = errors.Count == 0 ? 0 : errors[(int)Math.Ceiling(Covered * errors.Count) - 1];
                all = new PairErrors(all.Pairs + errors.Count, Math.Max(all.Error, error));
            }
        }

        return all;
    }
}
