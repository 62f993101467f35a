using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Inference.Prediction;

/// <summary>
/// Densities and conditional laws of observations under one <see cref="NormalLaw"/>. With r the residuals, zero in the
/// missing cells m, all follow from t = Q r, Q[m,m] = U'U and w = U'^-1 t[m]. The covariance is Q^-1 times an inflation.
/// </summary>
internal sealed class NormalConditionals
{
    /// <summary>Observations that are multiplied together.</summary>
    public const int Block = 128;

    private readonly NormalLaw law;
    private readonly Observations data;
    private readonly Matrix residuals,
        scratch,
        pulls,
        factor;
    private readonly double[] whitened,
        squares = new double[Block];
    private Matrix? links;
    private CensoredCells? censored;

    public NormalConditionals(NormalLaw law, Observations data)
    {
        (this.law, this.data, int width, int most) = (law, data, Math.Min(Block, data.Count), data.MostMissing);
        MemoryLimit.Require(
            8.0 * law.Size * ((3.0 * width) + (2.0 * most)),
            "This prediction",
            "Leave fewer cells missing."
        );
        (residuals, scratch, pulls) = (new(law.Size, width), new(law.Size, width), new(law.Size, width));
        (factor, whitened) = (new Matrix(most), new double[most]);
    }

    /// <summary>
    /// In the given order. The observed cells have the precision Q[o,o] - Q[o,m] Q[m,m]^-1 Q[m,o], whose determinant is
    /// |Q| / |Q[m,m]| and whose quadratic form is r't - w'w. The law must be factored.
    /// </summary>
    public void LogDensities(double inflation, Span<double> densities)
    {
        double whole = law.LogDeterminant,
            constant = 0;
        for (int at = 0; at < data.Count; at++)
        {
            int[] missing = data.Missing[at];
            int observed = law.Size - missing.Length;
            if (at % Block == 0)
            {
                Multiply(at, Math.Min(Block, data.Count - at));
            }

            if (at == 0 || missing != data.Missing[at - 1])
            {
                Crew.ThrowIfCancelled();
                FactorMissing(missing);
                constant =
                    law.Tails.LogConstant(observed)
                    + (
                        (whole - Cholesky.LogDeterminant(factor, missing.Length) - (observed * Math.Log(inflation))) / 2
                    );
            }

            ReadOnlySpan<double> w = Whiten(missing, at % Block);
            double distance = (squares[at % Block] - Kernels.Dot(w, w)) / inflation;
            densities[data.Sources[at]] =
                (observed == 0 ? 0 : constant + law.Tails.LogKernel(observed, distance))
                + (data.Undetected(at) is > 0 and int count ? LogBelowLimits(at, count, w, distance) : 0);
        }
    }

    /// <summary>
    /// Writes one component of each target cell's law, given the other observed cells, for at most a block.
    /// A missing cell a has v = U'^-1 e_a, the residual -v'w and the variance v'v. An observed cell i has
    /// v = U'^-1 Q[m,i], the precision q = Q_ii - v'v and the residual r_i - (t_i - v'w) / q.
    /// </summary>
    public void Condition(
        int first,
        int count,
        int[] targets,
        double inflation,
        NormalMixture[] mixtures,
        int component
    )
    {
        links ??= new Matrix(targets.Length, whitened.Length + 1);
        Multiply(first, count);
        for (int k = 0; k < count; k++)
        {
            int[] missing = data.Missing[first + k];
            if (k == 0 || missing != data.Missing[first + k - 1])
            {
                Link(missing, targets, links);
            }

            ReadOnlySpan<double> w = Whiten(missing, k);
            double distance = squares[k] - Kernels.Dot(w, w);
            int observed = law.Size - missing.Length;
            for (int target = 0; target < targets.Length; target++)
            {
                int cell = targets[target];
                double through = Kernels.Dot(w, links.Row(target)[..w.Length]),
                    variance = links[target, w.Length];
                bool isMissing = double.IsNaN(data.Cell(cell)[first + k]);
                NormalMixture mixture = mixtures[(k * targets.Length) + target];
                double pull = pulls[cell, k] - through;
                double tails = isMissing
                    ? law.Tails.Inflation(observed, distance, component)
                    : law.Tails.Inflation(observed - 1, distance - (pull * pull * variance), component);
                mixture.Sds[component] = Math.Sqrt(variance * inflation * tails);
                mixture.Means[component] =
                    MeanOf(cell, first + k) + (isMissing ? -through : residuals[cell, k] - (pull * variance));
            }
        }
    }

    /// <summary>Of an observation's last missing cells, given its observed ones.</summary>
    private double LogBelowLimits(int at, int count, ReadOnlySpan<double> w, double distance)
    {
        int observed = law.Size - w.Length;
        return (censored ??= new CensoredCells(whitened.Length)).LogProbability(
            factor,
            w,
            Array.ConvertAll(data.Missing[at][^count..], cell => data.Given.LimitOf(cell) - MeanOf(cell, at)),
            law.Tails.AreHeavy ? random => law.Tails.DrawSpread(random, observed, distance) : null,
            data.Sources[at]
        );
    }

    /// <summary>Each target's v, followed by its variance.</summary>
    private void Link(int[] missing, int[] targets, Matrix table)
    {
        FactorMissing(missing);
        for (int target = 0; target < targets.Length; target++)
        {
            (int cell, bool isMissing) = (targets[target], missing.Contains(targets[target]));
            Span<double> v = table.Row(target)[..missing.Length];
            for (int a = 0; a < v.Length; a++)
            {
                v[a] =
                    !isMissing ? law[missing[a], cell]
                    : missing[a] == cell ? 1
                    : 0;
            }

            Cholesky.SolveLower(factor, v);
            table[target, v.Length] = isMissing ? Kernels.Dot(v, v) : 1 / (law[cell, cell] - Kernels.Dot(v, v));
        }
    }

    private double MeanOf(int cell, int at) => law.MeanOf(cell, data.Design, data.Sources[at]);

    private void Multiply(int first, int count)
    {
        for (int cell = 0; cell < law.Size; cell++)
        {
            ReadOnlySpan<double> values = data.Cell(cell).Slice(first, count);
            Span<double> row = residuals.Row(cell);
            for (int k = 0; k < values.Length; k++)
            {
                row[k] = double.IsNaN(values[k]) ? 0 : values[k] - MeanOf(cell, first + k);
            }
        }

        law.Multiply(residuals, count, scratch, pulls);
        Array.Clear(squares);
        for (int cell = 0; cell < law.Size; cell++)
        {
            ReadOnlySpan<double> r = residuals.Row(cell),
                t = pulls.Row(cell);
            for (int k = 0; k < count; k++)
            {
                squares[k] += r[k] * t[k];
            }
        }
    }

    private void FactorMissing(int[] missing)
    {
        for (int a = 0; a < missing.Length; a++)
        {
            factor.Row(a).Clear();
            for (int b = a; b < missing.Length; b++)
            {
                factor[a, b] = law[missing[a], missing[b]];
            }
        }

        Cholesky.Factor(factor, missing.Length);
    }

    private ReadOnlySpan<double> Whiten(int[] missing, int k)
    {
        Span<double> w = whitened.AsSpan(0, missing.Length);
        for (int a = 0; a < w.Length; a++)
        {
            w[a] = pulls[missing[a], k];
        }

        Cholesky.SolveLower(factor, w);
        return w;
    }
}
