using System.Runtime.Intrinsics;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Field;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Mcar.Steps;

/// <summary>
/// Redraws the latent value of every count, and splits each value that has noise anew into that and its effect. Regions
/// of one colour are not neighbours, and move together.
/// </summary>
internal sealed class LatentStep(LatentField field)
{
    private readonly NormalPriors priors = new(field.Layout.NodeMask);

    /// <summary>The outcomes that it moves.</summary>
    public OutcomeField[] Moving { get; } =
        Array.FindAll(field.Outcomes, each => each.Proposal is not null || each.Noise is not null);

    /// <summary>Reflecting each value in its mode, in place of a fresh proposal, carries smooth changes across the map faster.</summary>
    public void Update(bool reflect, RandomStream random)
    {
        var uniforms = new LaneUniforms(random);
        int[] starts = field.Layout.ColourStarts;
        for (int colour = 0; colour + 1 < starts.Length; colour++)
        {
            field.RefreshProduct(starts[colour], starts[colour + 1]);
            for (int first = 0; first < field.Layout.Slots; first += field.Layout.Width)
            {
                (priors.Start, priors.End) = (first + starts[colour], first + starts[colour + 1]);
                foreach (OutcomeField outcome in Moving)
                {
                    LoadPriors(outcome.Index);
                    outcome.Noise?.SumOut(priors);
                    outcome.Proposal?.Move(priors, reflect, ref uniforms);
                    outcome.Noise?.Split(priors, reflect, random);
                    MoveEffects(outcome.Index);
                }
            }
        }
    }

    private void LoadPriors(int outcome)
    {
        field.ReadPulls(outcome, priors.Pulls, priors.Start, priors.End);
        double own = field.OutcomePrecision[outcome, outcome];
        for (int slot = priors.Start; slot < priors.End; slot += Lanes)
        {
            (field.Spatial.Diagonal.At(slot) * own).StoreUnsafe(ref priors.Precisions[slot]);
            Doubles.Zero.StoreUnsafe(ref priors.Changes[slot]);
        }
    }

    /// <summary>Adds the changes to the effects, and to their product on the same slots and in the next period.</summary>
    private void MoveEffects(int outcome)
    {
        ref double effects = ref field.Effects[outcome, 0],
            product = ref field.Product[outcome, 0];
        for (int slot = priors.Start; slot < priors.End; slot += Lanes)
        {
            Doubles change = priors.Changes.At(slot);
            (Load(ref effects, (nuint)slot) + change).StoreUnsafe(ref effects, (nuint)slot);
            Fma(field.Spatial.Diagonal.At(slot), change, Load(ref product, (nuint)slot))
                .StoreUnsafe(ref product, (nuint)slot);
        }

        (int width, double adjacent) = (field.Layout.Width, field.Spatial.Time.Adjacent);
        for (
            int slot = priors.Start, own = slot % width;
            slot < priors.End && slot + width < field.Layout.Slots;
            slot += Lanes, own += Lanes
        )
        {
            Fma(
                    field.Spatial.RegionDiagonal.At(own) * adjacent,
                    priors.Changes.At(slot),
                    Load(ref product, (nuint)(slot + width))
                )
                .StoreUnsafe(ref product, (nuint)(slot + width));
        }
    }
}
