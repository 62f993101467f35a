using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>The two switches of a pair.</summary>
internal readonly record struct Switches(bool Shared, bool Differs)
{
    public bool IsEdge => Shared || Differs;
}

/// <summary>One chain's values of all that <see cref="ComparePrior"/> describes.</summary>
internal sealed class Networks
{
    public Networks(ComparePrior prior, IEnumerable<double> dfs, double ridge = 0)
    {
        Prior = prior;
        (Shared, Differs, Edges) = (new Graph(Size), new Graph(Size), new Graph(Size));
        Common = new Matrix(Size);
        Slab = prior.Sizes is null ? new NormalSlab(Shared, Common) : new AdaptiveSlab(prior.Sizes, Shared, Common);
        Groups = [.. dfs.Select(df => new GroupPrecision(Edges, df, ridge))];
    }

    public ComparePrior Prior { get; }

    public int Size => Prior.Size;

    public Graph Shared { get; }

    public Graph Differs { get; }

    /// <summary>The union of the two.</summary>
    public Graph Edges { get; }

    /// <summary>mu, and zero where a pair is not shared.</summary>
    public Matrix Common { get; }

    public ISlab Slab { get; }

    public GroupPrecision[] Groups { get; }

    /// <summary>The caller sets the groups' entries.</summary>
    public void Set(int i, int j, Switches switches, double common)
    {
        Shared.Set(i, j, switches.Shared);
        Differs.Set(i, j, switches.Differs);
        Edges.Set(i, j, switches.IsEdge);
        Common.SetSymmetric(i, j, common);
    }

    public void Transfer(Archive archive)
    {
        Shared.Transfer(archive.Group("shared"));
        Differs.Transfer(archive.Group("differs"));
        Slab.Transfer(archive);
        Edges.Transfer(archive);
        Common.Transfer(archive, "common");
        foreach ((int g, GroupPrecision group) in Groups.Index())
        {
            group.Transfer(archive.Group($"group_{g + 1}"));
        }
    }
}
