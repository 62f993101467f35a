using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>Redraws what the priors learn, and then each pair's switches and values in turn, for O(p^3) a group.</summary>
internal sealed class PairScan(Networks state, RandomStream random)
{
    private const int Stages = 6,
        FewestPairsPerStage = 20;

    private readonly RowVisit[] visits = [.. state.Groups.Select(group => new RowVisit(group))];
    private readonly PairProposal proposal = new(state.Slab, state.Groups.Length, state.Prior.DeviationVariance);
    private readonly IEdgeOdds differenceOdds = state.Prior.Differs.Start();
    private readonly double[] present = new double[state.Groups.Length];

    public IEdgeOdds SharedOdds { get; } = state.Prior.Shared.Start();

    /// <summary>The last scan's unbiased estimates of each pair's probabilities, in the order of <see cref="Pairs"/>.</summary>
    public double[] EdgeEstimates { get; } = new double[Pairs.Count(state.Size)];

    public double[] DifferenceEstimates { get; } = new double[Pairs.Count(state.Size)];

    /// <summary>
    /// The start has every edge, and a learned density would keep them all for long. So <paramref name="pruning"/> gives each
    /// free edge even odds and the usual size instead. It serves warm-up alone.
    /// </summary>
    public void Run(bool pruning, CancellationToken cancellation)
    {
        RedrawPriors(pruning);
        SwitchPrior shared = SwitchPrior.Of(0),
            differs = shared;
        int perStage = Math.Max(FewestPairsPerStage, EdgeEstimates.Length / Stages);
        for (int j = 1, pair = 0, nextStage = perStage; j < state.Size; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (state.Slab.IsRedrawnOften && pair >= nextStage)
            {
                RedrawShared(pruning);
                nextStage = pair + perStage;
            }

            foreach (RowVisit visit in visits)
            {
                visit.Begin(j);
            }

            for (int i = 0; i < j; i++, pair++)
            {
                shared = shared.With(SharedLogOdds(i, j, pruning));
                differs = differs.With(differenceOdds.LogOddsGivenOthers(state.Differs, i, j));
                Redraw(i, j, shared, differs);
                EdgeEstimates[pair] = (state.Edges.Has(j, i) ? 1 : 0) - proposal.Surprise.Edge;
                DifferenceEstimates[pair] = (state.Differs.Has(j, i) ? 1 : 0) - proposal.Surprise.Difference;
            }

            foreach (RowVisit visit in visits)
            {
                visit.End();
            }
        }
    }

    public void Transfer(Archive archive)
    {
        SharedOdds.Transfer(archive.Group("shared"));
        differenceOdds.Transfer(archive.Group("differs"));
    }

    /// <summary>The differences are few, so their density is integrated out.</summary>
    private void RedrawPriors(bool pruning)
    {
        SharedOdds.RedrawStructure(state.Shared, random);
        differenceOdds.RedrawStructure(state.Differs, random);
        RedrawShared(pruning);
    }

    private void RedrawShared(bool pruning)
    {
        SharedOdds.RedrawDensities(state.Shared, random);
        state.Slab.Redraw(pruning, random);
    }

    private double SharedLogOdds(int i, int j, bool pruning) =>
        pruning && state.Prior.Shared.IsFree(i, j) ? 0 : SharedOdds.LogOdds(i, j);

    private void Redraw(int i, int j, SwitchPrior shared, SwitchPrior differs)
    {
        for (int g = 0; g < visits.Length; g++)
        {
            proposal.Normals[g] = visits[g].Approximate(i);
        }

        proposal.Weigh(j, i, shared, differs);
        proposal.Draw(random);
        if ((proposal.Switches.IsEdge || state.Edges.Has(j, i)) && Accepts(i))
        {
            state.Set(i, j, proposal.Switches, proposal.Common);
            for (int g = 0; g < visits.Length; g++)
            {
                visits[g].Set(i, proposal.Values[g]);
            }
        }

        state.Slab.RedrawPick(j, i, random);
    }

    private bool Accepts(int i)
    {
        double gain = 0;
        for (int g = 0; g < visits.Length; g++)
        {
            present[g] = visits[g].Entry(i);
            gain += visits[g].Gain(i, proposal.Values[g]);
        }

        gain += proposal.LogPreference(present) - proposal.LogPreference(proposal.Values);
        return gain >= 0 || random.Exponential() > -gain;
    }
}
