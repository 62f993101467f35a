using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

internal sealed class CarPrior(SparseGraph map, CarDeterminant determinant, double tau2) : ISpatialPrior
{
    public ISpatialPrecision Start(RandomStream random) => new CarSpatial(map, determinant, tau2, random.Uniform());
}

/// <summary>The spatial precision of the classical model, whose scale is fixed.</summary>
internal sealed class CarSpatial(SparseGraph map, CarDeterminant determinant, double tau2, double startingRho)
    : ISpatialPrecision
{
    private double rho = startingRho;

    public SparseSymmetric Values { get; } = new SparseSymmetric(map).SetAutoregression(startingRho, tau2);

    public double Rho => rho;

    // A slice step that shrinks from the whole range, on the scale t = -log(1 - rho), where the prior is exp(-t).
    public void Update(
        ColumnPrecision outcomes,
        IEffectScatter scatter,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        double slope = 0;
        foreach (double entry in scatter.BetweenRegions().OnEdges)
        {
            slope += entry / tau2;
        }

        double present = -Math.Log(1 - rho),
            level = LogDensity(present) - random.Exponential();
        double lower = 0,
            upper = CarDeterminant.Range,
            t;
        while (LogDensity(t = double.Lerp(lower, upper, random.Uniform())) < level)
        {
            (lower, upper) = t < present ? (t, upper) : (lower, t);
        }

        Values.SetAutoregression(rho = 1 - Math.Exp(-t), tau2);

        double LogDensity(double at) => (scatter.Outcomes * determinant.Log(at) / 2) - (slope * Math.Exp(-at)) - at;
    }

    public void Transfer(Archive archive)
    {
        archive.Field("rho", ref rho);
        Values.SetAutoregression(rho, tau2);
    }
}
