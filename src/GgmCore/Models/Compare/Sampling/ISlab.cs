using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>One chain's prior of mu where a pair is shared: a mixture of normal laws, of which each pair has picked one.</summary>
internal interface ISlab
{
    /// <summary>Whether it follows the weak edges so closely that it must be redrawn during a scan too.</summary>
    bool IsRedrawnOften { get; }

    /// <summary>Redraws what all pairs share, or while <paramref name="pruning"/> puts it at its usual value.</summary>
    void Redraw(bool pruning, RandomStream random);

    /// <summary>The logarithm of the prior mean of exp(pull mu - information mu^2/2).</summary>
    double LogEvidence(int i, int j, double information, double pull);

    /// <summary>mu under that likelihood.</summary>
    double Draw(int i, int j, double information, double pull, RandomStream random);

    /// <summary>Must follow each change of a pair's switch or mu by the last two.</summary>
    void RedrawPick(int i, int j, RandomStream random);

    (double Mean, double Precision) PickOf(int i, int j);

    /// <summary>Writes what is recorded of it.</summary>
    void Read(Span<double> values);

    void Transfer(Archive archive);
}
