using System.Runtime.InteropServices;
using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Inference.Recording;

/// <summary>Numbers the pairs that one chain has seen, in the order of their first appearance.</summary>
public sealed class PairSlots(int possiblePairs)
{
    private readonly Dictionary<int, int> slots = [];
    private readonly List<int> pairs = [];

    public int Count => pairs.Count;

    /// <summary>The pairs that any chain has seen, in rising order.</summary>
    public static int[] Union(IEnumerable<PairSlots> chains)
    {
        HashSet<int> all = [];
        foreach (PairSlots chain in chains)
        {
            Crew.ThrowIfCancelled();
            all.UnionWith(chain.pairs);
        }

        int[] rising = [.. all];
        Array.Sort(rising);
        return rising;
    }

    /// <summary>Negative if the pair has not appeared.</summary>
    public int Find(int pair) => slots.TryGetValue(pair, out int slot) ? slot : -1;

    public int[] Find(int[] wanted) => LongLoops.Map(wanted.Length, k => Find(wanted[k]));

    public int FindOrAdd(int pair)
    {
        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(slots, pair, out bool exists);
        if (!exists)
        {
            slot = pairs.Count;
            pairs.Add(pair);
        }

        return slot;
    }

    public void Transfer(Archive archive)
    {
        int count = Count;
        archive.Field("pair_count", ref count);
        CollectionsMarshal.SetCount(pairs, (uint)count <= possiblePairs ? count : throw Damaged());
        archive.Field("pairs", CollectionsMarshal.AsSpan(pairs));
        if (!archive.IsRestoring)
        {
            return;
        }

        slots.Clear();
        foreach ((int slot, int pair) in pairs.Index())
        {
            if ((uint)pair >= possiblePairs || !slots.TryAdd(pair, slot))
            {
                throw Damaged();
            }
        }
    }

    private static GgmException Damaged() => NamedValues.Damaged("The saved state", "its list of pairs");
}
