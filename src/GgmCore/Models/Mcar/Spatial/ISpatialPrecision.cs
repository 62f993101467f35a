using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Mcar.Field;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>One chain's spatial precision K_R, and the Markov kernel that redraws it.</summary>
internal interface ISpatialPrecision
{
    SparseSymmetric Values { get; }

    double Rho { get; }

    void Update(FieldScatter scatter, RandomStream random, CancellationToken cancellation);

    /// <summary>Multiplies K_R. Only a G-Wishart precision has a scale to move.</summary>
    void Scale(double factor);

    void Transfer(Archive archive);
}
