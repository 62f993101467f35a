using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Hidden;

/// <summary>The input `hidden`: the most factors, or null to take that from the eigenvalues.</summary>
internal sealed record HiddenInput(int? Most)
{
    public const string Name = "hidden";

    /// <summary>"learn" allows at most this share of the variables or of the rows, whichever are fewer.</summary>
    private const double LargestShare = 0.4;

    private const int MostLearned = 200,
        Spare = 2;

    /// <summary>Null if there are none. The default, spelled out, asks for nothing.</summary>
    public static HiddenInput? Read(Inputs inputs)
    {
        if (Learnable.IsLearned(inputs, Name))
        {
            return new(Most: null);
        }

        if (inputs.Whole(Name, 0) is > 0 and int most)
        {
            return new(most);
        }

        inputs.Omit(Name);
        return null;
    }

    /// <summary>A fit stores the number that it ran with, and marks one that the package chose.</summary>
    public int Resolve(Inputs inputs, int size, double df, Func<ScatterRoot> root)
    {
        int limit = (int)Math.Min(size, df) - 1;
        if (limit < 2)
        {
            throw GgmException.Invalid(
                "`hidden` needs at least three variables, and three rows beyond those that the mean takes."
            );
        }

        if (Most is int given)
        {
            inputs.Switch(Inputs.AutomaticMark(Name));
            return given <= limit
                ? given
                : throw GgmException.Invalid(
                    $"`hidden` must be at most {limit:N0}, was {given:N0}: that many factors would leave nothing of "
                        + $"{(size <= df ? Wording.Count(size, "variable") : "so few rows")}. Use fewer, or 'learn'."
                );
        }

        inputs.Default(Inputs.AutomaticMark(Name), true);
        return (int)inputs.Default(Name, FromEigenvalues(root(), df));
    }

    /// <summary>
    /// A few more than the components that exceed what noise of the remaining variance would give, by the edge of the
    /// Marchenko-Pastur law. Edges add to that count too, so it is generous. Released calls keep their model, so this rule must stay.
    /// </summary>
    private static int FromEigenvalues(ScatterRoot root, double df)
    {
        (int size, int rows) = (root.Scatter.Rows, root.Rows.Rows);
        int most = Math.Min(MostLearned, (int)(LargestShare * rows));
        Matrix products = new(most, size);
        root.FindComponents(
            new(most, rows),
            products,
            (new(rows, most), new(size, most), new(most)),
            new RandomStream(0)
        );
        double left = Enumerable.Range(0, size).Sum(i => root.Scatter[i, i]);
        for (int found = 0; found < most; found++)
        {
            double value = Kernels.Dot(products.Row(found), products.Row(found)),
                edge = Math.Pow(1 + Math.Sqrt((size - found) / (df - found)), 2);
            if (value < edge * left / (size - found))
            {
                return Math.Min(most, found + Spare);
            }

            left -= value;
        }

        return most;
    }
}
