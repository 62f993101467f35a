using GgmCore.Numerics;
using MathNet.Numerics;

namespace GgmCore.Adaptive;

/// <summary>
/// Proposes the Schur complement g of K_jj = g + quadratic. Its conditional is g^(n/2) exp(-D_jj g/2) times the lognormal
/// density of K_jj, and the proposal is the Gamma law with nearly that mode and curvature.
/// </summary>
internal readonly struct SchurProposal
{
    /// <summary>The lognormal law is near a Gamma law of this shape.</summary>
    private const double PriorShape = 1 / (AdaptivePrior.DiagonalSd * AdaptivePrior.DiagonalSd);

    private readonly double power,
        rate,
        root,
        quadratic,
        shape,
        mode;

    public SchurProposal(double df, double djj, double root, double quadratic)
    {
        (power, rate, this.root, this.quadratic) = ((df / 2) + 1, djj / 2, root, quadratic);

        // The mode of log g solves power/g + (PriorShape - 1)/(g + quadratic) = total.
        double total = rate + (PriorShape / (root * root)),
            middle = power + PriorShape - 1 - (total * quadratic),
            radical = Math.Sqrt((middle * middle) + (4 * total * power * quadratic));
        mode = middle > 0 ? (middle + radical) / (2 * total) : 2 * power * quadratic / (radical - middle);
        double share = mode / (mode + quadratic);
        shape = power + ((PriorShape - 1) * share * share);
    }

    public double Draw(RandomStream random) =>
        double.IsFinite(shape / mode) ? random.Gamma(shape, shape / mode) : throw Cholesky.Breakdown();

    /// <summary>The logarithm of the conditional's density over the proposal's, up to a term that no column changes.</summary>
    public double LogWeight(double g) =>
        AdaptivePrior.LogDensityOfDiagonal(g + quadratic, root)
        + ((power - shape) * Math.Log(g))
        + (((shape / mode) - rate) * g)
        + SpecialFunctions.GammaLn(shape)
        - (shape * Math.Log(shape / mode));
}
