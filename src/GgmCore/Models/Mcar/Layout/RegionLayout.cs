using GgmCore.Graphs;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Layout;

/// <summary>
/// The order in which a field is stored. Regions of one colour are never neighbours, so a vector of them can be redrawn
/// at once. Each colour is padded to whole vectors; a padding slot holds zeros and has no neighbours.
/// </summary>
internal sealed class RegionLayout
{
    public RegionLayout(SparseGraph map)
    {
        Map = map;
        int[] colours = Colour(map);
        List<int> regions = [],
            starts = [0];
        foreach (IGrouping<int, int> colour in Enumerable.Range(0, map.Size).GroupBy(region => colours[region]))
        {
            // Regions with equally many neighbours waste no lanes.
            regions.AddRange(colour.OrderBy(map.Degree));
            regions.AddRange(Enumerable.Repeat(-1, Pad(regions.Count) - regions.Count));
            starts.Add(regions.Count);
        }

        RegionOfSlot = [.. regions];
        ColourStarts = [.. starts];
        SlotOfRegion = new int[map.Size];
        foreach ((int slot, int region) in regions.Index().Where(each => each.Item >= 0))
        {
            SlotOfRegion[region] = slot;
        }

        RegionMask = Array.ConvertAll(RegionOfSlot, region => BitConverter.Int64BitsToDouble(region >= 0 ? -1 : 0));
        List<(int Slot, int Entry)> links = [];
        List<int> linkStarts = [0];
        foreach (int[] vector in regions.Chunk(Lanes))
        {
            links.AddRange(Enumerable.Range(0, vector.Max(Degree)).SelectMany(k => vector.Select(at => Link(at, k))));
            linkStarts.Add(links.Count);
        }

        LinkStarts = [.. linkStarts];
        LinkSlots = [.. links.Select(link => link.Slot)];
        LinkEntries = [.. links.Select(link => link.Entry)];
    }

    public SparseGraph Map { get; }

    public int Slots => RegionOfSlot.Length;

    /// <summary>-1 for padding.</summary>
    public int[] RegionOfSlot { get; }

    public int[] SlotOfRegion { get; }

    /// <summary>By slot: all bits set, or none for padding.</summary>
    public double[] RegionMask { get; }

    /// <summary>The first slot of each colour, and then the end.</summary>
    public int[] ColourStarts { get; }

    /// <summary>By vector of slots: where its links start. They list each lane's first neighbour, and so on.</summary>
    public int[] LinkStarts { get; }

    public int[] LinkSlots { get; }

    /// <summary>Each link's place in <see cref="SparseSymmetric.Entries"/>, or -1 where a lane has run out.</summary>
    public int[] LinkEntries { get; }

    /// <summary>Padding gets zeros.</summary>
    public double[] BySlot(double[] byRegion) =>
        Array.ConvertAll(RegionOfSlot, region => region < 0 ? 0 : byRegion[region]);

    private static int[] Colour(SparseGraph map)
    {
        int[] colours = new int[map.Size],
            takenFor = new int[map.Size + 2];
        foreach (int region in Enumerable.Range(0, map.Size).OrderByDescending(map.Degree))
        {
            foreach (int other in map.Neighbours(region))
            {
                takenFor[colours[other]] = region + 1;
            }

            colours[region] = 1 + takenFor.AsSpan(1).IndexOfAnyExcept(region + 1);
        }

        return colours;
    }

    private int Degree(int region) => region < 0 ? 0 : Map.Degree(region);

    private (int Slot, int Entry) Link(int region, int k) =>
        k < Degree(region)
            ? (SlotOfRegion[Map.Neighbours(region)[k]], Map.Size + Map.IncidentEdges(region)[k])
            : (0, -1);
}
