using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>
/// Proposes a pair's switches and all its values at once, from their exact posterior under normal approximations to the
/// groups' likelihoods. Those have tails too light to leave a bad value, so now and then it proposes from the prior instead.
/// That bounds the ratio of target to proposal, and the chain cannot stick.
/// </summary>
internal sealed class PairProposal(ISlab slab, int groups, double deviationVariance)
{
    private const double BlindShare = 0.01;

    private static readonly double LogBlind = Math.Log(BlindShare),
        LogInformed = Math.Log(1 - BlindShare);

    /// <summary>By state: none, shared, differs, both.</summary>
    private readonly double[] probabilities = new double[4];

    /// <summary>The likelihood of mu if the pair is shared: without deviations, and with them.</summary>
    private readonly (double Information, double Pull)[] commons = new (double, double)[2];
    private SwitchPrior shared,
        differs;
    private (int First, int Second) pair;
    private double logEvidence;

    /// <summary>The caller writes these before <see cref="Weigh"/>.</summary>
    public (double Mode, double Curvature)[] Normals { get; } = new (double, double)[groups];

    public Switches Switches { get; private set; }

    public double Common { get; private set; }

    public double[] Values { get; } = new double[groups];

    /// <summary>
    /// How far the last draw's indicators of an edge and of a difference were from their probabilities. Both have the mean
    /// zero, so taking them from the chain's indicators leaves unbiased estimates with little noise.
    /// </summary>
    public (double Edge, double Difference) Surprise { get; private set; }

    public void Weigh(int i, int j, SwitchPrior ofShared, SwitchPrior ofDiffers)
    {
        (shared, differs, pair) = (ofShared, ofDiffers, (i, j));
        (double none, double sharedOnly) = Evidence(0, out commons[0]);
        (double differsOnly, double both) = Evidence(deviationVariance, out commons[1]);
        ReadOnlySpan<double> logs =
        [
            none + shared.LogOff + differs.LogOff,
            sharedOnly + shared.LogOn + differs.LogOff,
            differsOnly + shared.LogOff + differs.LogOn,
            both + shared.LogOn + differs.LogOn,
        ];
        double most = Math.Max(Math.Max(logs[0], logs[1]), Math.Max(logs[2], logs[3])),
            total = 0;
        for (int state = 0; state < logs.Length; state++)
        {
            total += probabilities[state] = Math.Exp(logs[state] - most);
        }

        Kernels.Scale(probabilities, 1 / total);
        logEvidence = double.IsFinite(most) ? most + Math.Log(total) : throw Cholesky.Breakdown();
    }

    public void Draw(RandomStream random)
    {
        bool blind = random.Uniform() < BlindShare;
        Switches = blind ? new(Flip(shared, random), Flip(differs, random)) : DrawSwitches(random.Uniform());
        Surprise = blind
            ? (0, 0)
            : (
                probabilities[0] - (Switches.IsEdge ? 0 : 1),
                (Switches.Differs ? 1 : 0) - (probabilities[2] + probabilities[3])
            );
        (double information, double pull) = blind ? (0, 0) : commons[Switches.Differs ? 1 : 0];
        Common = Switches.Shared ? slab.Draw(pair.First, pair.Second, information, pull, random) : 0;
        for (int g = 0; g < groups; g++)
        {
            Values[g] = Common + (Switches.Differs ? DrawDeviation(blind ? default : Normals[g], random) : 0);
        }
    }

    /// <summary>The logarithm of the proposal's density over the prior's, at these values.</summary>
    public double LogPreference(ReadOnlySpan<double> values)
    {
        double informed = LogInformed - logEvidence;
        for (int g = 0; g < groups; g++)
        {
            double distance = values[g] - Normals[g].Mode;
            informed -= Normals[g].Curvature * distance * distance / 2;
        }

        return Math.Max(informed, LogBlind) + Math.Log(1 + Math.Exp(-Math.Abs(informed - LogBlind)));
    }

    private static bool Flip(SwitchPrior prior, RandomStream random) => -random.Exponential() < prior.LogOn;

    private Switches DrawSwitches(double uniform)
    {
        int state = 0;
        for (int next = 1; next < probabilities.Length; next++)
        {
            uniform -= probabilities[next - 1];
            state = uniform >= 0 && probabilities[next] > 0 ? next : state;
        }

        return new((state & 1) != 0, (state & 2) != 0);
    }

    private double DrawDeviation((double Mode, double Curvature) normal, RandomStream random)
    {
        double precision = normal.Curvature + (1 / deviationVariance);
        return (normal.Curvature * (normal.Mode - Common) / precision) + (random.Normal() / Math.Sqrt(precision));
    }

    /// <summary>The log marginal likelihoods without mu and with it, where the deviations have this variance.</summary>
    private (double Without, double With) Evidence(double variance, out (double Information, double Pull) common)
    {
        double without = 0,
            information = 0,
            pull = 0;
        foreach ((double mode, double curvature) in Normals)
        {
            double widening = 1 + (variance * curvature),
                weight = curvature / widening;
            without -= ((weight * mode * mode) + (variance == 0 ? 0 : Math.Log(widening))) / 2;
            information += weight;
            pull += weight * mode;
        }

        common = (information, pull);
        return (without, without + slab.LogEvidence(pair.First, pair.Second, information, pull));
    }
}
