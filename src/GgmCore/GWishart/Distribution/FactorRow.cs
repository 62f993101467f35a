using MathNet.Numerics;

namespace GgmCore.GWishart.Distribution;

/// <summary>A row adds the product of two of its entries to the running sum of a later row's fill entry.</summary>
internal readonly record struct FillTerm(int First, int Second, int Sum);

/// <summary>
/// One row f of the Cholesky factor of K, on its pattern. With U'U the inverse scale on that pattern and z = U f, the
/// density has the factor f_last^(df + free - 1) exp(-|z|^2 / 2). So z_last is a chi variable, the free z are standard
/// normal, and the z of the fill, which the zeros of K determine, leave the weight exp(-|z_fill|^2 / 2).
/// </summary>
/// <param name="Pattern">The nodes of the entries.</param>
/// <param name="Root">Row k of U from its diagonal on. U may continue beyond the pattern.</param>
/// <param name="FirstSum">Where the running sums of this row's fill entries begin.</param>
/// <param name="Terms">What the row adds to later sums.</param>
internal sealed record FactorRow(RowPattern Pattern, double[][] Root, int FirstSum, FillTerm[] Terms)
{
    public int Last { get; } = Pattern.Nodes.Length - 1;

    public int FreeCount { get; } = Pattern.FreeCount;

    public bool AffectsWeight => Pattern.FillCount > 0 || Terms.Length > 0;

    /// <summary>The integral of the row's factor without its weight, with the Jacobian's 2.</summary>
    public double LogConstant(double df)
    {
        double shape = (df + FreeCount) / 2;
        double sum = (shape * (Constants.Ln2 - (2 * Math.Log(Root[Last][0])))) + SpecialFunctions.GammaLn(shape);
        for (int k = 0; k < FreeCount; k++)
        {
            sum += Constants.LogSqrt2Pi - Math.Log(Root[k][0]);
        }

        return sum;
    }
}
