using GgmCore.Exchange;
using GgmCore.Inference.Prediction;
using GgmCore.Inference.Recording;

namespace GgmCore.Models.MatrixVariate;

/// <summary>For a matrix-variate fit. An observation is a whole replicate.</summary>
internal sealed class MatrixPredictor(StoredFit fit) : NormalPredictor
{
    private readonly MatrixData data = MatrixData.Read(fit.Original.Inputs, fit.IsCentred, standardize: false);
    private readonly GraphDraws rows = GraphDraws.Load(fit.Stored, MatrixModel.RowPlace.Group),
        columns = GraphDraws.Load(fit.Stored, MatrixModel.ColumnPlace.Group);

    public override Draws Draws => rows.Draws;

    protected override int Count => data.Replicates;

    protected override GivenRows Fitted => new(fit.Original.Inputs.Numbers("data")!.Items);

    protected override NormalPosterior Posterior(Inputs inputs)
    {
        inputs.Refuse("mean", "the fit knows the mean of its `data`");
        Draws? means = fit.Vector("mean");
        double share = fit.IsCentred && !fit.IsPriorOnly && means is null ? 1.0 / Count : 0;
        return new(rows, columns, (double[])data.Mean.ToValue().Items, means, share);
    }

    protected override GivenRows? ReadNew(Inputs inputs, bool mayLackVariables)
    {
        if (inputs.Numbers("newdata") is not NumberArray given)
        {
            return null;
        }

        if (
            given.Shape is not [int count, int height, int width]
            || height != data.Rows.Count
            || width != data.Columns.Count
        )
        {
            throw GgmException.Invalid(
                $"`newdata` must be an array of replicates x {data.Rows.Count} x {data.Columns.Count}, was "
                    + $"{inputs.Find("newdata")!.DescribeShape()}."
            );
        }

        int[] rowAt = data.Rows.PositionsIn(inputs.Labels("newdata", 1), "newdata");
        int[] columnAt = data.Columns.PositionsIn(inputs.Labels("newdata", 2), "newdata");
        return given.Items.Any(double.IsInfinity)
            ? throw GgmException.Invalid("`newdata` has an infinite value.")
            : new GivenRows([
                .. columnAt.SelectMany(column =>
                    rowAt.SelectMany(row => new ArraySegment<double>(
                        given.Items,
                        count * (row + (height * column)),
                        count
                    ))
                ),
            ]);
    }

    protected override int[]? Hide(Inputs inputs, GivenRows rows)
    {
        inputs.Refuse("variables", "leave the cells that are to be predicted together missing in `newdata`");
        return null;
    }
}
