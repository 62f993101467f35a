using GgmCore.Exchange;

namespace GgmCore.Tables.Checks;

/// <summary>Finds covariates that are numbers, but seem to label people or places.</summary>
internal static class NumericLabels
{
    private static readonly string[] PersonNames = ["subj", "subject", "person", "participant", "patient"],
        PlaceNames = ["site", "batch", "centre", "center", "school", "cluster"];

    public static Finding? Find(IEnumerable<Column> numbers, string[] labelled) =>
        numbers
            .Where(each =>
                (
                    IsPersonName(each.Name)
                    || PlaceNames.Contains(each.Name.ToLowerInvariant())
                    || labelled.Contains(each.Name)
                ) && HasCodes(each)
            )
            .Select(each => each.Name)
            .ToArray()
            is [_, ..] names
            ? new Finding(
                "numeric_labels",
                names,
                $"Among the covariates, {Wording.List(names)} seem{(names.Length == 1 ? "s" : "")} to label people, "
                    + "places or categories, but a number gets only one slope. For a mean for each label, make it a factor."
            )
            : null;

    /// <summary>With two values, a slope and a factor agree.</summary>
    private static bool HasCodes(Column covariate) =>
        covariate.Values.All(double.IsInteger) && covariate.Values.Distinct().Skip(2).Any();

    /// <summary>Nothing but its name tells a person's number from an age.</summary>
    public static bool IsPersonName(string name) =>
        PersonNames.Contains(name.ToLowerInvariant())
        || name.ToLowerInvariant().Split('.', '_', ' ')[^1] == "id"
        || name is [.., >= 'a' and <= 'z', 'I', 'D' or 'd'];
}
