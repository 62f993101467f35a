using GgmCore.Exchange;
using GgmCore.Graphs;
using GgmCore.Graphs.Priors;
using GgmCore.GWishart;
using GgmCore.GWishart.Gibbs;
using GgmCore.Numerics;

namespace GgmCore.Tests.Models;

internal static class MatrixExamples
{
    public static Matrix PriorDraw(Graph graph, double df, RandomStream random)
    {
        var sampler = new GibbsSampler(new GraphPrior(df, Matrix.Identity(graph.Size), EdgePrior.Known(graph)));
        var target = new WishartTarget(df, Matrix.Identity(graph.Size));
        for (int sweep = 0; sweep < 60; sweep++)
        {
            sampler.Update(target, random, default);
        }

        return sampler.Precision;
    }

    /// <summary>Draws through the full Kronecker product, which the model never forms.</summary>
    public static Value Simulate(int replicates, Matrix rowPrecision, Matrix columnPrecision, RandomStream random)
    {
        int rows = rowPrecision.Rows,
            cells = rows * columnPrecision.Rows;
        Matrix factor = Matrix.Of(cells, cells, (i, j) =>
            rowPrecision[i % rows, j % rows] * columnPrecision[i / rows, j / rows]
        );
        Cholesky.Factor(factor, cells);
        Matrix draws = Examples.Normals(replicates, cells, random);
        for (int replicate = 0; replicate < replicates; replicate++)
        {
            Cholesky.SolveUpper(factor, draws.Row(replicate));
        }

        return Value.Numbers((double[])draws.ToValue().Items, replicates, rows, columnPrecision.Rows);
    }

    public static Value Small(int replicates = 12, int rows = 4, int columns = 5)
    {
        var random = new RandomStream(1);
        return Simulate(
            replicates,
            PriorDraw(Examples.Cycle(rows), 8, random),
            PriorDraw(Examples.Cycle(columns), 8, random),
            random
        );
    }

    public static Value Map(Value data, Func<Func<int, int, int, double>, int, int, int, double> cell)
    {
        (int n, int rows) = (data.Shape[0], data.Shape[1]);
        double Old(int replicate, int row, int column) =>
            ((double[])data.Items)[replicate + (n * (row + (rows * column)))];
        return Value.Numbers(
            [.. Enumerable.Range(0, data.Length).Select(at => cell(Old, at % n, at / n % rows, at / n / rows))],
            data.Shape
        );
    }
}
