using System.IO.Hashing;
using System.Runtime.InteropServices;
using GgmCore.Models.Mcar.Data;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Input;

internal static class RowOrder
{
    /// <summary>An order of the rows that depends only on what they hold, so that sorting a table changes no draw.</summary>
    public static int[] ByContent(McarData data)
    {
        long[] keys = new long[data.Shape.Rows];
        void Mix(int row, ReadOnlySpan<double> values) =>
            keys[row] = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(values), keys[row]);

        // Hosts mark a gap with different NaNs.
        static double Plain(double value) => double.IsNaN(value) ? -1 : value;
        foreach (OutcomeData outcome in data.Outcomes)
        {
            foreach (int entry in outcome.Entries.WithRow)
            {
                Crew.ThrowIfCancelled();
                (int row, Cell cell) = (outcome.Entries.RowOf[entry], outcome.Cells[entry]);
                Mix(row, [(int)cell.Kind, Plain(cell.Value), Plain(cell.Size), cell.Lower, cell.Upper]);
                Mix(row, outcome.Design.Values.Row(entry));
            }
        }

        return [.. Enumerable.Range(0, keys.Length).OrderBy(row => keys[row])];
    }
}
