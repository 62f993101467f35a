using GgmCore.Graphs;
using GgmCore.GWishart;
using GgmCore.Models.Counts;
using GgmCore.Models.Kronecker;
using GgmCore.Models.Mcar.Field;
using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>
/// The non-centred moves of K_C and its graph. They redraw the slopes and the residual's scale in one outcome's
/// regression on a complete set of others, with the standardised residual held, so that its effects move with them.
/// </summary>
internal sealed class CliqueShift(LatentField field, ColumnPrecision outcomes, GraphPrior prior, bool pinFirst)
    : IShiftPrior
{
    private readonly JointShift shift = field.NewShift(field.Outcomes.Length);
    private readonly OutcomeClique clique = new(outcomes.Sampler, pinFirst);
    private readonly Matrix basis = new(field.Outcomes.Length, field.Layout.Slots);
    private Jump jump;
    private double edgeLogOdds;

    private Graph Graph => outcomes.Sampler.Graph;

    public bool CanMove(int outcome) => shift.CanFollow(outcome);

    /// <summary>Keeps the graph.</summary>
    public void Update(int outcome, RandomStream random)
    {
        if (!(pinFirst && outcome == 0))
        {
            clique.Grow(outcome, random);
            Try(Jump.None, random);
        }
    }

    /// <summary>
    /// Adds or deletes an edge to a random partner. It does so only where the outcome's neighbours are complete, since
    /// the prior's constant then has a closed form.
    /// </summary>
    public void UpdateEdge(int outcome, RandomStream random)
    {
        if (prior.Edges.FreePairs == 0 || (pinFirst && outcome == 0))
        {
            return;
        }

        int partner = (outcome + random.Next(1, field.Outcomes.Length)) % field.Outcomes.Length;
        if (prior.Edges.IsFree(outcome, partner) && clique.TryEnclose(outcome, partner))
        {
            bool present = Graph.Has(outcome, partner);
            edgeLogOdds = outcomes.Sampler.EdgeOdds.LogOddsGivenOthers(Graph, outcome, partner);
            Try(present ? Jump.Remove : Jump.Add, random);
        }
    }

    // With d slopes, W_G(df, z I) gives (tau, u) the density tau^(df/2 - 1 + d) exp(-z tau |u|^2/2) / I_d, where
    // I_d = Gamma((df + d)/2) (2/z)^((df + d)/2) (2 pi/z)^(d/2). The residual grows by s, so tau becomes tau/s^2, and
    // with the Jacobian s has the power -(df + 2 d + 1). Whatever is the same with and without the edge is left out.
    double IShiftPrior.Evaluate(ReadOnlySpan<double> step, bool moved, Span<double> gradient, Matrix curvature)
    {
        bool hasLast = jump == Jump.None || moved == (jump == Jump.Add);
        int slopes = step.Length - (hasLast ? 1 : 2);
        double s = 1 + step[0],
            power = prior.Df + (2 * slopes) + 1;
        double scale = outcomes.Z * clique.ResidualPrecision,
            weight = scale / (s * s),
            squares = 1;
        for (int k = 1; k < step.Length; k++)
        {
            double u = clique.Contrast[k] - step[k];
            squares += u * u;
            gradient[k] += weight * u;
            curvature[k, k] += weight;
        }

        gradient[0] += ((weight * squares) - power) / s;
        curvature[0, 0] += (power + (weight * squares)) / (s * s);
        double half = (prior.Df + slopes) / 2;
        double ofEdge =
            jump == Jump.None || !hasLast
                ? 0
                : edgeLogOdds
                    + Math.Log(scale / (2 * Math.Sqrt(Math.PI)))
                    + SpecialFunctions.GammaLn(half - 0.5)
                    - SpecialFunctions.GammaLn(half);
        return ofEdge - (power * Math.Log(s)) - (weight * squares / 2);
    }

    private void Try(Jump kind, RandomStream random)
    {
        clique.Decompose();
        ReadOnlySpan<int> members = clique.Members,
            followers = clique.FindFollowers(shift.Loadings);
        foreach (int follower in followers)
        {
            if (!shift.CanFollow(follower))
            {
                return;
            }
        }

        var effects = new ChosenRows(field.Effects, members);
        RowCombination.Sum(ref basis[0, 0], new Strided(clique.Contrast), effects, members.Length, basis.Columns);
        for (int k = 1; k < members.Length; k++)
        {
            field.Effects.Row(members[k]).CopyTo(basis.Row(k));
        }

        jump = kind;
        ReadOnlySpan<double> step = shift.TryMove(basis, members.Length, this, random, jump, clique.Contrast[^1]);
        if (step.IsEmpty)
        {
            return;
        }

        foreach (int follower in followers)
        {
            Kernels.AddScaled(field.Effects.Row(follower), shift.Loadings[follower], shift.LastShift);
        }

        if (jump != Jump.None)
        {
            outcomes.Sampler.SetEdge(members[0], members[^1], jump == Jump.Add, random);
        }

        clique.Move(step);
    }
}
