using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Models.Kronecker;
using GgmCore.Numerics;

namespace GgmCore.Models.Mcar.Spatial;

/// <summary>What the effects X tell each precision matrix, given the others. Over time, each sum has K_T between its periods.</summary>
internal interface IEffectScatter
{
    /// <summary>How many replicates inform K_C.</summary>
    int Regions { get; }

    /// <summary>How many inform K_R.</summary>
    int Outcomes { get; }

    /// <summary>X' K_R X.</summary>
    Matrix BetweenOutcomes { get; }

    /// <summary>X K_C X' on the map. The caller may overwrite it.</summary>
    SparseSymmetric BetweenRegions();

    /// <summary>Adds the whole of X K_C X'.</summary>
    void AddBetweenRegions(Matrix target);
}

/// <summary>The prior of K_R on one map, shared by all chains.</summary>
internal interface ISpatialPrior
{
    ISpatialPrecision Start(RandomStream random);
}

/// <summary>One chain's spatial precision K_R, and the Markov kernel that redraws it.</summary>
internal interface ISpatialPrecision
{
    SparseSymmetric Values { get; }

    double Rho { get; }

    /// <summary>Redraws K_R. If its scale is free, it first trades scale with K_C.</summary>
    void Update(ColumnPrecision outcomes, IEffectScatter scatter, RandomStream random, CancellationToken cancellation);

    void Transfer(Archive archive);
}
