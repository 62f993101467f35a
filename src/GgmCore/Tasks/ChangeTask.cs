using GgmCore.Exchange;
using GgmCore.Inference.Diagnostics;
using GgmCore.Models.Mcar.Reporting;

namespace GgmCore.Tasks;

/// <summary>Each region's change in rate between two periods of a map over time.</summary>
internal static class ChangeTask
{
    public static void Run(Request request)
    {
        double level = request.Inputs.Number("level", above: 0, below: 1) ?? TraceAnalysis.UsualLevel;
        new RateChange(MapFits.DrawsOf(request), request).Write(request.Results, level);
    }
}
