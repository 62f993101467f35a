using GgmCore.Exchange;

namespace GgmCore.Tables.Checks;

/// <summary>One finding for all the columns that others determine, exactly or almost.</summary>
internal static class CollinearFinding
{
    public const string Kind = "collinear";

    public static Finding? Of(List<int[]> exact, List<int[]> near, Variables variables, string noun = "column")
    {
        int[][] sets = [.. exact, .. near];
        if (sets.Length == 0)
        {
            return null;
        }

        string cases = Wording.Clauses(sets, set => CollinearSets.Describe(set, variables, almost: near.Contains(set))),
            remedy = $"Leave out one {noun} of each set, such as a total or a mean beside its items.";
        return new Finding(
            Kind,
            [
                .. sets.Select(set => set[^1])
                    .Concat(sets.SelectMany(set => set))
                    .Distinct()
                    .Select(k => variables.Names[k]),
            ],
            $"Some {noun}s are collinear: {cases}. That distorts the edges among them, and the data cannot tell which "
                + $"of them another variable depends on. {remedy}"
        )
        {
            MixingAdvice = $"The likely cause is that some {noun}s are collinear: {cases}. {remedy}",
        };
    }
}
