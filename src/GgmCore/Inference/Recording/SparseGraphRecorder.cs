using System.Runtime.InteropServices;
using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>Records what a <see cref="GraphRecorder"/> does, less the covariance, for each pair from its first appearance.</summary>
public sealed class SparseGraphRecorder : Recorder
{
    private readonly int[] others;
    private readonly double[] entries,
        factors,
        inverseRoots,
        logOdds;
    private readonly List<int> drawnEntries = [];
    private readonly List<double> drawnValues = [];
    private IGraphState state;
    private StateReader readFactors;
    private double[] precisionSums = [],
        partialCorrelationSums = [];

    public SparseGraphRecorder(GraphQuantity quantity, IGraphState state, StateReader readFactors)
        : base(quantity)
    {
        int size = quantity.Variables.Count;
        (this.state, this.readFactors) = (state, readFactors);
        (others, entries, factors) = (new int[size], new double[size], new double[size]);
        (inverseRoots, DiagonalSums) = (new double[size], new double[size]);
        logOdds = new double[quantity.Learned.LearnsPairs ? size + 1 : 0];
        Slots = new PairSlots(Pairs.Count(size));
        Probabilities = new PairSums(0) { Slots = Slots };
    }

    public PairSlots Slots { get; }

    public override PairSums Probabilities { get; }

    public double[] DiagonalSums { get; }

    /// <summary>By slot, as is the next.</summary>
    public double[] PrecisionSums => precisionSums;

    public double[] PartialCorrelationSums => partialCorrelationSums;

    public override void Transfer(Archive archive)
    {
        base.Transfer(archive);
        Slots.Transfer(archive);
        MakeRoom();
        Probabilities.Transfer(archive, Sweeps);
        archive.Field("diagonal", DiagonalSums);
        archive.Field("pair_precision", precisionSums.AsSpan(0, Slots.Count));
        archive.Field("pair_partial_cor", partialCorrelationSums.AsSpan(0, Slots.Count));
    }

    public override void Detach() => (state, readFactors) = (null!, null!);

    protected override void Accumulate(DrawLog? draw)
    {
        AddEstimates(state.ListedEstimates!);
        AddEntries();
        Probabilities.EndSweep();
        draw?.Append(CollectionsMarshal.AsSpan(drawnEntries), CollectionsMarshal.AsSpan(drawnValues), ReadLogOdds());
    }

    /// <summary>
    /// A correction has a mean of zero given the earlier sweeps, so only those may decide whether it counts. The corrections
    /// therefore come before this sweep's new slots.
    /// </summary>
    private void AddEstimates(EdgeEstimates estimates)
    {
        foreach ((int pair, double term) in estimates.Corrections)
        {
            if (Slots.Find(pair) is >= 0 and int slot)
            {
                Probabilities.Sums[slot] += EdgeEstimates.Weight * term;
            }
        }

        foreach (int pair in estimates.Indicators)
        {
            int slot = SlotOf(pair);
            Probabilities.Sums[slot] += EdgeEstimates.Weight;
        }
    }

    private void AddEntries()
    {
        readFactors(factors);
        drawnEntries.Clear();
        drawnValues.Clear();
        for (int j = 0; j < factors.Length; j++)
        {
            int count = state.ReadEdges(j, others, entries);
            inverseRoots[j] = 1 / Math.Sqrt(entries[count - 1]);
            for (int k = 0; k < count; k++)
            {
                int i = others[k];
                double entry = entries[k] * factors[i] * factors[j];
                if (i == j)
                {
                    DiagonalSums[j] += entry;
                }
                else
                {
                    int slot = SlotOf(Pairs.Index(i, j));
                    precisionSums[slot] += entry;
                    partialCorrelationSums[slot] -= entries[k] * inverseRoots[i] * inverseRoots[j];
                }

                if (entry != 0)
                {
                    drawnEntries.Add(GraphDraws.EntryIndex(i, j));
                    drawnValues.Add(entry);
                }
            }
        }
    }

    /// <summary>Under a prior with hubs: the log odds that all pairs share, and then each node's.</summary>
    private double[] ReadLogOdds()
    {
        if (logOdds.Length > 0)
        {
            logOdds[0] = state.PriorOdds!.SharedLogOdds;
            state.PriorOdds.NodeLogOdds.CopyTo(logOdds.AsSpan(1));
        }

        return logOdds;
    }

    /// <summary>It may replace the arrays of sums.</summary>
    private int SlotOf(int pair)
    {
        int slot = Slots.FindOrAdd(pair);
        MakeRoom();
        return slot;
    }

    private void MakeRoom()
    {
        if (Slots.Count > precisionSums.Length)
        {
            int room = Math.Max(Slots.Count, precisionSums.Length + (precisionSums.Length / 2));
            Array.Resize(ref precisionSums, room);
            Array.Resize(ref partialCorrelationSums, room);
            Probabilities.Grow(room);
        }
    }
}
