using GgmCore.Graphs;
using GgmCore.GWishart.Lattice;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>W_G(df, D_R) on the map, with D_R = (df - 2) tau2 (E - rho W)^-1. Its mode is (E - rho W)/tau2.</summary>
internal sealed class SpatialPrior
{
    private readonly double tau2;

    public SpatialPrior(LatticePlan plan, double df, double rho, double tau2, CancellationToken cancellation)
    {
        (Plan, Df, Rho, this.tau2) = (plan, df, rho, tau2);
        var mode = new LatticeMatrix(plan, NewMode());
        mode.Refresh(cancellation);
        InverseScale = mode.SelectedInverse(cancellation);
        Kernels.Scale(InverseScale.Entries, df - 2);
    }

    public LatticePlan Plan { get; }

    public double Df { get; }

    public double Rho { get; }

    /// <summary>The entries off the map's edges do not enter the density.</summary>
    public SparseSymmetric InverseScale { get; }

    /// <summary>tr(K_R D_R)/2 is Gamma with this shape.</summary>
    public double Shape => (Plan.Graph.Size * Df / 2) + Plan.Graph.EdgeCount;

    public SparseSymmetric NewMode() => new SparseSymmetric(Plan.Graph).SetAutoregression(Rho, tau2);
}
