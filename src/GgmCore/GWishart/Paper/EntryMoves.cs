using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.GWishart.Paper;

/// <summary>The paper's Metropolis-Hastings steps on the free entries of Psi (its section 2.1).</summary>
internal sealed class EntryMoves(FreeEntries entries, double stepSize, bool pinFirst)
{
    public Acceptance Sweep(double df, RandomStream random, CancellationToken cancellation)
    {
        Acceptance tally = default;
        for (int i = 0; i < entries.Size; i++)
        {
            int later = 0;
            for (int j = i + 1; j < entries.Size; j++)
            {
                later += entries.IsFree(i, j) ? 1 : 0;
            }

            for (int j = pinFirst && i == 0 ? 1 : i; j < entries.Size; j++)
            {
                if (entries.IsFree(i, j))
                {
                    cancellation.ThrowIfCancellationRequested();
                    tally += Acceptance.Of(
                        i == j
                            ? MoveDiagonal(i, df + later - 1, random)
                            : Try(i, j, entries[i, j] + (stepSize * random.Normal()), 0, random)
                    );
                }
            }
        }

        return tally;
    }

    // The step is normal, truncated at zero, and the density has the factor Psi_ii^power.
    private bool MoveDiagonal(int i, double power, RandomStream random)
    {
        double current = entries[i, i],
            proposed;
        do
        {
            proposed = current + (stepSize * random.Normal());
        } while (proposed <= 0);

        double truncation = Math.Log(Normal.CDF(0, stepSize, current) / Normal.CDF(0, stepSize, proposed));
        return Try(i, i, proposed, truncation + (power * Math.Log(proposed / current)), random);
    }

    // Accepts with probability exp(logFactor - change / 2), where change is that of the sum of squares of Psi.
    private bool Try(int i, int j, double value, double logFactor, RandomStream random)
    {
        bool accepted = double.IsFinite(entries.Propose(i, j, value, 2 * (logFactor + random.Exponential())));
        if (accepted)
        {
            entries.Accept();
        }

        return accepted;
    }
}
