using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Counts;

/// <summary>The posterior along a line of the coefficients of repeated counts: their likelihood, times a normal part.</summary>
internal abstract class CountLine(RepeatedCounts rows)
{
    /// <summary>By place: how fast each row's latent value changes along the line. The caller writes them.</summary>
    public double[] Speeds { get; } = new double[rows.Layout.Places];

    /// <summary>Takes the exponentials of the slots' latent values. Its own steps then keep the rows' up to date.</summary>
    public abstract void Load(double[] exp);

    /// <summary>By place: minus the second derivative of the log likelihood. They last until the next step.</summary>
    public abstract double[] Curvatures();

    /// <summary>Returns the distance t moved. The normal part of the log density is t slope - t^2 curvature/2.</summary>
    public abstract double Step(double slope, double curvature, double width, bool stepsOut, RandomStream random);
}

internal sealed class CountLine<TLink>(RepeatedCounts repeats) : CountLine(repeats), ILine
    where TLink : struct, ICountLink
{
    private readonly RepeatedCounts rows = repeats;

    /// <summary>By place: the exponential of each row's latent value, now and at the last distance tried.</summary>
    private double[] present = new double[repeats.Layout.Places],
        tried = new double[repeats.Layout.Places];
    private (double Slope, double Curvature) normal;

    public override void Load(double[] exp)
    {
        rows.Layout.Spread(exp, present);
        SpanKernels.Multiply(present, present, rows.LinkFactors, 1);
    }

    public override double[] Curvatures()
    {
        for (int place = 0; place < present.Length; place += Lanes)
        {
            (rows.LinkSizes.At(place) * TLink.Moments(present.At(place)).Variance).StoreUnsafe(ref tried[place]);
        }

        return tried;
    }

    public override double Step(double slope, double curvature, double width, bool stepsOut, RandomStream random)
    {
        normal = (slope + Dot(rows.Counts, Speeds), curvature);
        double distance = LineSlice.Step(this, width, stepsOut, random);
        (present, tried) = distance == 0 ? (present, tried) : (tried, present);
        return distance;
    }

    double ILine.LogRatio(double distance)
    {
        Doubles change = default;
        for (int place = 0; place < present.Length; place += Lanes)
        {
            Doubles before = present.At(place);
            Doubles after = before * Vector512.Exp(Speeds.At(place) * distance);
            after.StoreUnsafe(ref tried[place]);
            change = Fma(rows.LinkSizes.At(place), TLink.CumulantChange(before, after), change);
        }

        return (distance * (normal.Slope - (distance * normal.Curvature / 2))) - Vector512.Sum(change);
    }
}
