namespace GgmCore.Numerics;

/// <summary>Linear regression by modified Gram-Schmidt, which stays accurate where the normal equations would not.</summary>
public sealed class LeastSquares
{
    /// <summary>The columns of R, where the predictors are Q R.</summary>
    private readonly List<double[]> triangle = [];

    /// <summary>The columns of Q: an orthonormal basis of the predictors that were taken.</summary>
    public List<double[]> Basis { get; } = [];

    /// <summary>Takes a predictor, unless the earlier ones leave no more than this share of its sum of squares.</summary>
    public bool TryAdd(ReadOnlySpan<double> predictor, double tolerance)
    {
        (double[] projections, double[] rest) = Project(predictor);
        double squares = Kernels.Dot(rest, rest);
        if (!(squares > tolerance * Kernels.Dot(predictor, predictor)))
        {
            return false;
        }

        Kernels.Scale(rest, 1 / Math.Sqrt(squares));
        Basis.Add(rest);
        triangle.Add([.. projections, Math.Sqrt(squares)]);
        return true;
    }

    /// <summary>There is a coefficient for each predictor that was taken.</summary>
    public (double[] Coefficients, double[] Residuals) Fit(ReadOnlySpan<double> values)
    {
        (double[] coefficients, double[] residuals) = Project(values);
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            coefficients[k] /= triangle[k][k];
            Kernels.AddScaled(coefficients.AsSpan(0, k), -coefficients[k], triangle[k]);
        }

        return (coefficients, residuals);
    }

    /// <summary>The predictors whose term in the fit has over this share of the values' sum of squares.</summary>
    public IEnumerable<int> Involved(double[] values, double share) =>
        from each in Fit(values).Coefficients.Index()
        let squares = each.Item * each.Item * Kernels.Dot(triangle[each.Index], triangle[each.Index])
        where squares > share * Kernels.Dot(values, values)
        select each.Index;

    private (double[] Projections, double[] Residuals) Project(ReadOnlySpan<double> values)
    {
        double[] projections = new double[Basis.Count],
            residuals = [.. values];
        foreach ((int k, double[] direction) in Basis.Index())
        {
            projections[k] = Kernels.Dot(residuals, direction);
            Kernels.AddScaled(residuals, -projections[k], direction);
        }

        return (projections, residuals);
    }
}
