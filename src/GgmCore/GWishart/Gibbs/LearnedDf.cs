using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.GWishart.Gibbs;

/// <summary>
/// Redraws the df and the diagonal inverse scale d of one chain's own prior. Given the graph, each K_ii is
/// Gamma((df + deg_i)/2, d_i/2), and R, which is K scaled to a unit diagonal, is independent of them with the density
/// |R|^((df - 2)/2) / Z(df). The exchange algorithm cancels the unknown Z with a draw from the prior at the proposed df.
/// </summary>
public sealed class LearnedDf
{
    /// <summary>Each edge tells about as much of log df as one unit normal observation would.</summary>
    private const double StepInSds = 2.5;

    /// <summary>One, two and four sweeps of the copy give the same edge probabilities to within 0.003.</summary>
    private const int SweepsOfCopy = 2;

    /// <summary>The step costs about three and a half sweeps there, so this keeps learning df under twice the time.</summary>
    private const int SweepsPerStepOnKnownGraph = 4;

    /// <summary>Chains start at up to this multiple of the least df. The graph is sparse there, and sweeps are cheap.</summary>
    private const double StartRange = 2;

    private readonly GibbsSampler sampler;
    private readonly GraphPrior prior;
    private readonly DfPrior range;
    private readonly RandomStream random;
    private readonly double[]? floors;
    private readonly Matrix factor;
    private readonly ColumnUpdate columns;
    private readonly PrecisionState priorChain,
        copy;

    /// <summary>
    /// It changes the sampler's prior, whose inverse scale it takes as the floor. Without <paramref name="learnsScales"/>
    /// d stays there: the data say nothing of K's diagonal, and the caller must redraw that at once after a change of df.
    /// </summary>
    public LearnedDf(GraphPrior prior, DfPrior range, bool learnsScales, RandomStream random)
    {
        this.prior = prior with { InverseScale = prior.InverseScale.Copy() };
        this.prior.Df = DfPrior.Least * Math.Pow(StartRange, random.Uniform());
        this.range = range;
        this.random = random;
        sampler = new GibbsSampler(this.prior);
        floors = learnsScales ? [.. Enumerable.Range(0, prior.Size).Select(i => prior.InverseScale[i, i])] : null;
        factor = new Matrix(prior.Size);
        var workspace = new Workspace(prior.Size);
        columns = new ColumnUpdate(prior.Size, workspace);
        priorChain = sampler.PriorChain ?? new PrecisionState(prior.Size, workspace);
        copy = new PrecisionState(prior.Size, workspace);
    }

    public IPrecisionSampler Sampler => sampler;

    /// <summary>The chain's current prior.</summary>
    public GraphPrior Prior => prior;

    public bool LearnsScales => floors is not null;

    /// <summary>The factors by which all of d may be multiplied.</summary>
    public (double Least, double Most) ScaleLimits
    {
        get
        {
            (double least, double most) = (0, double.PositiveInfinity);
            for (int i = 0; i < floors!.Length; i++)
            {
                double toFloor = floors[i] / prior.InverseScale[i, i];
                (least, most) = (Math.Max(least, toFloor), Math.Min(most, DfPrior.ScaleRange * toFloor));
            }

            return (least, most);
        }
    }

    private Graph Graph => sampler.Graph;

    public void Redraw(CancellationToken cancellation)
    {
        if (sampler.PriorChain is not null)
        {
            RedrawDf(cancellation);
        }
        else if (random.Next(SweepsPerStepOnKnownGraph) == 0)
        {
            // A known graph has no prior chain in its sweep, and so cheap a sweep that each cannot afford this step.
            Sweep(priorChain, prior.Df, cancellation);
            RedrawDf(cancellation);
        }

        for (int i = 0; i < floors?.Length; i++)
        {
            prior.InverseScale[i, i] = 2 * LawOfScale(i, prior.Df).Draw(random) / sampler.Precision[i, i];
        }

        sampler.ReadPrior();
    }

    public void MultiplyScales(double factor)
    {
        for (int i = 0; i < prior.Size; i++)
        {
            prior.InverseScale[i, i] *= factor;
        }

        sampler.ReadPrior();
    }

    public void Transfer(Archive archive)
    {
        double[] values = [prior.Df, .. Enumerable.Range(0, prior.Size).Select(i => prior.InverseScale[i, i])];
        archive.Field("df", values.AsSpan(0, 1));
        archive.Field("inv_scale", values.AsSpan(1));
        prior.Df = values[0];
        for (int i = 0; i < prior.Size; i++)
        {
            prior.InverseScale[i, i] = values[i + 1];
        }

        if (sampler.PriorChain is null)
        {
            priorChain.Transfer(archive.Group("prior_chain"));
        }

        sampler.ReadPrior();
    }

    /// <summary>With d integrated out.</summary>
    private void RedrawDf(CancellationToken cancellation)
    {
        double proposed = prior.Df * Math.Exp(StepInSds * random.Normal() / Math.Sqrt(2 + Graph.EdgeCount));
        if (proposed < DfPrior.Least || proposed > range.Most)
        {
            return;
        }

        copy.CopyFrom(priorChain);
        for (int sweep = 0; sweep < SweepsOfCopy; sweep++)
        {
            Sweep(copy, proposed, cancellation);
        }

        double logRatio =
            (proposed - prior.Df) / 2 * (LogDeterminantOfR(sampler.Precision) - LogDeterminantOfR(copy.Precision));
        for (int i = 0; i < floors?.Length; i++)
        {
            logRatio += LawOfScale(i, proposed).LogMass - LawOfScale(i, prior.Df).LogMass;
        }

        if (-random.Exponential() < logRatio)
        {
            prior.Df = proposed;
            priorChain.CopyFrom(copy);
        }
    }

    /// <summary>Of d_i K_ii / 2, given K.</summary>
    private TruncatedGamma LawOfScale(int i, double df)
    {
        double lower = floors![i] * sampler.Precision[i, i] / 2;
        return lower is > 0 and < double.PositiveInfinity
            ? new TruncatedGamma((df + Graph.Degree(i)) / 2, lower, DfPrior.ScaleRange * lower)
            : throw Cholesky.Breakdown();
    }

    private void Sweep(PrecisionState state, double df, CancellationToken cancellation)
    {
        for (int node = 0; node < prior.Size; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            columns.Run(state, Graph, node, df, null, random);
        }

        state.EndSweep();
    }

    private double LogDeterminantOfR(Matrix precision)
    {
        Cholesky.Factor(precision, factor);
        double sum = 0;
        for (int i = 0; i < prior.Size; i++)
        {
            sum += Math.Log(factor[i, i] * factor[i, i] / precision[i, i]);
        }

        return sum;
    }
}
