using GgmCore.Graphs;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Layout;

/// <summary>
/// The order in which a field is stored. Regions of one colour are never neighbours, so a vector of them can be redrawn
/// at once. Each colour is padded to whole vectors; a padding slot holds zeros and has no neighbours. Over time, the
/// periods follow each other, each in this order.
/// </summary>
internal sealed class RegionLayout
{
    public RegionLayout(SparseGraph map, int periods = 1)
    {
        (Map, Periods) = (map, periods);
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

        NodeOfSlot =
        [
            .. Enumerable
                .Range(0, periods)
                .SelectMany(_ => regions, (period, region) => region < 0 ? -1 : region + (map.Size * period)),
        ];
        Ones = [.. regions.Select(region => region < 0 ? 0.0 : 1)];
        ColourStarts = [.. starts];
        SlotOfNode = new int[map.Size * periods];
        foreach ((int slot, int node) in NodeOfSlot.Index().Where(each => each.Item >= 0))
        {
            SlotOfNode[node] = slot;
        }

        NodeMask = Array.ConvertAll(NodeOfSlot, node => BitConverter.Int64BitsToDouble(node >= 0 ? -1 : 0));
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

    public int Periods { get; }

    public int Nodes => SlotOfNode.Length;

    public int Slots => NodeOfSlot.Length;

    /// <summary>The slots of one period.</summary>
    public int Width => Ones.Length;

    /// <summary>By slot of one period. Padding has zeros.</summary>
    public double[] Ones { get; }

    /// <summary>-1 for padding.</summary>
    public int[] NodeOfSlot { get; }

    public int[] SlotOfNode { get; }

    /// <summary>By slot: all bits set, or none for padding.</summary>
    public double[] NodeMask { get; }

    /// <summary>The first slot of each colour, and then the end. Like the links, they are those of the first period.</summary>
    public int[] ColourStarts { get; }

    /// <summary>By vector of slots: where its links start. They list each lane's first neighbour, and so on.</summary>
    public int[] LinkStarts { get; }

    public int[] LinkSlots { get; }

    /// <summary>Each link's place in <see cref="SparseSymmetric.Entries"/>, or -1 where a lane has run out.</summary>
    public int[] LinkEntries { get; }

    /// <summary>Padding gets zeros.</summary>
    public double[] BySlot(double[] byNode) => Array.ConvertAll(NodeOfSlot, node => node < 0 ? 0 : byNode[node]);

    public Span<double> In(Span<double> field, int period) => field.Slice(period * Width, Width);

    /// <summary>Adds a multiple of each period's value to all its regions.</summary>
    public void AddByPeriod(Span<double> field, double factor, ReadOnlySpan<double> byPeriod)
    {
        for (int period = 0; period < Periods; period++)
        {
            AddScaled(In(field, period), factor * byPeriod[period], Ones);
        }
    }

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
        k < Degree(region) ? (SlotOfNode[Map.Neighbours(region)[k]], Map.Size + Map.IncidentEdges(region)[k]) : (0, -1);
}
