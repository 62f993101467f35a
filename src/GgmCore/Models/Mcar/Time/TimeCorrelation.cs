using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Time;

/// <summary>One chain's phi, which is uniform from 0 to 1. Its steps are in u = -log(1 - phi), whose prior is exp(-u).</summary>
internal sealed class TimeCorrelation(double start)
{
    /// <summary>Nearer to 1, the effects' changes are lost in rounding.</summary>
    private const double Largest = 1 - 1e-7;

    private double phi = Largest * start;

    public double Phi => phi;

    /// <summary>NaN outside the range.</summary>
    public double After(double distance) =>
        1 - ((1 - phi) * Math.Exp(-distance)) is >= 0 and <= Largest and double next ? next : double.NaN;

    public void Move(double distance) => phi = distance == 0 ? phi : After(distance);

    public void DrawFromPrior(RandomStream random) => phi = Largest * random.Uniform();

    public void Transfer(Archive archive) => archive.Field("time_cor", ref phi);
}
