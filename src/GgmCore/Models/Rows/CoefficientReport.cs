using GgmCore.Exchange;
using GgmCore.Inference.Chains;
using GgmCore.Inference.Recording;
using GgmCore.Models.Means;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Rows;

/// <summary>The results `coef`, `coef_sd` and `coefficients`, and `mean`, which is that of the average row.</summary>
/// <param name="variables">The columns.</param>
/// <param name="basis">The covariates.</param>
/// <param name="numbers">
/// The least-squares terms around which the chain runs, and the factors from the data's units to the chain's. Null for
/// latent columns, whose unit is their residuals' standard deviation.
/// </param>
internal sealed class CoefficientReport(Variables variables, MeanBasis basis, (Matrix Terms, double[] Factors)? numbers)
    : IMeanReport
{
    public const string Name = "coef";

    private readonly DesignMatrix design = basis.Design;
    private readonly double[] average = basis.Design.Means();

    public VectorQuantity Quantity { get; } =
        new(
            Name,
            [.. variables.Names.SelectMany(name => basis.Design.Terms.Select(term => $"{term},{name}"))],
            Scrutiny.Ordinary
        );

    public void Read(RowMean mean, IRowPrecision precision, Span<double> values)
    {
        for (int column = 0; column < variables.Count; column++)
        {
            Span<double> terms = values.Slice(column * design.Terms.Length, design.Terms.Length);
            basis.WriteTerms(mean.LevelMeans.From(0, column), mean.Slopes.From(0, column), terms);

            // A latent column has no location, and its intercept makes its average zero.
            terms[0] = numbers is null ? -Kernels.Dot(average.AsSpan(1), terms[1..]) : terms[0];
            Kernels.Scale(terms, 1 / (numbers?.Factors[column] ?? Math.Sqrt(precision.Covariance[column, column])));
            if (numbers is (Matrix origins, _))
            {
                Kernels.AddScaled(terms, 1, origins.Row(column));
            }
        }
    }

    public IEnumerable<string> Report(Posterior posterior, Results results)
    {
        VectorSummary summary = posterior.Of(Quantity);
        (string[] terms, string[] names) = (design.Terms, variables.Names);
        var table = new CoefficientTable(
            [.. names.SelectMany(_ => terms)],
            [.. names.SelectMany(name => terms.Select(_ => name))],
            summary.Mean,
            summary.Sd
        );

        double MeanOf(double[] own) => numbers is null ? 0 : Kernels.Dot(average, own);
        results.Add("mean", Value.Numbers([.. summary.Mean.Chunk(terms.Length).Select(MeanOf)]), names);
        table.Store(results, summary, terms, names);
        IEnumerable<string> described = design.Covariates.Select(each =>
            each.IsFactor ? $"{each.Name} ({each.Texts.Length:N0} levels)" : each.Name
        );
        return [$"Adjusted for {string.Join(", ", described)}: see `coefficients`."];
    }
}
