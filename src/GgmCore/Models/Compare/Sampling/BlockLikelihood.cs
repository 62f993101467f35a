using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>
/// One group's likelihood as a function of a block's entries and scales. The rest of R enters the determinant through the
/// Schur complement, R_BB - C with C fixed, so a step costs only the cube of the block's size.
/// </summary>
internal sealed class BlockLikelihood(GroupPrecision group, int index, Block block)
{
    private readonly Matrix unit = new(block.MostNodes),
        explained = new(block.MostNodes),
        scatter = new(block.MostNodes),
        factor = new(block.MostNodes),
        inverse = new(block.MostNodes);
    private readonly double[] scales = new double[block.MostNodes],
        outerPulls = new double[block.MostNodes],
        pulls = new double[block.MostNodes],
        products = new double[block.MostNodes],
        outerScales = new double[group.Size];

    public void Begin()
    {
        ReadOnlySpan<int> nodes = block.Nodes;
        group.Scales.CopyTo(outerScales, 0);
        for (int a = 0; a < nodes.Length; a++)
        {
            outerScales[nodes[a]] = 0;
            for (int b = 0; b < nodes.Length; b++)
            {
                (factor[a, b], scatter[a, b]) = (group.Inverse[nodes[a], nodes[b]], group.Scatter[nodes[a], nodes[b]]);
            }
        }

        Cholesky.Factor(factor, nodes.Length);
        Cholesky.Invert(factor, nodes.Length, inverse);
        for (int a = 0; a < nodes.Length; a++)
        {
            outerPulls[a] = group.Pull(nodes[a], outerScales);
            for (int b = 0; b < nodes.Length; b++)
            {
                explained[a, b] = group.Unit[nodes[a], nodes[b]] - inverse[a, b];
            }
        }
    }

    /// <summary>Returns the log likelihood, and adds its gradient. It is minus infinity where R is not positive definite.</summary>
    public double Evaluate(ReadOnlySpan<double> position, Span<double> gradient)
    {
        int size = block.Nodes.Length;
        double logScales = Place(position);
        for (int a = 0; a < size; a++)
        {
            unit.Row(a).CopyTo(factor.Row(a));
            Kernels.AddScaled(factor.Row(a)[..size], -1, explained.Row(a));
        }

        if (!Cholesky.TryFactor(factor, size))
        {
            return double.NegativeInfinity;
        }

        double n = group.Df,
            sum = n * (logScales + (Cholesky.LogDeterminant(factor, size) / 2));
        Cholesky.Invert(factor, size, inverse);
        for (int a = 0; a < size; a++)
        {
            SpanKernels.Multiply(products.AsSpan(0, size), unit.Row(a), scales, 1);
            double inner = Kernels.Dot(products.AsSpan(0, size), scatter.Row(a));
            pulls[a] = inner + outerPulls[a];
            sum -= scales[a] * ((inner / 2) + outerPulls[a]);
        }

        AddGradient(gradient);
        return sum;
    }

    /// <summary>Makes the position that was last evaluated the group's own.</summary>
    public void Accept()
    {
        ReadOnlySpan<int> nodes = block.Nodes;
        for (int a = 0; a < nodes.Length; a++)
        {
            group.Scales[nodes[a]] = scales[a];
            for (int b = 0; b < nodes.Length; b++)
            {
                group.Unit[nodes[a], nodes[b]] = unit[a, b];
            }
        }

        group.Invert();
    }

    /// <summary>Writes the block of R and its scales, and returns the sum of their logarithms.</summary>
    private double Place(ReadOnlySpan<double> position)
    {
        unit.Clear();
        double logScales = 0;
        for (int k = 0; k < position.Length; k++)
        {
            Coordinate at = block.Coordinates[k];
            if (at.Moves(index) && at.IsScale)
            {
                (unit[at.First, at.First], scales[at.First]) = (1, Math.Exp(position[k]));
                logScales += position[k];
            }
            else if (at.Moves(index))
            {
                unit.SetSymmetric(at.First, at.Second, unit[at.First, at.Second] + position[k]);
            }
        }

        return logScales;
    }

    private void AddGradient(Span<double> gradient)
    {
        for (int k = 0; k < gradient.Length; k++)
        {
            (int a, int b, _) = block.Coordinates[k];
            gradient[k] +=
                !block.Coordinates[k].Moves(index) ? 0
                : a == b ? group.Df - (scales[a] * pulls[a])
                : (group.Df * inverse[a, b]) - (scales[a] * scales[b] * scatter[a, b]);
        }
    }
}
