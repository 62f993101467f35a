namespace GgmCore.Numerics;

/// <summary>The law of a scale that multiplies one row and column of a precision matrix.</summary>
public static class ModifiedHalfNormal
{
    /// <summary>
    /// From x^(a - 1) exp(-q x^2/2 - b x), by rejection. The envelope replaces the square (if b is positive) or the
    /// logarithm by its tangent at the mode, which leaves a gamma or a normal law.
    /// </summary>
    public static double Draw(double a, double q, double b, RandomStream random)
    {
        double root = Math.Sqrt((b * b) + (4 * q * (a - 1)));
        double mode = b > 0 ? 2 * (a - 1) / (root + b) : (root - b) / (2 * q);
        if (!(mode > 0 && double.IsFinite(mode)))
        {
            throw Cholesky.Breakdown();
        }

        while (true)
        {
            double x = b > 0 ? random.Gamma(a, (a - 1) / mode) : mode + (random.Normal() / Math.Sqrt(q));
            double loss = b > 0 ? q * (x - mode) * (x - mode) / 2 : (a - 1) * ((x / mode) - 1 - Math.Log(x / mode));
            if (random.Exponential() > loss)
            {
                return x;
            }
        }
    }
}
