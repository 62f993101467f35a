using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Types.Counts.Data;

/// <summary>What sets the mean log counts: every column's coefficients, on the log scale, and the samples' free depths.</summary>
internal class CountMeans(CountTable table)
{
    public Matrix LevelMeans { get; } = new(table.Design.Design.Levels, table.Size);

    public Matrix Slopes { get; } = new(table.Design.Design.Slopes, table.Size);

    /// <summary>By slot. They stay zero where the depths are known.</summary>
    public double[] DepthShifts { get; } = new double[table.Slots];

    /// <summary>Minus the slope of the log prior along a line.</summary>
    public double PriorPull(MeanDirection direction, int column)
    {
        double pull = 0;
        foreach ((int term, double amount, double ridge) in direction.Terms)
        {
            pull += ridge * amount * Coefficient(term, column);
        }

        return pull;
    }

    public void Move(MeanDirection direction, int column, double distance)
    {
        foreach ((int term, double amount, _) in direction.Terms)
        {
            Coefficient(term, column) += distance * amount;
        }
    }

    public void CopyFrom(CountMeans source)
    {
        LevelMeans.CopyFrom(source.LevelMeans);
        Slopes.CopyFrom(source.Slopes);
        source.DepthShifts.CopyTo(DepthShifts, 0);
    }

    public void Transfer(Archive archive)
    {
        LevelMeans.Transfer(archive, "mean");
        Slopes.Transfer(archive, "slopes");
        archive.Field("depth_shifts", DepthShifts.AsSpan(0, table.HasFreeDepths ? table.Rows : 0));
    }

    private ref double Coefficient(int term, int column) =>
        ref term < LevelMeans.Rows ? ref LevelMeans[term, column] : ref Slopes[term - LevelMeans.Rows, column];
}
