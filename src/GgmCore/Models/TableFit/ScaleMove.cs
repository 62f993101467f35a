using GgmCore.GWishart;
using GgmCore.Numerics;

namespace GgmCore.Models.TableFit;

/// <summary>
/// The ranks say nothing of a latent column's scale, so it is redrawn from the prior alone (Liu and Sabatti 2000).
/// </summary>
public static class ScaleMove
{
    /// <summary>
    /// Multiplies row and column j of K by x, which it returns; the latent column must be divided by it. The density is
    /// x^(df + deg(j) - 1) exp(-x^2 K_jj D_jj/2 - x sum over i != j of K_ij D_ij). The sampler needs a refresh after it.
    /// </summary>
    public static double Run(GraphPrior prior, IPrecisionSampler sampler, int j, RandomStream random)
    {
        Span<double> row = sampler.Precision.Row(j);
        ReadOnlySpan<double> scale = prior.InverseScale.Row(j);
        double linear = Kernels.Dot(row[..j], scale) + Kernels.Dot(row[(j + 1)..], scale[(j + 1)..]);
        double x = ModifiedHalfNormal.Draw(prior.Df + sampler.Graph.Degree(j), row[j] * scale[j], linear, random);
        for (int i = 0; i < row.Length; i++)
        {
            sampler.Precision.SetSymmetric(i, j, row[i] * (i == j ? x * x : x));
        }

        return x;
    }
}
