using GgmCore.Exchange;
using GgmCore.Models.Mcar.Families;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Reads the families, and what counts need: exposures or offsets, trials, and ranges of censored cells.</summary>
internal sealed class CountInput(Inputs inputs, Results notices, DataRows rows, Variables outcomes, Family[] families)
{
    private readonly OutcomeColumns columns = new(inputs, notices, rows, outcomes);

    public Family[] Families => families;

    public CellRules[] ReadRules()
    {
        RowValues?[] exposures = ReadExposures(),
            trials = ReadTrials();
        (double[], double[])?[] limits = ReadLimits();
        return
        [
            .. Families.Select(
                (family, k) => new CellRules(outcomes.Names[k], family, rows, exposures[k] ?? trials[k], limits[k])
            ),
        ];
    }

    public static Family[] ReadFamilies(Inputs inputs, Variables outcomes)
    {
        string[] known = [.. Family.All.Select(family => family.Name)],
            given = inputs.Texts("family") ?? [inputs.Default("family", known[0])];
        if (given.Except(known).FirstOrDefault() is string unknown)
        {
            throw GgmException.Invalid(
                $"`family` must be {Wording.List(known, conjunction: "or")}, was '{unknown}'."
                    + Wording.Suggestion(unknown, known)
            );
        }

        int[] order =
            given.Length == outcomes.Count ? outcomes.PositionsIn(inputs.Labels("family", 0), "family")
            : given.Length == 1 ? new int[outcomes.Count]
            : throw GgmException.Invalid(
                $"`family` must be one family, or one for each of {Wording.Count(outcomes.Count, "outcome")}, but has "
                    + $"{given.Length}."
            );
        return Array.ConvertAll(order, k => Family.Named(given[k]));
    }

    private static bool Takes(Family family, string input) => (family as CountFamily)?.SizeInput == input;

    private bool[] Using(string name, Func<Family, bool> uses, string needed)
    {
        if (!Families.Any(uses))
        {
            inputs.Refuse(name, $"no outcome has {needed}");
        }

        return [.. Families.Select(uses)];
    }

    private RowValues?[] ReadExposures()
    {
        bool[] Poisson(string name) => Using(name, family => Takes(family, "exposure"), "family = \"poisson\"");
        RowValues?[] exposures = columns.Read("exposure", Poisson("exposure"));
        RowValues?[] shared = columns.Read("offset", Poisson("offset"));
        for (int k = 0; k < outcomes.Count; k++)
        {
            bool[] alone = [.. Families.Select((_, other) => other == k)];
            if ((columns.Read($"offset.{k}", alone)[k] ?? shared[k]) is not RowValues offset)
            {
                continue;
            }

            string name = outcomes.Names[k];
            exposures[k] =
                !Takes(Families[k], "exposure")
                    ? throw GgmException.Invalid($"'{name}' has an offset, which needs family = \"poisson\".")
                : exposures[k] is not null
                    ? throw GgmException.Invalid($"Give '{name}' an `exposure` or an offset, not both.")
                : new RowValues(
                    "the exposure (the exponential of the offset)",
                    Array.ConvertAll(offset.Values, Math.Exp),
                    IsOffset: true
                );
        }

        return exposures;
    }

    private RowValues?[] ReadTrials()
    {
        bool[] binomial = Using("trials", family => Takes(family, "trials"), "family = \"binomial\"");
        return Array.IndexOf(binomial, true) is >= 0 and int first && !inputs.Has("trials")
            ? throw GgmException.Invalid(
                $"The binomial outcome '{outcomes.Names[first]}' needs `trials`. Every column of outcomes counts "
                    + "successes; none is taken for failures."
            )
            : columns.Read("trials", binomial);
    }

    private (double[], double[])?[] ReadLimits()
    {
        bool[] Counts(string name) => Using(name, family => family is CountFamily, "counts");
        bool[] counts = Counts("censored");
        if (inputs.Numbers("censored") is NumberArray range)
        {
            if (
                Array.ConvertAll(range.Items, CellRules.Snapped) is not [double lower, double upper]
                || !CellRules.IsRange(lower, upper)
            )
            {
                throw GgmException.Invalid(
                    "`censored` must be the least and the greatest count that an empty cell may hold, or two matrices "
                        + $"of them, was {(range.Items.Length == 2 ? string.Join(" to ", range.Items) : inputs.Find("censored")!.DescribeShape())}."
                );
            }

            (double[], double[]) everywhere = (
                [.. Enumerable.Repeat(lower, rows.Count)],
                [.. Enumerable.Repeat(upper, rows.Count)]
            );
            return [.. counts.Select(isCount => isCount ? everywhere : default((double[], double[])?))];
        }

        RowValues?[] lowers = columns.Read("censored.lower", Counts("censored.lower"));
        RowValues?[] uppers = columns.Read("censored.upper", Counts("censored.upper"));
        return inputs.Has("censored.lower") != inputs.Has("censored.upper")
            ? throw GgmException.Invalid("`censored` needs both its lower and its upper limits.")
            :
            [
                .. lowers.Zip(uppers, (lower, upper) =>
                    lower is null ? default((double[], double[])?) : (lower.Values, upper!.Values)
                ),
            ];
    }
}
