using GgmCore.Exchange;
using GgmCore.Inference.Recording;
using GgmCore.Numerics;

namespace GgmCore.Models.MatrixVariate;

/// <summary>The missing cells of one row of one replicate. They are drawn together. Slot numbers the incomplete replicates.</summary>
internal sealed record Gap(int Replicate, int Slot, int Row, int[] Columns);

/// <summary>Where the data are missing, and what is known of the replicates that are complete.</summary>
internal sealed class MatrixGaps
{
    private readonly MatrixData data;

    public MatrixGaps(MatrixData data)
    {
        this.data = data;
        List<Gap> gaps = [];
        List<int> complete = [],
            incomplete = [];
        int[] columns = [.. Enumerable.Range(0, data.Columns.Count)];
        for (int replicate = 0; replicate < data.Replicates; replicate++)
        {
            int before = gaps.Count;
            for (int row = 0; row < data.Rows.Count; row++)
            {
                if (
                    Array.FindAll(columns, column => double.IsNaN(data.Cell(row, column)[replicate])) is [_, ..] missing
                )
                {
                    gaps.Add(new Gap(replicate, incomplete.Count, row, missing));
                }
            }

            (gaps.Count == before ? complete : incomplete).Add(replicate);
        }

        Gaps = [.. gaps];
        Complete = [.. complete];
        Incomplete = [.. incomplete];
        Count = gaps.Sum(gap => gap.Columns.Length);
        CompleteSums = Matrix.Of(data.Rows.Count, data.Columns.Count, (row, column) =>
            complete.Sum(each => data.Scaled(each, row, column))
        );
    }

    public Gap[] Gaps { get; }

    public int[] Complete { get; }

    public int[] Incomplete { get; }

    public int Count { get; }

    public Matrix CompleteSums { get; }

    public string[] Labels =>
        [
            .. Cells.Select(at =>
                $"{at.Gap.Replicate + 1},{data.Rows.Names[at.Gap.Row]},{data.Columns.Names[at.Column]}"
            ),
        ];

    private IEnumerable<(Gap Gap, int Column)> Cells =>
        Gaps.SelectMany(gap => gap.Columns, (gap, column) => (gap, column));

    public void Report(Results results, VectorSummary imputed) =>
        results.AddTable(
            "imputed",
            ("replicate", Value.Wholes([.. Cells.Select(at => at.Gap.Replicate + 1)])),
            ("row", Value.Texts(Cells.Select(at => data.Rows.Names[at.Gap.Row]))),
            ("col", Value.Texts(Cells.Select(at => data.Columns.Names[at.Column]))),
            ("mean", Value.Numbers(imputed.Mean)),
            ("sd", Value.Numbers(imputed.Sd)),
            ("median", Value.Numbers(imputed.Median)),
            ("lower", Value.Numbers(imputed.Lower)),
            ("upper", Value.Numbers(imputed.Upper))
        );
}
