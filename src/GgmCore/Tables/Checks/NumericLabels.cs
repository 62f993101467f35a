using GgmCore.Exchange;

namespace GgmCore.Tables.Checks;

/// <summary>Finds covariates that are numbers, but seem to label people or places.</summary>
internal static class NumericLabels
{
    private static readonly string[] LabelNames =
    [
        "subj",
        "subject",
        "person",
        "participant",
        "patient",
        "site",
        "batch",
        "centre",
        "center",
        "school",
        "cluster",
    ];

    public static Finding? Find(Table numbers) =>
        numbers.Columns.Where(LooksLikeLabels).Select(each => each.Name).ToArray() is [_, ..] names
            ? new Finding(
                "numeric_labels",
                names,
                $"Among the covariates, {Wording.List(names)} seem{(names.Length == 1 ? "s" : "")} to label people or "
                    + "places, but a number gets only one slope. For a mean for each label, make it a factor."
            )
            : null;

    /// <summary>Nothing but its name tells a person's number from an age. With two values, both readings agree.</summary>
    private static bool LooksLikeLabels(Column covariate) =>
        IsLabelName(covariate.Name)
        && covariate.Values.All(double.IsInteger)
        && covariate.Values.Distinct().Skip(2).Any();

    private static bool IsLabelName(string name) =>
        LabelNames.Contains(name.ToLowerInvariant())
        || name.ToLowerInvariant().Split('.', '_', ' ')[^1] == "id"
        || name is [.., >= 'a' and <= 'z', 'I', 'D' or 'd'];
}
