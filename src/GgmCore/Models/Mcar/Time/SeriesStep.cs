using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Models.Mcar.Layout;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Mcar.Time;

/// <summary>Redraws each region's effects over many periods at once. Where phi is near 1, a single one can hardly move.</summary>
internal sealed class SeriesStep(LatentField field)
{
    private readonly Stretches stretches = new(field.Layout.Periods);
    private readonly ShiftSums sums = new(field.Layout.Slots);
    private readonly IShiftTerms?[] terms = Array.ConvertAll(field.Outcomes, outcome => outcome.NewShiftTerms());

    /// <summary>By vector of regions: its slot in each period.</summary>
    private readonly int[][] series =
    [
        .. Enumerable
            .Range(0, field.Layout.Width / Lanes)
            .Select(vector =>
                Enumerable
                    .Range(0, field.Layout.Periods)
                    .Select(period => (period * field.Layout.Width) + (vector * Lanes))
                    .ToArray()
            ),
    ];

    public void Update(int length, RandomStream random)
    {
        var uniforms = new LaneUniforms(random);
        int[] starts = field.Layout.ColourStarts;
        for (int colour = 0; colour + 1 < starts.Length; colour++)
        {
            field.RefreshProduct(starts[colour], starts[colour + 1]);
            stretches.Cut(length, random);
            for (int first = starts[colour]; first < starts[colour + 1]; first += Lanes)
            {
                sums.Vectors = series[first / Lanes];
                for (int outcome = 0; outcome < terms.Length; outcome++)
                {
                    if (terms[outcome] is IShiftTerms own)
                    {
                        Move(outcome, own, random, ref uniforms);
                    }
                }
            }
        }
    }

    private void Move(int outcome, IShiftTerms own, RandomStream random, ref LaneUniforms uniforms)
    {
        (int[] slots, Doubles[] steps) = (sums.Vectors, stretches.Steps);
        LoadPrior(outcome, slots);
        LoadLikelihood(own, moved: false);
        stretches.Propose(random);
        for (int t = 0; t < slots.Length; t++)
        {
            steps[t].StoreUnsafe(ref sums.Shift[slots[t]]);
        }

        LoadLikelihood(own, moved: true);
        foreach ((int start, int end) in stretches.All)
        {
            Doubles accepted =
                Vector512.LessThan(Vector512.Log(uniforms.Next()), stretches.LogRatio(start, end))
                & field.Layout.NodeMask.At(slots[0]);
            for (int t = start; t < end; t++)
            {
                (steps[t] &= accepted).StoreUnsafe(ref sums.Shift[slots[t]]);
            }
        }

        own.Accept(sums, 1);
        double variance = 1 / field.OutcomePrecision[outcome, outcome];
        for (int t = 0; t < slots.Length; t++)
        {
            (field.Effects.At(outcome, slots[t]) + steps[t]).StoreUnsafe(ref field.Effects[outcome, slots[t]]);
            (field.Product.At(outcome, slots[t]) + (stretches.Push(t) * variance)).StoreUnsafe(
                ref field.Product[outcome, slots[t]]
            );
        }
    }

    private void LoadPrior(int outcome, int[] slots)
    {
        SpatialOperator spatial = field.Spatial;
        ReadOnlySpan<double> weights = field.OutcomePrecision.Row(outcome);
        stretches.Adjacent = spatial.RegionDiagonal.At(slots[0]) * (weights[outcome] * spatial.Time.Adjacent);
        for (int t = 0; t < slots.Length; t++)
        {
            Doubles pull = default;
            for (int other = 0; other < weights.Length; other++)
            {
                pull = Fma(Vector512.Create(weights[other]), field.Product.At(other, slots[t]), pull);
            }

            (stretches.Pulls[t], stretches.Diagonal[t]) = (pull, spatial.Diagonal.At(slots[t]) * weights[outcome]);
        }
    }

    private void LoadLikelihood(IShiftTerms own, bool moved)
    {
        sums.Clear();
        own.Add(sums, 1, moved);
        for (int t = 0; t < sums.Vectors.Length; t++)
        {
            int slot = sums.Vectors[t];
            stretches.Likelihood[t] = (sums.Scores.At(slot), sums.Weights.At(slot), sums.Changes.At(slot));
        }
    }
}
