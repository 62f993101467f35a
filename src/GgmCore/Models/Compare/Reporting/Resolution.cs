using GgmCore.Graphs;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;
using MathNet.Numerics.Distributions;

namespace GgmCore.Models.Compare.Reporting;

/// <summary>
/// What tells "no difference found" from "too little data": the least difference in one pair that would give strong
/// evidence with a stated power. It takes the hardest case: the least informative pair, group and direction.
/// </summary>
internal sealed class Resolution
{
    public const double Power = 0.8;

    /// <summary>The pair is judged with its strongest neighbours, given the other variables. That can only lose power.</summary>
    private const int MostNodes = 16;

    private const int Bisections = 10,
        ScaleRounds = 50;

    /// <summary>The pair's block of R. The pair comes first.</summary>
    private readonly Matrix unit;

    /// <summary>Each group's rows, less what ties and gaps hide of the pair. The fewest come first.</summary>
    private readonly double[] rows;
    private readonly double deviationVariance;

    private Resolution(Comparison model, GraphSummary graph)
    {
        int size = model.Prior.Size;
        Matrix whole = Matrix.Of(size, size, (i, j) => i == j ? 1 : -graph.PartialCorrelation(i, j)),
            inverse = Cholesky.Inverse(whole);
        double[][] shares = [.. model.Groups.Select(group => group.Rows.Source.RevealedShares.ToArray())];
        double Share(int g, int node) => shares[g] is [] ? 1 : shares[g][node];
        double[] ease =
        [
            .. Enumerable.Range(0, size).Select(i => inverse[i, i] * shares.Select((_, g) => Share(g, i)).Min()),
        ];
        (int first, int second) = FreePairs(model.Prior).MinBy(at => ease[at.First] * ease[at.Second]);
        unit = whole.Block([
            .. Enumerable
                .Range(0, size)
                .OrderByDescending(k => k == first || k == second)
                .ThenByDescending(k => Math.Abs(whole[first, k]) + Math.Abs(whole[second, k]))
                .Take(MostNodes),
        ]);
        rows = [.. model.Groups.Select((group, g) => group.Rows.DataDf * Share(g, first) * Share(g, second)).Order()];
        deviationVariance = model.Prior.DeviationVariance;
    }

    /// <summary>1 if no smaller difference would do. The evidence is the Bayes factor for any difference that is asked.</summary>
    public static double Of(Comparison model, Posterior posterior, double evidence)
    {
        double needed = LogFactorNeeded(model.Prior, evidence);
        var pair = new Resolution(model, posterior.Of(model.Recorded.Graphs[0]));
        (double low, double high) = (0, 1);
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (low + high) / 2;
            (low, high) =
                pair.IsDetected(middle, needed) && pair.IsDetected(-middle, needed) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>The log Bayes factor that one pair needs to give this evidence for any difference. Some pair must be free.</summary>
    public static double LogFactorNeeded(ComparePrior prior, double evidence)
    {
        (IEdgeOdds odds, Graph none) = (prior.Differs.Start(), new Graph(prior.Size));
        double logEqual = prior.LogProbabilityOfNoDifference(),
            logOddsOfAny = Math.Log(1 - Math.Exp(logEqual)) - logEqual,
            logOddsOfPair = FreePairs(prior).Min(at => odds.LogOddsGivenOthers(none, at.First, at.Second));
        return Math.Log(evidence) + logOddsOfAny - logOddsOfPair;
    }

    private static IEnumerable<(int First, int Second)> FreePairs(ComparePrior prior) =>
        Pairs.All(prior.Size).Where(at => prior.Differs.IsFree(at.First, at.Second));

    /// <summary>Of the first group's mean against the others', given each group's own.</summary>
    private static double Contrast(double[] informations) =>
        1 / ((1 / informations[0]) + (1 / informations[1..].Sum()));

    /// <summary>With z normal around the root of the noncentrality, the pair's log Bayes factor is kept z^2/2 - penalty.</summary>
    private bool IsDetected(double difference, double logFactorNeeded)
    {
        Matrix changed = unit.Copy();
        changed.SetSymmetric(0, 1, unit[0, 1] + difference);
        if (!Cholesky.TryFactor(changed.Copy(), changed.Rows))
        {
            // No network has this difference.
            return true;
        }

        double noncentrality = Noncentrality(Cholesky.Inverse(changed), Cholesky.Inverse(unit)),
            perRow = noncentrality / (difference * difference * Contrast(rows));
        double[] informations = Array.ConvertAll(rows, count => count * perRow),
            blurred = Array.ConvertAll(informations, each => each / (1 + (deviationVariance * each)));
        double kept = 1 - (Contrast(blurred) / Contrast(informations)),
            penalty =
                (
                    informations.Sum(each => Math.Log(1 + (deviationVariance * each)))
                    + Math.Log(blurred.Sum() / informations.Sum())
                ) / 2;
        return Math.Sqrt(noncentrality) - Normal.InvCDF(0, 1, Power)
            >= Math.Sqrt(2 * (logFactorNeeded + penalty) / kept);
    }

    /// <summary>
    /// The deviance of the best equal networks, if the first group has one covariance and the others another. Their
    /// pooled covariance and the first group's scales are fitted in turn.
    /// </summary>
    private double Noncentrality(Matrix own, Matrix others)
    {
        (int size, double share) = (own.Rows, rows[0] / rows.Sum());
        double[] scales = [.. Enumerable.Range(0, size).Select(i => Math.Sqrt(others[i, i] / own[i, i]))];
        (Matrix pooled, Matrix factor, Matrix precision) = (new(size), new(size), new(size));
        for (int round = 0; ; round++)
        {
            foreach ((int i, int j) in Pairs.WithDiagonal(size))
            {
                pooled.SetSymmetric(i, j, double.Lerp(others[i, j], scales[i] * scales[j] * own[i, j], share));
            }

            if (round == ScaleRounds)
            {
                break;
            }

            Cholesky.Invert(pooled, factor, precision);
            for (int i = 0; i < size; i++)
            {
                double square = precision[i, i] * own[i, i],
                    pull = Enumerable.Range(0, size).Sum(j => j == i ? 0 : precision[i, j] * own[i, j] * scales[j]);
                scales[i] = (Math.Sqrt((pull * pull) + (4 * square)) - pull) / (2 * square);
            }
        }

        double LogDeterminant(Matrix matrix)
        {
            Cholesky.Factor(matrix, factor);
            return Cholesky.LogDeterminant(factor, size);
        }

        double ofOwn = LogDeterminant(own) + (2 * scales.Sum(Math.Log));
        return rows.Sum() * (LogDeterminant(pooled) - double.Lerp(LogDeterminant(others), ofOwn, share));
    }
}
