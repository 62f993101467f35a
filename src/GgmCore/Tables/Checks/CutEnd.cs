using MathNet.Numerics.Statistics;

namespace GgmCore.Tables.Checks;

internal static class CutEnd
{
    /// <summary>Whether values start abruptly, as at a cut-off: their lowest quarter spans under half of what their highest does.</summary>
    public static bool IsAtBottom(double[] values) =>
        2 * (values.LowerQuartile() - values.Min()) < values.Max() - values.UpperQuartile();
}
