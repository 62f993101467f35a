using GgmCore.Numerics;
using GgmCore.Tables.Checks;
using GgmCore.Tests.Models.Tables;
using MathNet.Numerics.LinearAlgebra;

namespace GgmCore.Tests.Models.Checks;

public class RegressionTests
{
    [Fact]
    public void EachStepOfAPathLeavesWhatTheInverseSays()
    {
        Matrix table = TableExamples
                .Chain(500, 7)
                .Beside(row => row[0] + row[2] - row[4] + row[5] + Math.Sin(99 * row[6])),
            correlations = SquareInput.Correlations(table.Covariance());
        List<ForwardSelection.Step> path = new ForwardSelection(correlations, 499).Path(7, 7, new HashSet<int>());
        Assert.InRange(path.Count, 4, 7);
        for (int count = 1; count <= path.Count; count++)
        {
            int[] set = [.. path[..count].Select(step => step.Column), 7];
            double Entry(int i, int j) => correlations[set[i], set[j]];
            double expected = 1 / CreateMatrix.Dense(count + 1, count + 1, Entry).Inverse()[count, count];
            Assert.Equal(expected, path[count - 1].Unexplained, 1e-9);
            Assert.Equal(expected, LinearFit.Of(set, Entry, 499)!.Unexplained, 1e-9);
        }
    }

    [Fact]
    public void FewRowsSeldomPutAShareBelowItsTrueValue()
    {
        // Half of the samples fall below the true 0.0199. The bound allows 1%, which is 4 of these, with an sd of 2.
        LinearFit[] fits =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(seed => SquareInput.Correlations(TableExamples.Chain(30, 2, 0.99, seed).Covariance()))
                .Select(correlations => LinearFit.Of([0, 1], (i, j) => correlations[i, j], 29)!),
        ];
        Assert.InRange(fits.Count(fit => fit.LeavesLessThan(0.0199, columns: 2)), 0, 10);
        Assert.All(fits, fit => Assert.True(fit.LeavesLessThan(0.3, columns: 2)));
    }
}
