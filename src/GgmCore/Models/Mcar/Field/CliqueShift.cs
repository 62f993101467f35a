using GgmCore.GWishart;
using GgmCore.Models.Mcar.Input;
using GgmCore.Numerics;
using static GgmCore.Numerics.Kernels;

namespace GgmCore.Models.Mcar.Field;

/// <summary>
/// The non-centred move of K_C. Within a complete set of outcomes, one outcome's effects are a regression on the
/// others' plus a residual. This redraws the slopes and the residual's scale with the standardised residual held, and
/// the outcomes outside the set follow through their own regression on it. Only the set's block of K_C changes.
/// </summary>
internal sealed class CliqueShift(LatentField field, IPrecisionSampler columns, double df, bool pinFirst) : IShiftPrior
{
    private readonly JointShift shift = new(field, field.Outcomes);
    private readonly Matrix basis = new(field.Outcomes, field.Layout.Slots), factor = new(field.Outcomes);
    private readonly int[] clique = new int[field.Outcomes], candidates = new int[field.Outcomes];
    private readonly double[] contrast = new double[field.Outcomes], newContrast = new double[field.Outcomes];
    private double residualPrecision, priorScale;

    /// <summary>The prior of K_C is W_G(df, z I).</summary>
    public void Update(int outcome, double z, RandomStream random)
    {
        if (!CanMove(outcome))
        {
            return;
        }

        ReadOnlySpan<int> members = GrowClique(outcome, random);
        int last = members.Length - 1;
        priorScale = z;
        if (!TryDecompose(members))
        {
            return;
        }

        for (int k = 0; k < last; k++)
        {
            field.Effects.Row(members[k]).CopyTo(basis.Row(k));
        }

        var effects = new ChosenRows(field.Effects, members);
        RowCombination.Sum(ref basis[last, 0], new Strided(contrast), effects, members.Length, field.Layout.Slots);
        if (shift.TryMove(basis, members.Length, this, random) is { IsEmpty: false } step)
        {
            Accept(members, step);
        }
    }

    // The marginal precision of the set is M = M_others + tau u u', where u'X is the residual and u ends in 1. The step
    // t adds to the slopes -u, and its last entry makes the residual s = 1 + t times as large, so tau becomes tau/s^2.
    // The prior |M|^((df-2)/2) exp(-z tr(M)/2) dM gives tau the power (df-2)/2 + size - 1, and so s the power below.
    double IShiftPrior.Evaluate(ReadOnlySpan<double> step, Span<double> gradient, Matrix curvature)
    {
        int last = step.Length - 1;
        double s = 1 + step[last], power = df + (2 * last) + 1;
        double weight = priorScale * residualPrecision / (s * s), squares = 1;
        for (int k = 0; k < last; k++)
        {
            double u = contrast[k] - step[k];
            squares += u * u;
            gradient[k] += weight * u;
            curvature[k, k] += weight;
        }

        gradient[last] += ((weight * squares) - power) / s;
        curvature[last, last] += (power + (weight * squares)) / (s * s);
        return (-power * Math.Log(s)) - (weight * squares / 2);
    }

    private bool CanMove(int outcome) => field.Families[outcome] != Family.Gaussian && !(pinFirst && outcome == 0);

    /// <summary>A random complete set that ends in the outcome. It depends on the graph alone.</summary>
    private Span<int> GrowClique(int outcome, RandomStream random)
    {
        Span<int> neighbours = columns.Graph.Neighbours(outcome, candidates);
        int size = 0;
        for (int left = neighbours.Length; left > 0; left--)
        {
            int pick = random.Next(left), candidate = neighbours[pick];
            neighbours[pick] = neighbours[left - 1];
            bool joins = !(pinFirst && candidate == 0);
            for (int k = 0; k < size; k++)
            {
                joins &= columns.Graph.Has(candidate, clique[k]);
            }

            clique[size] = candidate;
            size += joins ? 1 : 0;
        }

        clique[size] = outcome;
        return clique.AsSpan(0, size + 1);
    }

    /// <summary>Finds tau, u, and how far each outcome follows the residual. False if a Gaussian one would.</summary>
    private bool TryDecompose(ReadOnlySpan<int> members)
    {
        Matrix covariance = columns.Covariance;
        int last = members.Length - 1;
        for (int a = 0; a <= last; a++)
        {
            for (int b = a; b <= last; b++)
            {
                factor[a, b] = covariance[members[a], members[b]];
            }
        }

        Cholesky.Factor(factor, members.Length);
        Span<double> u = contrast.AsSpan(0, members.Length);
        u.Clear();
        u[last] = factor[last, last];
        Cholesky.SolveUpper(factor, u);
        residualPrecision = 1 / (factor[last, last] * factor[last, last]);

        // Whether an outcome follows is decided by the graph, which the move keeps, and not by rounded loadings.
        Span<double> loadings = shift.Loadings;
        Span<int> followers = candidates;
        loadings.Clear();
        (followers[0], loadings[members[last]]) = (members[last], 1);
        for (int at = 0, count = 1; at < count; at++)
        {
            for (int other = 0; other < field.Outcomes; other++)
            {
                bool isNew = !members.Contains(other) && !followers[..count].Contains(other);
                if (isNew && columns.Graph.Has(followers[at], other))
                {
                    followers[count++] = other;
                    for (int k = 0; k <= last; k++)
                    {
                        loadings[other] += residualPrecision * u[k] * covariance[other, members[k]];
                    }
                }
            }

            if (field.Families[followers[at]] == Family.Gaussian)
            {
                return false;
            }
        }

        return true;
    }

    private void Accept(ReadOnlySpan<int> members, ReadOnlySpan<double> step)
    {
        for (int outcome = 0; outcome < field.Outcomes; outcome++)
        {
            if (shift.Loadings[outcome] != 0)
            {
                AddScaled(field.Effects.Row(outcome), shift.Loadings[outcome], shift.LastShift);
            }
        }

        int last = members.Length - 1;
        double newPrecision = residualPrecision / ((1 + step[last]) * (1 + step[last]));
        for (int a = 0; a <= last; a++)
        {
            newContrast[a] = a == last ? contrast[a] : contrast[a] - step[a];
            for (int b = 0; b <= a; b++)
            {
                double change = (newPrecision * newContrast[a] * newContrast[b])
                    - (residualPrecision * contrast[a] * contrast[b]);
                (int i, int j) = (members[a], members[b]);
                columns.Precision.SetSymmetric(i, j, columns.Precision[i, j] + change);
            }
        }

        columns.Refresh();
    }
}
