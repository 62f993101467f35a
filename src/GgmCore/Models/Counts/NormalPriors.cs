namespace GgmCore.Models.Counts;

/// <summary>
/// Independent normal priors of some slots' latent values. A change c of a value changes its log density by
/// -c (pull + precision c/2).
/// </summary>
/// <param name="mask">By slot: all bits set, or none for padding.</param>
internal sealed class NormalPriors(double[] mask)
{
    /// <summary>The priors are for the whole vectors from here to <see cref="End"/>.</summary>
    public int Start { get; set; }

    public int End { get; set; }

    public double[] Mask => mask;

    public double[] Pulls { get; } = new double[mask.Length];

    public double[] Precisions { get; } = new double[mask.Length];

    /// <summary>How far a step has moved each value.</summary>
    public double[] Changes { get; } = new double[mask.Length];
}
