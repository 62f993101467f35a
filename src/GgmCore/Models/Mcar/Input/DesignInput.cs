using GgmCore.Exchange;
using GgmCore.Models.Mcar.Data;
using GgmCore.Numerics;
using GgmCore.Tables;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Reads the covariates: `x` for all outcomes, or `x.0`, `x.1`, ... for each.</summary>
internal sealed class DesignInput(Request request, DataRows rows, OutcomeRows outcomes, int regions)
{
    /// <summary>More are nearly always a column of ids that was taken for a factor.</summary>
    private const int MostTerms = 1000;

    private readonly Inputs inputs = request.Inputs;
    private readonly bool addsIntercept = request.Inputs.Switch("intercept")
        ?? request.Inputs.Default("intercept", true);

    /// <summary>The input that holds an outcome's covariates.</summary>
    public static string NameOf(Inputs inputs, int outcome, int outcomes) =>
        Enumerable.Range(0, outcomes).Any(k => inputs.Has($"x.{k}")) ? $"x.{outcome}" : "x";

    /// <summary>Complete covariates in the order of the rows. Without the input, the table has no columns.</summary>
    public static Table ReadCovariates(Inputs inputs, string name, DataRows rows)
    {
        if (Table.Read(inputs, name, stem: inputs.Has($"{name}:1") ? "V" : "x") is not { Columns: [_, ..] } given)
        {
            return new Table(name, rows.Count, [], areNamed: true);
        }

        Table table = DesignMatrix.RequireComplete(given.Select(rows.OrderOf(name)), some => $"for {rows.Name(some)}");
        foreach (Column column in table.Columns.Where(each => each.IsNumber))
        {
            if (column.Values.Max(Math.Abs) is ((> 0 and <= 1e-100) or >= 1e100) and double size)
            {
                throw GgmException.Invalid($"The covariate '{column.Name}' is of size {size:G2}. Change its units.");
            }
        }

        return table;
    }

    public OutcomeDesign[] Read()
    {
        int count = outcomes.Names.Count;
        bool isShared = NameOf(inputs, 0, count) == "x";
        if (!isShared)
        {
            inputs.Refuse("x", "each outcome has its own covariates");
            inputs.Refuse("outcome", "long data have one set of covariates, whose coefficients differ by outcome");
        }

        OutcomeDesign? shared = isShared ? ReadByRow("x") : null;
        List<OutcomeDesign> designs = [];
        foreach ((int k, Entries entries) in outcomes.Entries.Index())
        {
            if (k > 0 && isShared && !outcomes.Shape.IsLong)
            {
                designs.Add(designs[0]);
                continue;
            }

            OutcomeDesign design = Arrange(shared ?? ReadByRow($"x.{k}"), entries);
            design = outcomes.Shape.IsLong ? WithoutAliases(design, k) : RequireFullRank(design, entries.WithRow);
            designs.Add(
                designs
                    .Where((earlier, at) => AreSame(earlier, design) && outcomes.Entries[at].IsLike(entries))
                    .FirstOrDefault(design)
            );
        }

        return [.. designs];
    }

    private static bool AreSame(OutcomeDesign first, OutcomeDesign second) =>
        first.Terms.SequenceEqual(second.Terms)
        && first.Values.Rows == second.Values.Rows
        && Enumerable.Range(0, first.Values.Rows).All(k => first.Values.Row(k).SequenceEqual(second.Values.Row(k)));

    private static OutcomeDesign RequireFullRank(OutcomeDesign design, int[] lines) =>
        design.FindDependence(lines) is Dependence found
            ? throw GgmException.Invalid($"The covariates are collinear: {found.Text}. Leave it out.")
            : design;

    private OutcomeDesign Arrange(OutcomeDesign byRow, Entries entries)
    {
        int terms = byRow.Terms.Length;
        MemoryLimit.Require(24.0 * entries.Count * terms, "The covariates", "Use fewer terms.");
        double[] Means(IEnumerable<int> some) =>
            [.. byRow.Terms.Select((_, k) => some.Average(entry => byRow.Values[entries.RowOf[entry], k]))];
        double[] overall = Means(entries.WithRow);

        // A region that misses a period keeps its own averages, or its rate would jump there.
        Dictionary<int, double[]> own =
            entries.Nodes == regions
                ? []
                : entries
                    .WithRow.GroupBy(entry => entries.NodeOf[entry] % regions)
                    .ToDictionary(region => region.Key, Means);
        return byRow with
        {
            Values = Matrix.Of(entries.Count, terms, (entry, k) =>
                entries.RowOf[entry] is >= 0 and int row
                    ? byRow.Values[row, k]
                    : own.GetValueOrDefault(entry % regions, overall)[k]
            ),
        };
    }

    /// <summary>Refuses a factor that cannot be meant as one.</summary>
    private void CheckFactors(Table table, DesignMatrix matrix)
    {
        foreach (
            (Column given, Column factor) in table.Columns.Zip(matrix.Covariates).Where(each => each.Second.IsFactor)
        )
        {
            if (factor.Texts.Length is < 2 or > MostTerms)
            {
                throw GgmException.Invalid(
                    $"The factor '{factor.Name}' must take from 2 to {MostTerms:N0} values, but takes {factor.Texts.Length:N0}."
                );
            }

            // Names, or measurements that were read as text, would take up the regions' effects.
            if (given.IsText && factor.Texts.Length > Math.Max(2, rows.Count / 2))
            {
                throw GgmException.Invalid(
                    $"The covariate '{factor.Name}' is text with {factor.Texts.Length:N0} values in {rows.Count:N0} rows, such as "
                        + $"'{factor.Texts[0]}'. Convert it to numbers, or leave it out."
                );
            }
        }

        if (matrix.Terms.Length > MostTerms)
        {
            throw GgmException.Invalid($"An outcome may have at most {MostTerms:N0} terms.");
        }
    }

    /// <summary>A design whose entries are still the data's rows.</summary>
    private OutcomeDesign ReadByRow(string name)
    {
        Table table = ReadCovariates(inputs, name, rows);
        var matrix = new DesignMatrix(table, addsIntercept);
        CheckFactors(table, matrix);
        int[] all = [.. Enumerable.Range(0, rows.Count)];
        Matrix values = matrix.ToDense();
        int intercept = Enumerable
            .Range(0, values.Columns)
            .FirstOrDefault(term => all.All(row => values[row, term] == 1), -1);
        var design = new OutcomeDesign(matrix.Terms, values, intercept) { Source = matrix };
        return outcomes.Shape.IsLong ? RequireFullRank(design, all) : design;
    }

    /// <summary>In long data, a term may say nothing about one outcome, as sex does about ovarian cancer.</summary>
    private OutcomeDesign WithoutAliases(OutcomeDesign design, int outcome)
    {
        while (design.FindDependence(outcomes.Entries[outcome].WithRow) is Dependence found)
        {
            request.Results.Tell(
                "term_dropped",
                $"In the rows of '{outcomes.Names.Names[outcome]}', {found.Text}. That outcome has no such coefficient."
            );
            design = design.Without(found.Term);
        }

        return design;
    }
}
