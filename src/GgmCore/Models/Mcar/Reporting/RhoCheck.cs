using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Models.Mcar.Data;
using GgmCore.Models.Mcar.Stored;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Reporting;

/// <summary>
/// Asks whether the data contradict a fixed rho, by how much more likely the drawn effects are under a CAR with another.
/// The posterior mean of that ratio is the Bayes factor, so the mean of its logarithm errs on the side of silence.
/// Over time it judges each region's mean effect, which has the same law but for its scale.
/// </summary>
internal sealed class RhoCheck(LatticePlan plan, MapDraws draws)
{
    /// <summary>A Bayes factor of 20.</summary>
    private const double LeastLogFactor = 3;

    /// <summary>A large map can tell 0.99 from 0.98, and nothing follows from it. 1 - rho must differ by this factor.</summary>
    private const double LeastRatio = 6;

    /// <summary>Enough for a mean whose draws vary by a few units.</summary>
    private const int DrawsUsed = 40;

    /// <summary>The work grows with the square of the outcomes, and so many are evidence enough.</summary>
    private const int MostOutcomes = 20;

    /// <summary>Likewise of the covariates. Leaving one out only makes the check more silent.</summary>
    private const int MostTrends = 20;

    /// <summary>A covariate adds nothing to the others if they leave this share of its squares.</summary>
    private const double RedundantShare = 1e-6;

    private static readonly double[] Others = [0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99];

    private readonly SparseGraph map = plan.Graph;
    private readonly int outcomes = Math.Min(draws.Data.Outcomes.Length, Math.Min(MostOutcomes, plan.Graph.Size / 4));
    private readonly List<double[]> trends = TrendsOf(draws.Data);

    /// <summary>What to tell the user, or null.</summary>
    public string? Describe(double rho, CancellationToken cancellation)
    {
        double[] rhos = [rho, .. Others];
        double[] sums = new double[rhos.Length];
        var matrix = new LatticeMatrix(plan, new SparseSymmetric(map));
        double[] logDeterminants = Array.ConvertAll(rhos, each =>
        {
            matrix.Values.SetAutoregression(each);
            return matrix.Refresh(cancellation);
        });
        int[] chosen = draws.Rates.Spaced(DrawsUsed);
        foreach (int draw in chosen)
        {
            cancellation.ThrowIfCancellationRequested();
            draws.Read(draw);
            (Matrix own, Matrix joined) = Scatters();
            for (int k = 0; k < rhos.Length; k++)
            {
                sums[k] += LogLikelihood(rhos[k], logDeterminants[k], own, joined) / chosen.Length;
            }
        }

        int best = Enumerable.Range(0, rhos.Length).MaxBy(k => sums[k]);
        double ratio = (1 - rhos[best]) / (1 - rho);
        return
            sums[best] - sums[0] > LeastLogFactor
            && Math.Max(ratio, 1 / ratio) > LeastRatio
            && Math.Min(rho, rhos[best]) < Others[^1]
            ? $"The data contradict rho = {rho}: the effects are {(ratio > 1 ? "less" : "more")} smooth than that, so the "
                + $"coefficients' credible intervals may be too {(ratio > 1 ? "wide" : "narrow")}. Use rho = \"learn\"."
            : null;
    }

    // A rho that is too large leaves a smooth covariate's slope vague, and the drawn effects make up for it, which makes
    // them look smooth. So only what is left of them beside the covariates is judged.
    /// <summary>An orthonormal basis of the constant and of the regions' covariates.</summary>
    private static List<double[]> TrendsOf(McarData data)
    {
        IEnumerable<double[]> columns =
            from outcome in data.Outcomes
            let shares = outcome.InformationShares()
            from term in outcome.Design.Slopes
            orderby outcome.VariesWithinNodes(term)
            let means = outcome.NodeMeans(
                entry => outcome.Design.Values[entry, term] - outcome.Design.Values[0, term],
                shares
            )
            select data.OverPeriods(node => means[node]);
        var trends = new LeastSquares();
        foreach (
            double[] column in columns
                .Prepend(Array.ConvertAll(data.RegionIds, _ => 1.0))
                .TakeWhile(_ => trends.Basis.Count < Math.Clamp(data.Map.Size / 4, 1, MostTrends))
        )
        {
            trends.TryAdd(column, RedundantShare);
        }

        return trends.Basis;
    }

    // With the m trends Z before the effects, the scatter under Q = E - rho W has the determinant |Z'QZ| |R|, where R is
    // that around the best trend. Summing out the trend and K_C leaves (|Q|/|Z'QZ|)^(p/2) |R|^(-(n - m)/2).
    private double LogLikelihood(double rho, double logDeterminant, Matrix own, Matrix joined)
    {
        Matrix scatter = Matrix.Of(own.Rows, own.Rows, (j, k) => own[j, k] - (rho * joined[j, k]));
        if (!Cholesky.TryFactor(scatter, own.Rows))
        {
            return double.NaN;
        }

        double ofTrends = Cholesky.LogDeterminant(scatter, trends.Count),
            ofRest = Cholesky.LogDeterminant(scatter, own.Rows) - ofTrends;
        return ((outcomes * (logDeterminant - ofTrends)) - ((map.Size - trends.Count) * ofRest)) / 2;
    }

    /// <summary>X'EX and X'WX, for the trends and then the effects.</summary>
    private (Matrix Own, Matrix Joined) Scatters()
    {
        double[][] x =
        [
            .. trends,
            .. Enumerable.Range(0, outcomes).Select(k => draws.Data.Sites.OnMap(draws.Effects, k)),
        ];
        double[][] weighted = Array.ConvertAll(x, column =>
                column.Select((value, region) => value * Math.Max(1, map.Degree(region))).ToArray()
            ),
            neighbours = Array.ConvertAll(x, NeighbourSums);
        return (
            Matrix.Of(x.Length, x.Length, (j, k) => Kernels.Dot(x[j], weighted[k])),
            Matrix.Of(x.Length, x.Length, (j, k) => Kernels.Dot(x[j], neighbours[k]))
        );
    }

    private double[] NeighbourSums(double[] values)
    {
        double[] sums = new double[values.Length];
        foreach ((int first, int second) in map.Edges)
        {
            sums[first] += values[second];
            sums[second] += values[first];
        }

        return sums;
    }
}
