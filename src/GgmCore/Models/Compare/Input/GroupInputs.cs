using GgmCore.Exchange;

namespace GgmCore.Models.Compare.Input;

/// <summary>Lets the readers of one table or matrix serve each group in turn.</summary>
internal static class GroupInputs
{
    public const int MostGroups = 100;

    /// <summary>Reads something of one group, and names the group in any refusal.</summary>
    public static T In<T>(string label, Func<T> read) => GgmException.In($"group '{label}'", read);

    /// <summary>The inputs as one group's reader sees them, which finds `data_2` and its parts as `data`.</summary>
    public static Inputs OfGroup(Inputs inputs, int group, params string[] stems) =>
        inputs.Renamed(name =>
            name.Split('.', ':')[0] is var stem && stems.Contains(stem)
                ? name.Insert(stem.Length, $"_{group + 1}")
                : name
        );

    /// <summary>The labels of the inputs stem_1, stem_2, and so on: those in `groups`, or else their numbers.</summary>
    public static string[] LabelsOfList(Inputs inputs, string stem)
    {
        int count = Enumerable.Range(1, MostGroups + 1).TakeWhile(k => inputs.Has($"{stem}_{k}")).Count();
        string[] labels = inputs.Texts("groups") ?? [.. Enumerable.Range(1, count).Select(k => $"{k}")];
        RequireCount(labels, $"`{stem}`");
        if (labels.Length != count)
        {
            throw GgmException.Invalid(
                labels.Length > count
                    ? $"In group '{labels[count]}': `{stem}` is missing."
                    : $"`groups` has {Wording.Count(labels.Length, "label")} for {count} groups."
            );
        }

        if (Array.FindIndex(labels, string.IsNullOrWhiteSpace) is >= 0 and int unnamed)
        {
            throw GgmException.Invalid($"Group {unnamed + 1} of `{stem}` has no label. Name every group, or none.");
        }

        inputs.Default("groups", Value.Texts(Variables.From(labels, count, stem).Names));
        return labels;
    }

    public static void RequireCount(string[] labels, string source)
    {
        if (labels.Length < 2)
        {
            throw GgmException.Invalid(
                $"A comparison needs at least two groups, but {source} has "
                    + (labels is [string only] ? $"only one, '{only}'. For one network, use ggm_fit." : "none.")
            );
        }

        if (labels.Length > MostGroups)
        {
            throw GgmException.Invalid(
                $"A comparison takes at most {MostGroups} groups, but {source} has {labels.Length:N0}: "
                    + $"{Wording.List(labels, 3)}. Merge them into a few."
            );
        }
    }

    /// <summary>The variables of the first group that names them, and where each stands in every group.</summary>
    public static (Variables Common, int[][] Positions) Align(string[] labels, Variables[] groups)
    {
        int model = Math.Max(0, Array.FindIndex(groups, each => each.AreNamed));
        Variables common = groups[model];
        int[] PositionsIn(Variables own, int g)
        {
            string[] lacking = own.AreNamed ? [.. common.Names.Except(own.Names)] : [],
                extra = own.AreNamed ? [.. own.Names.Except(common.Names)] : [];
            string[] faults =
            [
                .. lacking.Length > 0 ? new[] { $"lacks {Wording.List(lacking)}" } : [],
                .. extra.Length > 0 ? new[] { $"also has {Wording.List(extra)}" } : [],
                .. !own.AreNamed && own.Count != common.Count ? new[] { $"has {own.Count}, not {common.Count}" } : [],
            ];
            return faults.Length == 0
                ? common.PositionsIn(own.AreNamed ? own.Names : null, labels[g])
                : throw GgmException.Invalid(
                    $"The columns of group '{labels[g]}' do not match those of group '{labels[model]}': "
                        + $"it {string.Join(" and ", faults)}."
                );
        }

        return (common, [.. groups.Select(PositionsIn)]);
    }
}
