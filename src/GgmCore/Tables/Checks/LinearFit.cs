using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>The regression of a set's last column on the others, all standardised.</summary>
/// <param name="Set">The predictors, and then the target.</param>
/// <param name="Weights">One for each predictor.</param>
/// <param name="Losses">The share of the variance that each predictor alone explains.</param>
/// <param name="Unexplained">The share that none explains.</param>
/// <param name="BestSingle">The share that the best predictor would leave by itself.</param>
/// <param name="Df">Of the correlations.</param>
internal sealed record LinearFit(
    int[] Set,
    double[] Weights,
    double[] Losses,
    double Unexplained,
    double BestSingle,
    double Df
)
{
    private const double Ridge = 1e-11;

    /// <summary>A predictor stays if its squared t statistic passes this, and it explains this much of what is left.</summary>
    private const double LeastStrength = 12,
        LeastLoss = 0.05;

    /// <summary>A share of the variance that is too small to name a column for, unless still less is left.</summary>
    private const double NegligibleShare = 1e-4;

    private const double Chance = 0.01;

    private double SpareDf => Df - Weights.Length;

    /// <summary>The correlations are by place in the set. Null if they are too few or degenerate.</summary>
    public static LinearFit? Of(int[] set, Func<int, int, double> correlation, double df)
    {
        int count = set.Length - 1;
        Matrix factor = Matrix.Of(count, count, (i, j) => i == j ? 1 + Ridge : correlation(i, j)),
            inverse = new(count);
        if (df - count < 3 || !Cholesky.TryFactor(factor, count))
        {
            return null;
        }

        Cholesky.Invert(factor, count, inverse);
        double[] weights = [.. Enumerable.Range(0, count).Select(i => correlation(i, count))];
        double bestSingle = 1 - weights.Max(each => each * each);
        Cholesky.SolveLower(factor, weights);
        double unexplained = Math.Max(1 - Kernels.Dot(weights, weights), Ridge);
        Cholesky.SolveUpper(factor, weights);
        return new(set, weights, [.. weights.Select((w, i) => w * w / inverse[i, i])], unexplained, bestSingle, df);
    }

    /// <summary>The same regression without the predictors that add next to nothing.</summary>
    public static LinearFit? Pruned(int[] set, Func<int, int, double> correlation, double df)
    {
        List<int> places = [.. Enumerable.Range(0, set.Length)];
        while (Of([.. places.Select(k => set[k])], (i, j) => correlation(places[i], places[j]), df) is LinearFit fit)
        {
            double least = fit.Losses.Min(),
                byChance = fit.Unexplained * Math.Max(LeastLoss, LeastStrength / fit.SpareDf);
            if (places.Count == 2 || least > Math.Max(byChance, Math.Min(fit.Unexplained, NegligibleShare)))
            {
                return fit;
            }

            places.RemoveAt(Array.IndexOf(fit.Losses, least));
        }

        return null;
    }

    /// <summary>
    /// Whether the population's unexplained share is below a limit, allowing for the choice of this set among all of its
    /// size. The chance is Chernoff's bound on the lower tail of a chi-square.
    /// </summary>
    public bool LeavesLessThan(double limit, int columns)
    {
        double ratio = Unexplained * Df / SpareDf / limit,
            logSets = Math.Log(columns) + SpecialFunctions.BinomialLn(columns - 1, Weights.Length);
        return ratio < 1 && (SpareDf / 2 * (Math.Log(ratio) + 1 - ratio)) + logSets < Math.Log(Chance);
    }

    /// <summary>From the standardised columns of the set, in its order.</summary>
    public double[] Residuals(double[][] columns)
    {
        double[] residuals = [.. columns[^1]];
        foreach ((int k, double weight) in Weights.Index())
        {
            Kernels.AddScaled(residuals, -weight, columns[k]);
        }

        return residuals;
    }
}
