using GgmCore.Graphs;
using GgmCore.Models.Mcar.Data;
using GgmCore.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GgmCore.Models.Mcar.Priors;

/// <summary>A Gaussian outcome, less its covariates, in the eigenvectors of the map's Laplacian.</summary>
/// <param name="Frequencies">The eigenvalues, in units of their mean. A smooth eigenvector has a low one.</param>
/// <param name="Amplitudes">The outcome's coefficient on each eigenvector.</param>
internal sealed record MapSpectrum(double[] Frequencies, double[] Amplitudes)
{
    /// <summary>A large map is sampled in a few connected patches, since the eigenvectors cost the cube of their size.</summary>
    private const int LargestPatch = 200,
        MostPatches = 5;

    /// <summary>A covariate is passed over if the others leave this share of it within the patches.</summary>
    private const double Redundant = 1e-10;

    /// <summary>Of the observed regions, with the outcome divided by its spread.</summary>
    public static MapSpectrum Of(SparseGraph map, OutcomeData outcome, double spread)
    {
        List<int[]> patches = map.Components(region => outcome.Cells[region].Kind != CellKind.Observed, LargestPatch);

        // A patch's first eigenvector is constant, and only tells its mean.
        (double Value, int[] Regions, double[] Vector)[] eigen =
        [
            .. from patch in patches.OrderByDescending(patch => patch.Length).Take(MostPatches)
            let parts = Laplacian(map, patch).Evd(Symmetricity.Symmetric)
            from k in Enumerable.Range(1, patch.Length - 1)
            select (parts.EigenValues[k].Real, patch, parts.EigenVectors.Column(k).ToArray()),
        ];
        double mean = eigen.Select(each => each.Value).DefaultIfEmpty().Average();

        // Least squares has a CAR's weights. Ordinary ones would let the low frequencies spoil the slopes.
        double[] Weighted(Func<int, double> value) =>
            Array.ConvertAll(eigen, each =>
                Math.Sqrt(each.Value)
                * Kernels.Dot(
                    each.Vector,
                    Array.ConvertAll(each.Regions, region => value(region) - value(each.Regions[0]))
                )
            );

        var regression = new LeastSquares();
        Array.ForEach(outcome.Design.Slopes, term =>
            regression.TryAdd(Weighted(region => outcome.Design.Values[region, term]), Redundant)
        );
        double[] residuals = regression.Fit(Weighted(region => outcome.Cells[region].Value / spread)).Residuals;
        return new(
            [.. eigen.Select(each => each.Value / mean)],
            [.. eigen.Zip(residuals, (each, residual) => residual / Math.Sqrt(each.Value))]
        );
    }

    private static Matrix<double> Laplacian(SparseGraph map, int[] patch) =>
        CreateMatrix.Dense<double>(patch.Length, patch.Length, (a, b) =>
            a == b ? patch.Count(other => map.Has(patch[a], other)) : (map.Has(patch[a], patch[b]) ? -1 : 0)
        );
}
