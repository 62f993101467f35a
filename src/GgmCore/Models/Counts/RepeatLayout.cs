using System.Runtime.Intrinsics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Counts;

/// <summary>
/// The places at which repeated rows are stored. A vector of slots has layers of one vector each: its
/// slots' first entries, their second ones, and so on. A place where a lane has run out is padding.
/// </summary>
internal sealed class RepeatLayout
{
    /// <summary>By vector of slots: its first place, and then the end.</summary>
    private readonly int[] starts;

    /// <summary>Takes the numbers of each slot's entries, for whole vectors of slots.</summary>
    public RepeatLayout(int[][] entriesOfSlot)
    {
        starts = new int[(entriesOfSlot.Length / Lanes) + 1];
        PlaceOf = new int[entriesOfSlot.Sum(entries => entries.Length)];
        foreach ((int vector, int[][] lanes) in entriesOfSlot.Chunk(Lanes).Index())
        {
            starts[vector + 1] = starts[vector] + (Lanes * lanes.Max(entries => entries.Length));
            foreach ((int lane, int[] entries) in lanes.Index())
            {
                foreach ((int layer, int entry) in entries.Index())
                {
                    PlaceOf[entry] = starts[vector] + (layer * Lanes) + lane;
                }
            }
        }
    }

    /// <summary>By entry.</summary>
    public int[] PlaceOf { get; }

    public int Places => starts[^1];

    /// <summary>The places of the vector that starts at this slot.</summary>
    public (int Start, int End) Layers(int slot) => (starts[slot / Lanes], starts[(slot / Lanes) + 1]);

    /// <summary>Gives each place its slot's value.</summary>
    public void Spread(double[] bySlot, double[] byPlace)
    {
        for (int slot = 0; slot < bySlot.Length; slot += Lanes)
        {
            Vector512<double> values = bySlot.At(slot);
            for ((int place, int end) = Layers(slot); place < end; place += Lanes)
            {
                values.StoreUnsafe(ref byPlace[place]);
            }
        }
    }

    /// <summary>Gives each slot the sum over its places.</summary>
    public void Total(double[] byPlace, double[] bySlot)
    {
        for (int slot = 0; slot < bySlot.Length; slot += Lanes)
        {
            Vector512<double> sum = default;
            for ((int place, int end) = Layers(slot); place < end; place += Lanes)
            {
                sum += byPlace.At(place);
            }

            sum.StoreUnsafe(ref bySlot[slot]);
        }
    }
}
