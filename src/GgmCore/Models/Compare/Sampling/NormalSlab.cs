using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Numerics;

namespace GgmCore.Models.Compare.Sampling;

/// <summary>mu is Normal(0, v), but for a few strong pairs.</summary>
internal sealed class NormalSlab(Graph shared, Matrix common) : ISlab
{
    private const double StrongVariance = ComparePrior.StrongSd * ComparePrior.StrongSd;

    public bool IsRedrawnOften => false;

    /// <summary>The pairs whose mu, if they share one, is of <see cref="ComparePrior.StrongSd"/>.</summary>
    public Graph Strong { get; } = new(shared.Size);

    /// <summary>v.</summary>
    public double EdgeVariance { get; set; } = ComparePrior.EdgeVarianceScale;

    public double LogEvidence(int i, int j, double information, double pull)
    {
        double precision = information + (1 / Variance(i, j));
        return ((pull * pull / precision) - Math.Log(Variance(i, j) * precision)) / 2;
    }

    public double Draw(int i, int j, double information, double pull, RandomStream random)
    {
        double precision = information + (1 / Variance(i, j));
        return (pull / precision) + (random.Normal() / Math.Sqrt(precision));
    }

    public (double Mean, double Precision) PickOf(int i, int j) => (0, 1 / Variance(i, j));

    public void RedrawPick(int i, int j, RandomStream random)
    {
        double odds = ComparePrior.StrongShare / (1 - ComparePrior.StrongShare);
        if (shared.Has(i, j))
        {
            double exponent = common[i, j] * common[i, j] * ((1 / EdgeVariance) - (1 / StrongVariance)) / 2;
            odds *= Math.Sqrt(EdgeVariance / StrongVariance) * Math.Exp(exponent);
        }

        Strong.Set(i, j, random.Uniform() > 1 / (1 + odds));
    }

    public void Redraw(bool pruning, RandomStream random)
    {
        if (pruning)
        {
            EdgeVariance = ComparePrior.EdgeVarianceScale;
            return;
        }

        (double squares, int count) = (0, 0);
        for (int j = 1; j < shared.Size; j++)
        {
            for (int i = 0; i < j; i++)
            {
                if (shared.Has(j, i) && !Strong.Has(j, i))
                {
                    squares += common[j, i] * common[j, i];
                    count++;
                }
            }
        }

        EdgeVariance =
            (ComparePrior.EdgeVarianceScale + (squares / 2))
            / random.Gamma(ComparePrior.EdgeVarianceShape + (count / 2.0), 1);
    }

    public void Read(Span<double> values) => values[0] = Math.Sqrt(EdgeVariance);

    /// <summary>v is redrawn before each use.</summary>
    public void Transfer(Archive archive) => Strong.Transfer(archive.Group("strong"));

    private double Variance(int i, int j) => Strong.Has(i, j) ? StrongVariance : EdgeVariance;
}
