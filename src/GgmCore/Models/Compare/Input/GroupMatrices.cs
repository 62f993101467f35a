using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Compare.Input;

/// <summary>The inputs `cov_1`, `cov_2`, and so on, with the sample sizes `n`.</summary>
internal static class GroupMatrices
{
    /// <summary>Each group's statistics, standardised and with the variables in one order.</summary>
    public static SufficientStatistics[] Read(Inputs inputs, string[] labels, Action<double> requireRows)
    {
        double[] sizes = ReadSizes(inputs, labels);
        SufficientStatistics ReadOne(int g)
        {
            requireRows(sizes[g]);
            return SufficientStatistics.FromCovariance(
                GroupInputs.OfGroup(inputs, g, "cov"),
                standardize: true,
                sizes[g]
            );
        }

        SufficientStatistics[] given = [.. labels.Select((label, g) => GroupInputs.In(label, () => ReadOne(g)))];
        (Variables common, int[][] positions) = GroupInputs.Align(labels, [.. given.Select(data => data.Variables)]);
        return
        [
            .. given.Zip(positions, (data, at) =>
                data with
                {
                    Variables = common,
                    Scatter = Matrix.Of(at.Length, at.Length, (i, j) => data.Scatter[at[i], at[j]]),
                    Units = [.. at.Select(k => data.Units[k])],
                }
            ),
        ];
    }

    private static double[] ReadSizes(Inputs inputs, string[] labels)
    {
        double[] sizes = inputs.Numbers("n", rank: 1)?.Items
            ?? throw GgmException.Invalid("`cov` needs `n`, the number of rows behind each matrix.");
        if (sizes.Length != labels.Length)
        {
            throw GgmException.Invalid(
                $"`n` must have a sample size for each of the {labels.Length} groups, but has {sizes.Length}."
            );
        }

        string[] named = inputs.Labels("n", 0) ?? labels;
        return labels.Except(named).ToArray() is [_, ..] absent
            ? throw GgmException.Invalid($"`n` has names, but not that of the group {Wording.List(absent)}.")
            : [.. labels.Select(label => sizes[Array.IndexOf(named, label)])];
    }
}
