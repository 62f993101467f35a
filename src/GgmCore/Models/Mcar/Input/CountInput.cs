using GgmCore.Exchange;
using GgmCore.Models.Counts;
using GgmCore.Models.Mcar.Data;

namespace GgmCore.Models.Mcar.Input;

/// <summary>Reads what counts need: exposures or offsets, trials, and censored ranges. A Gaussian outcome has nulls here.</summary>
internal sealed class CountInput(
    Inputs inputs,
    Results notices,
    DataRows rows,
    Variables outcomes,
    CountFamily?[] families
)
{
    private readonly OutcomeColumns columns = new(inputs, notices, rows, outcomes);

    public CountRules?[] ReadRules()
    {
        RowValues?[] exposures = ReadExposures(),
            trials = ReadTrials();
        Limits?[] limits = ReadLimits();
        return
        [
            .. families.Select(
                (family, k) =>
                    family is null
                        ? null
                        : new CountRules(outcomes.Names[k], family, rows, exposures[k] ?? trials[k], limits[k])
            ),
        ];
    }

    public static CountFamily?[] ReadFamilies(Inputs inputs, Variables outcomes)
    {
        string[] known = [GaussianOutcome.Label, .. CountFamily.All.Select(family => family.Name)],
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
        return Array.ConvertAll(order, k => CountFamily.All.FirstOrDefault(family => family.Name == given[k]));
    }

    private bool[] Using(string name, Func<CountFamily?, bool> uses, string needed)
    {
        if (!families.Any(uses))
        {
            inputs.Refuse(name, $"no outcome has {needed}");
        }

        return [.. families.Select(uses)];
    }

    private RowValues?[] ReadExposures()
    {
        bool[] Poisson(string name) =>
            Using(name, family => family?.SizeInput == "exposure", "family = \"poisson\" or \"negbin\"");
        RowValues?[] exposures = columns.Read("exposure", Poisson("exposure"));
        RowValues?[] shared = columns.Read("offset", Poisson("offset"));
        for (int k = 0; k < outcomes.Count; k++)
        {
            bool[] alone = [.. families.Select((_, other) => other == k)];
            if ((columns.Read($"offset.{k}", alone)[k] ?? shared[k]) is not RowValues offset)
            {
                continue;
            }

            string name = outcomes.Names[k];
            exposures[k] =
                families[k]?.SizeInput != "exposure"
                    ? throw GgmException.Invalid(
                        $"'{name}' has an offset, which needs family = \"poisson\" or \"negbin\"."
                    )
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
        bool[] binomial = Using("trials", family => family?.SizeInput == "trials", "family = \"binomial\"");
        return Array.IndexOf(binomial, true) is >= 0 and int first && !inputs.Has("trials")
            ? throw GgmException.Invalid(
                $"The binomial outcome '{outcomes.Names[first]}' needs `trials`. Every column of outcomes counts "
                    + "successes; none is taken for failures."
            )
            : columns.Read("trials", binomial);
    }

    private Limits?[] ReadLimits()
    {
        bool[] Counts(string name) => Using(name, family => family is not null, "counts");
        bool[] counts = Counts("censored");
        if (inputs.Numbers("censored") is NumberArray range)
        {
            if (
                Array.ConvertAll(range.Items, CountRules.Snapped) is not [double lower, double upper]
                || !CountRules.IsRange(lower, upper)
            )
            {
                throw GgmException.Invalid(
                    "`censored` must be the least and the greatest count that an empty cell may hold, or two matrices "
                        + $"of them, was {(range.Items.Length == 2 ? string.Join(" to ", range.Items) : inputs.Find("censored")!.DescribeShape())}."
                );
            }

            Limits everywhere = new(
                [.. Enumerable.Repeat(lower, rows.Count)],
                [.. Enumerable.Repeat(upper, rows.Count)]
            );
            return [.. counts.Select(isCount => isCount ? everywhere : null)];
        }

        RowValues?[] lowers = columns.Read("censored.lower", Counts("censored.lower"));
        RowValues?[] uppers = columns.Read("censored.upper", Counts("censored.upper"));
        return inputs.Has("censored.lower") != inputs.Has("censored.upper")
            ? throw GgmException.Invalid("`censored` needs both its lower and its upper limits.")
            : [.. lowers.Zip(uppers, (lower, upper) => lower is null ? null : new Limits(lower.Values, upper!.Values))];
    }
}
