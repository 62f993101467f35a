using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;
using Doubles = System.Runtime.Intrinsics.Vector512<double>;

namespace GgmCore.Models.Mcar.Time;

/// <summary>
/// Newton proposals for stretches of a series in each lane, under a normal prior with a tridiagonal precision and a
/// likelihood for each period. One period is held between two stretches, so each is accepted by itself.
/// </summary>
internal sealed class Stretches(int periods)
{
    private readonly Doubles[] inversePivots = new Doubles[periods],
        normals = new Doubles[periods];
    private readonly List<(int Start, int End)> all = new(periods);

    public ReadOnlySpan<(int Start, int End)> All => CollectionsMarshal.AsSpan(all);

    /// <summary>Of the prior's precision.</summary>
    public Doubles[] Diagonal { get; } = new Doubles[periods];

    public Doubles Adjacent { get; set; }

    /// <summary>Minus the prior's gradient before the step.</summary>
    public Doubles[] Pulls { get; } = new Doubles[periods];

    /// <summary>The likelihood's slope, its curvature and its change. The caller writes them before the step and again after.</summary>
    public (Doubles Score, Doubles Weight, Doubles Change)[] Likelihood { get; } =
        new (Doubles, Doubles, Doubles)[periods];

    public Doubles[] Steps { get; } = new Doubles[periods];

    /// <summary>Takes the whole series if it is no longer, and otherwise stretches from a random start.</summary>
    public void Cut(int length, RandomStream random)
    {
        all.Clear();
        for (int start = periods <= length ? 0 : -random.Next(length + 1); start < periods; start += length + 1)
        {
            all.Add((Math.Max(start, 0), Math.Min(start + length, periods)));
        }
    }

    // With the precision L L' and the gradient g, the step is L'^-1 (L^-1 g + noise).
    public void Propose(RandomStream random)
    {
        random.FillNormal(MemoryMarshal.Cast<Doubles, double>(normals.AsSpan()));
        Array.Clear(Steps);
        foreach ((int start, int end) in All)
        {
            Doubles below = default,
                solved = default,
                step = default;
            for (int t = start; t < end; t++)
            {
                Doubles inverse = inversePivots[t] = InversePivot(t, below);
                solved = (Likelihood[t].Score - Pulls[t] - (below * solved)) * inverse;
                (Steps[t], below) = (solved + normals[t], Adjacent * inverse);
            }

            for (int t = end - 1; t >= start; t--)
            {
                Steps[t] = step = (Steps[t] - (Adjacent * inversePivots[t] * step)) * inversePivots[t];
            }
        }
    }

    /// <summary>Of Metropolis and Hastings, for one stretch. It is NaN where the step must be refused.</summary>
    public Doubles LogRatio(int start, int end)
    {
        Doubles below = default,
            solved = default,
            sum = default,
            pivots = Doubles.One;
        for (int t = start; t < end; t++)
        {
            Doubles inverse = InversePivot(t, below),
                push = Push(t);
            solved = (Likelihood[t].Score - Pulls[t] - push - (below * solved)) * inverse;
            below = Adjacent * inverse;
            Doubles back = solved + (Steps[t] / inverse) + (t + 1 < end ? below * Steps[t + 1] : default);
            sum +=
                Likelihood[t].Change
                - (Steps[t] * Fma(push, Vector512.Create(0.5), Pulls[t]))
                + (((normals[t] * normals[t]) - (back * back)) * 0.5);
            pivots *= inversePivots[t] / inverse;
        }

        sum += Vector512.Log(pivots);
        return Vector512.ConditionalSelect(Vector512.IsFinite(sum), sum, Vector512.Create(double.NaN));
    }

    /// <summary>The prior's precision times the steps.</summary>
    public Doubles Push(int t) =>
        Fma(
            Adjacent,
            (t > 0 ? Steps[t - 1] : default) + (t + 1 < periods ? Steps[t + 1] : default),
            Diagonal[t] * Steps[t]
        );

    private Doubles InversePivot(int t, Doubles below) =>
        Doubles.One / Vector512.Sqrt(Diagonal[t] + Likelihood[t].Weight - (below * below));
}
