using GgmCore.Exchange;
using GgmCore.GWishart;
using GgmCore.GWishart.Choice;
using GgmCore.Numerics;

namespace GgmCore.Models.Kronecker;

/// <summary>One chain's column graph, K_C and z, with the moves that trade scale between them and K_R.</summary>
public sealed class ColumnPrecision(ScalePrior scalePrior, GraphPrior prior, SamplerChoice choice, RandomStream random)
{
    private readonly WishartTarget target = new(prior.Df, new Matrix(prior.Size));
    private double z = 1;

    public IPrecisionSampler Sampler { get; } = choice.Create(prior, pinFirst: scalePrior.IsPaper);

    public double Z => z;

    /// <summary>Redraws the graph and K_C, then z. The scatter is the sum of X' K_R X over this many rows in all.</summary>
    public void Update(Matrix scatter, double rows, CancellationToken cancellation)
    {
        target.Df = prior.Df + rows;
        target.PriorScale = z;
        target.InverseScale.CopyFrom(scatter);
        for (int i = 0; i < prior.Size; i++)
        {
            Kernels.AddScaled(target.InverseScale.Row(i), z, prior.InverseScale.Row(i));
        }

        Sampler.Update(target, random, cancellation);
        (double shape, double trace) = FactorScale.Of(prior, Sampler);
        z = scalePrior.IsPaper
            ? random.Gamma(shape, trace / 2)
            : random.Gamma(ScalePrior.Shape + shape, ScalePrior.Rate + (trace / 2));
        if (rows == 0 && !scalePrior.IsPaper)
        {
            // Without data nothing ties z to K_C's scale, and the two would wander together.
            Divide(random.Gamma(ScalePrior.Shape, ScalePrior.Rate * z));
        }
    }

    /// <summary>The scale move, given the same scatter. The caller must multiply K_R by the factor that it returns.</summary>
    public double MoveScale(Matrix scatter, double rows, FactorScale row)
    {
        if (!scalePrior.IsPaper)
        {
            return Divide(random.Gamma(ScalePrior.Shape + row.Shape, (ScalePrior.Rate * z) + (row.Trace / 2)));
        }

        Matrix precision = Sampler.Precision;
        double linear = 0;
        for (int j = 1; j < prior.Size; j++)
        {
            linear += (scatter[0, j] + (z * prior.InverseScale[0, j])) * precision[0, j];
        }

        double x = SliceStep(
            rows + (2 * row.Shape) + prior.Df + Sampler.Graph.Degree(0) - 1,
            scatter[0, 0] + row.Trace + (z * prior.InverseScale[0, 0]),
            linear
        );
        for (int j = 1; j < prior.Size; j++)
        {
            precision.SetSymmetric(0, j, precision[0, j] / x);
            Kernels.Scale(precision.Row(j)[1..], 1 / (x * x));
        }

        z *= x * x;
        Sampler.Refresh();
        return x * x;
    }

    public void Transfer(Archive archive)
    {
        Sampler.Transfer(archive);
        archive.Field("z", ref z);
    }

    /// <summary>Divides K_C by x and multiplies z by it, which keeps z K_C. Returns x.</summary>
    public double Divide(double x)
    {
        z *= x;
        Sampler.Multiply(1 / x);
        return x;
    }

    /// <summary>
    /// From x = 1, for the density x^power exp(-quadratic x^2/2 - linear x). It is log-concave, so stepping out without
    /// limit finds the whole slice, whatever the width.
    /// </summary>
    private double SliceStep(double power, double quadratic, double linear)
    {
        double level = LogDensity(1) - random.Exponential(),
            width = 2 / Math.Sqrt(power);
        if (!double.IsFinite(level))
        {
            throw Cholesky.Breakdown();
        }

        double low = 1 - width,
            high = 1 + width;
        while (low > 0 && LogDensity(low) > level)
        {
            low = (2 * low) - 1;
        }

        while (LogDensity(high) > level)
        {
            high = (2 * high) - 1;
        }

        low = Math.Max(low, 0);
        while (true)
        {
            double x = double.Lerp(low, high, random.Uniform());
            if (LogDensity(x) >= level)
            {
                return x;
            }

            (low, high) = x < 1 ? (x, high) : (low, x);
        }

        double LogDensity(double x) => (power * Math.Log(x)) - ((x - 1) * ((quadratic * (x + 1) / 2) + linear));
    }
}
