using GgmCore.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>A source of draws from one G-Wishart law.</summary>
public interface IDraws
{
    /// <summary>Fills a square matrix. It is symmetric, and exactly zero off the graph.</summary>
    void Draw(Span<double> matrix, RandomStream random, CancellationToken cancellation);
}
