using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Compare.Sampling;
using GgmCore.Models.Rows;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Model;

/// <summary>Redraws what is unknown of each group's rows, then all the networks given the rows, and then the means.</summary>
internal sealed class CompareChain : IChain
{
    /// <summary>Under the adaptive prior the count of weak edges wanders slowly, so a sweep has this many scans.</summary>
    private const int AdaptiveRounds = 4;

    private readonly Networks state;
    private readonly NetworkSampler sampler;
    private readonly RowChain[] rows;

    /// <summary>The groups whose scatter is not known.</summary>
    private readonly int[] redrawn;
    private readonly int leastRounds;

    public CompareChain(CompareModel model, RandomStream random)
    {
        Group[] groups = model.Groups;
        state = new Networks(model.Prior, groups.Select(group => group.Rows.Source.Df), groups[0].Rows.Ridge);
        rows = [.. groups.Select((group, g) => new RowChain(group.Rows, state.Groups[g], random))];
        redrawn = [.. Enumerable.Range(0, groups.Length).Where(g => !groups[g].Rows.Source.IsFixed)];
        leastRounds = Math.Max(
            model.Prior.Sizes is null ? 1 : AdaptiveRounds,
            groups.Max(group => group.Rows.Source.UpdatesPerRedraw)
        );
        foreach ((RowChain chain, GroupPrecision precision) in rows.Zip(state.Groups))
        {
            precision.RedrawRows(chain, default);
        }

        sampler = new NetworkSampler(state, random);
        Array.ForEach(rows, chain => chain.DrawMean());
        Recorders = RecordersOf(model.Recorded);
    }

    public IReadOnlyList<Recorder> Recorders { get; }

    public void Sweep(bool warmingUp, CancellationToken cancellation)
    {
        foreach (int g in redrawn)
        {
            state.Groups[g].RedrawRows(rows[g], cancellation);
        }

        sampler.Sweep(warmingUp, leastRounds, cancellation);
        foreach (RowChain chain in rows)
        {
            chain.DrawMean();
        }
    }

    public void Transfer(Archive archive)
    {
        sampler.Transfer(archive);
        foreach (int g in redrawn)
        {
            rows[g].Transfer(archive.Group($"group_{g + 1}"));
        }
    }

    private Recorder[] RecordersOf(CompareQuantities recorded) =>
        [
            .. recorded.Graphs.Select(
                (graph, g) =>
                    new GraphRecorder(graph, new GroupGraph(state.Groups[g], sampler.Scan), rows[g].ReadFactors)
            ),
            new PairRecorder(recorded.Differs, sums => Kernels.AddScaled(sums, 1, sampler.Scan.DifferenceEstimates)),
            new VectorRecorder(recorded.Count, values => values[0] = state.Differs.EdgeCount),
            new VectorRecorder(recorded.Equal, values => values[0] = state.Differs.EdgeCount == 0 ? 1 : 0),
            new VectorRecorder(recorded.Slab, state.Slab.Read),
            new VectorRecorder(recorded.Strength, ReadStrengths),
            .. recorded.Difference is null ? [] : new[] { new VectorRecorder(recorded.Difference, ReadDifferences) },
            .. rows.SelectMany(chain => chain.Recorders),
        ];

    private void ReadStrengths(Span<double> values)
    {
        for (int g = 0; g < values.Length; g++)
        {
            values[g] = state.Groups[g].Strength();
        }
    }

    /// <summary>R holds minus the partial correlations, so this is the second group's minus the first's.</summary>
    private void ReadDifferences(Span<double> values)
    {
        for (int j = 1; j < state.Size; j++)
        {
            Span<double> row = values.Slice(Pairs.Count(j), j);
            state.Groups[0].Unit.Row(j)[..j].CopyTo(row);
            Kernels.AddScaled(row, -1, state.Groups[1].Unit.Row(j));
        }
    }

    private sealed class GroupGraph(GroupPrecision group, PairScan scan) : IDenseGraphState
    {
        public Graph Graph => group.Graph;

        public Matrix Precision => group.Precision;

        public Matrix Covariance => group.Covariance;

        public IEdgeOdds PriorOdds => scan.SharedOdds;

        public void AddEdgeEstimates(Span<double> sums) => Kernels.AddScaled(sums, 1, scan.EdgeEstimates);
    }
}
