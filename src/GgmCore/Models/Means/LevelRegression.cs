using GgmCore.Exchange;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Means;

/// <summary>
/// Regression on a mean for each level and slopes on the other covariates, over some of the rows. It refuses a term
/// that those rows do not determine.
/// </summary>
internal sealed class LevelRegression
{
    /// <summary>The share of a term's sum of squares that the others must leave. Chains solve the normal equations.</summary>
    private const double Unexplained = 1e-9;

    private readonly MeanBasis basis;
    private readonly MeanDesign design;
    private readonly int[] rows,
        counts;
    private readonly string where;
    private readonly LeastSquares withinLevels = new();

    /// <summary>Of each slope's covariate.</summary>
    private readonly List<double[]> levelMeans = [];

    /// <summary>`where` says in a refusal which rows these are, and is empty for all.</summary>
    public LevelRegression(MeanBasis basis, int[] rows, string where)
    {
        (this.basis, this.rows, this.where, design) = (basis, rows, where, basis.Chain);
        counts = new int[design.Levels];
        Array.ForEach(rows, row => counts[design.LevelOf(row)]++);
        RequireEnoughRows();
        for (int k = 0; k < design.Slopes; k++)
        {
            Crew.ThrowIfCancelled();
            (double[] centred, double[] means) = Centre(design.Covariates.Row(k));
            double shareWithin =
                Kernels.Dot(centred, centred) / rows.Sum(row => Math.Pow(design.Covariates[k, row], 2));
            if (!withinLevels.TryAdd(centred, Unexplained / shareWithin))
            {
                throw Collinear(k, shareWithin > Unexplained ? withinLevels.Involved(centred, 10 * Unexplained) : []);
            }

            levelMeans.Add(means);
        }
    }

    /// <summary>The rows less the terms.</summary>
    public int Df => rows.Length - basis.Design.Terms.Length;

    /// <summary>Writes one column's coefficients, as terms of the design matrix.</summary>
    public void Solve(ReadOnlySpan<double> values, Span<double> terms)
    {
        (double[] centred, double[] means) = Centre(values);
        double[] slopes = withinLevels.Fit(centred).Coefficients;
        foreach ((double slope, double[] ofCovariate) in slopes.Zip(levelMeans))
        {
            Kernels.AddScaled(means, -slope, ofCovariate);
        }

        basis.WriteTerms(new Strided(means), new Strided(slopes), terms);
    }

    private void RequireEnoughRows()
    {
        if (Array.IndexOf(counts, 0) is >= 0 and int empty)
        {
            throw GgmException.Invalid(
                $"The level '{basis.Grouping!.Texts[empty]}' of the covariate '{basis.Grouping.Name}' has none of "
                    + $"the rows{where}, so its mean there is unknown. Leave out that level's rows, or the column."
            );
        }

        if (Df < 2)
        {
            throw GgmException.Invalid(
                $"The covariates {Wording.List(basis.Design.Covariates.Select(each => each.Name))} have "
                    + $"{Wording.Count(basis.Design.Terms.Length, "term")}, too many for the {Wording.Count(rows.Length, "row")}{where}. "
                    + "Leave out one that has a level for almost every row."
            );
        }
    }

    private (double[] Centred, double[] Means) Centre(ReadOnlySpan<double> values)
    {
        double[] means = new double[design.Levels],
            centred = new double[rows.Length];
        foreach (int row in rows)
        {
            means[design.LevelOf(row)] += values[row] / counts[design.LevelOf(row)];
        }

        for (int at = 0; at < rows.Length; at++)
        {
            centred[at] = values[rows[at]] - means[design.LevelOf(rows[at])];
        }

        return (centred, means);
    }

    private GgmException Collinear(int slope, IEnumerable<int> involved)
    {
        string[] others = [.. involved.Select(k => basis.SlopeNames[k])];
        string within = basis.Grouping is Column grouping ? $" within each level of '{grouping.Name}'" : "";
        string cause = others.Length == 0 ? "is constant" : $"is a combination of {Wording.List(others)}";
        return GgmException.Invalid(
            $"The covariates are collinear{(where == "" ? "" : $" in the rows{where}")}: '{basis.SlopeNames[slope]}' {cause}{within}. Leave it out."
        );
    }
}
