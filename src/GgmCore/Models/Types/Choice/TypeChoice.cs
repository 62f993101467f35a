using GgmCore.Exchange;
using GgmCore.Models.Rows;
using GgmCore.Models.Types.Copula;
using GgmCore.Models.Types.Counts.Model;
using GgmCore.Models.Types.Numeric;
using GgmCore.Tables;

namespace GgmCore.Models.Types.Choice;

/// <summary>Reads `type`, or decides between the Gaussian model and the copula, and says what it did with which columns.</summary>
internal static class TypeChoice
{
    private const int FewValues = 7;

    private static readonly TableType Gaussian = new GaussianType(),
        Copula = new CopulaType();
    private static readonly TableType[] All = [Gaussian, Copula, new StudentType(), new CountType()];

    /// <summary>Counts are never chosen for the user, so a prior can follow from this before the type is read.</summary>
    public static bool AsksForCounts(Inputs inputs) => inputs.Text("type") == CountType.Label;

    /// <summary>A fit stores the type that it ran, and marks one that the package chose.</summary>
    /// <param name="request">With the inputs of the type.</param>
    /// <param name="table">The nodes, or null if a matrix stands for them.</param>
    /// <param name="source">The input that holds the data.</param>
    /// <param name="center">See <see cref="TableType.Center"/>.</param>
    /// <param name="standardize">See <see cref="TableType.Standardize"/>.</param>
    public static TableType Read(
        Request request,
        Table? table,
        string source,
        bool center = true,
        bool standardize = true
    )
    {
        Inputs inputs = request.Inputs;
        string name = inputs.Choice("type", ["auto", .. All.Select(type => type.Name)]),
            mark = Inputs.AutomaticMark("type");
        TableType? given = Array.Find(All, type => type.Name == name),
            asked = inputs.Switch(mark) == true ? null : given;
        TableType suited = table is null || given is CountType ? Gaussian : Choose(table, asked, request.Results),
            chosen = given ?? suited;
        if (given is null)
        {
            inputs.Default("type", chosen.Name);
            inputs.Default(mark, true);
        }

        if (!chosen.ModelsCounts)
        {
            inputs.Refuse(Depths.Name, "it goes with type 'counts'");
        }

        return table is null && chosen.NeedsRows
            ? throw GgmException.Invalid(
                $"Type '{chosen.Name}' needs the rows of `data`, which `{source}` does not hold."
            )
            : (chosen with { Center = center, Standardize = standardize }).WithOptions(inputs);
    }

    private static TableType Choose(Table table, TableType? asked, Results results)
    {
        string[] Named(Func<int, bool> test) => [.. table.Variables.Names.Where((_, column) => test(column))];
        for (int column = 0; column < table.Variables.Count; column++)
        {
            if (table.Columns[column].Kind == "factor" && CountValues(table.Cells(column), 2) > 2)
            {
                throw table.Refusal(
                    column,
                    "is an unordered factor with more than two levels. Make it an ordered factor "
                        + "if its levels have an order. Otherwise merge them into two, fit each level's rows apart, or leave it out."
                );
            }
        }

        string[] categorical = Named(column => table.Columns[column].Kind != "numeric");
        if (asked is null && categorical.Length > 0)
        {
            results.Tell(
                "type",
                $"Using the Gaussian copula (type 'copula'), because {Subject(categorical, "is", "are")} "
                    + "logical or categorical. Results are on a latent scale of unit variance."
            );
        }
        else if (asked != Copula && categorical.Length > 0)
        {
            results.Tell(
                "type",
                $"{Subject(categorical, "is", "are")} taken as numbers: 0 and 1 for false and true, "
                    + "and 1, 2, ... for a factor's levels. Type 'copula' uses only their order."
            );
        }
        else if (asked is null && Named(column => HasFewValues(table, column)) is [_, ..] coarse)
        {
            results.Tell(
                "type",
                $"{Subject(coarse, "has", "have")} at most {FewValues} different values, and will be "
                    + "taken as Gaussian. For ratings and yes/no answers, consider type 'copula'."
            );
        }

        return asked ?? (categorical.Length > 0 ? Copula : Gaussian);
    }

    private static string Subject(string[] names, string one, string several) =>
        $"{Wording.List(names)} {(names.Length == 1 ? one : several)}";

    /// <summary>A handful of rows that all differ is no sign of a coarse scale.</summary>
    private static bool HasFewValues(Table table, int column) =>
        CountValues(table.Cells(column), FewValues) is int count and <= FewValues
        && count < table.Columns[column].Extent.Count;

    /// <summary>Stops counting when it has passed the most.</summary>
    private static int CountValues(ReadOnlySpan<double> cells, int most)
    {
        List<double> seen = [];
        for (int row = 0; row < cells.Length && seen.Count <= most; row++)
        {
            if (!double.IsNaN(cells[row]) && !seen.Contains(cells[row]))
            {
                seen.Add(cells[row]);
            }
        }

        return seen.Count;
    }
}
