using GgmCore.Exchange;

namespace GgmCore.Inference.Recording;

/// <summary>The ends of a directed edge to which it counts.</summary>
[Flags]
public enum EdgeEnds
{
    Out = 1,
    In = 2,
    Both = Out | In,
}

/// <summary>Draws of a temporal network, and what follows from them.</summary>
public sealed record EffectDraws(EffectCells Cells, Draws Draws)
{
    public const string Name = "effect";

    /// <summary>Whether the graph result of this group is directed.</summary>
    public static bool AreIn(Inputs stored, string group) => stored.Has($"{group}stored.directed");

    public static EffectDraws Load(Inputs stored, string group)
    {
        EffectCells cells = EffectCells.Load(stored, group);
        return new(cells, Draws.Load(stored, group, Name, cells.Count));
    }

    /// <summary>Without the autoregressions.</summary>
    public int EdgeCount(int draw) => Draws.NonZeros(draw) - Cells.Loops;

    /// <summary>Each node's strength in every draw, over all lags and without loops. With groups, only edges to others count.</summary>
    public double[][] Strengths(EdgeEnds ends, bool keepSigns = false, int[]? groupOf = null)
    {
        double[] effects = new double[Cells.Count];
        return Draws.Traces(Cells.Size, (draw, strengths) =>
        {
            Draws.Read(draw, effects);
            strengths.Clear();
            for (int cell = 0; cell < effects.Length; cell++)
            {
                if (
                    effects[cell] != 0
                    && Cells.At(cell) is var (from, to, _)
                    && (groupOf?[from] ?? from) != (groupOf?[to] ?? to)
                )
                {
                    double share = keepSigns ? effects[cell] : Math.Abs(effects[cell]);
                    strengths[from] += ends.HasFlag(EdgeEnds.Out) ? share : 0;
                    strengths[to] += ends.HasFlag(EdgeEnds.In) ? share : 0;
                }
            }
        });
    }
}
