using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Inference.Recording;

/// <summary>Records f_i f_j K_ij, where the factors f take the chain's K to the scale on which it is reported.</summary>
public sealed class GraphRecorder(GraphQuantity quantity, IGraphState state, StateReader readFactors)
    : Recorder(quantity)
{
    private readonly int size = quantity.Variables.Count;
    private readonly int[] others = new int[quantity.Variables.Count];
    private readonly double[] entries = new double[quantity.Variables.Count],
        factors = new double[quantity.Variables.Count],
        inverseFactors = new double[Pad(quantity.Variables.Count)],
        inverseRoots = new double[quantity.Variables.Count];

    public IGraphState State => state;

    /// <summary>The sampler's tallies, once it is detached.</summary>
    public (string Move, long Proposed, long Accepted)[] Moves { get; private set; } = [];

    public PairSums EdgeSums { get; } = new(Pairs.Count(quantity.Variables.Count));

    public override PairSums Probabilities => EdgeSums;

    /// <summary>Null unless the prior learns blocks.</summary>
    public BlockSums? Blocks { get; } = quantity.Blocks is { Given: null } ? new((BlockOdds)state.PriorOdds!) : null;

    /// <summary>Null unless the prior learns each pair's probability.</summary>
    public DensitySums? Densities { get; } =
        quantity.Learned.LearnsPairs ? new(state.PriorOdds!, quantity.Variables.Count) : null;

    /// <summary>This sum and the next two hold only their lower triangle.</summary>
    public Matrix PrecisionSums { get; private set; } = new(quantity.Variables.Count);

    public Matrix? CovarianceSums { get; private set; } =
        state.Covariance is null ? null : new(quantity.Variables.Count);

    public Matrix PartialCorrelationSums { get; private set; } = new(quantity.Variables.Count);

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        EdgeSums.Transfer(archive, Sweeps);
        Blocks?.Transfer(archive);
        Densities?.Transfer(archive);
        PrecisionSums.TransferLower(archive, "precision");
        CovarianceSums?.TransferLower(archive, "covariance");
        PartialCorrelationSums.TransferLower(archive, "partial_cor");
    }

    public override void Detach() => (Moves, state, readFactors) = ([.. state.Moves], null!, null!);

    /// <summary>Lets go of the three matrices of sums, once their means are reported. Returns their bytes.</summary>
    public double ReleaseMatrices()
    {
        (PrecisionSums, CovarianceSums, PartialCorrelationSums) = (null!, null, null!);
        return 3.0 * sizeof(double) * size * size;
    }

    /// <summary>It costs only as much as the graph has edges, but for the covariance and the edges' estimates.</summary>
    protected override void Accumulate(DrawLog? draw)
    {
        state.AddEdgeEstimates(EdgeSums.Sums);
        EdgeSums.EndSweep();
        Blocks?.Add();
        Densities?.Add(((IDenseGraphState)state).Graph);
        readFactors(factors);
        Matrix? covariance = state.Covariance;
        for (int j = 0; j < size; j++)
        {
            int count = state.ReadEdges(j, others, entries),
                first = Pairs.Count(j + 1);
            (inverseFactors[j], inverseRoots[j]) = (1 / factors[j], 1 / Math.Sqrt(entries[count - 1]));
            Span<double> precisions = PrecisionSums.Row(j),
                correlations = PartialCorrelationSums.Row(j);
            for (int k = 0; k < count; k++)
            {
                int i = others[k];
                double entry = j == 0 && quantity.HasUnitFirstEntry ? 1 : entries[k] * factors[i] * factors[j];
                precisions[i] += entry;
                correlations[i] -= entries[k] * inverseRoots[i] * inverseRoots[j];
                draw?.Set(first + i, entry);
            }

            if (covariance is not null)
            {
                SpanKernels.AddProducts(
                    ref CovarianceSums![j, 0],
                    ref covariance[j, 0],
                    ref inverseFactors[0],
                    inverseFactors[j],
                    j + 1
                );
            }
        }
    }
}
