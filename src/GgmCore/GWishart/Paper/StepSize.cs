using GgmCore.Exchange;

namespace GgmCore.GWishart.Paper;

/// <summary>sigma_m and sigma_g, the standard deviations of the paper's proposals.</summary>
public static class StepSize
{
    public const double Usual = 0.5;

    public static double? Read(Inputs inputs, string name) => inputs.Number(name, above: 0, below: 1e6);
}
