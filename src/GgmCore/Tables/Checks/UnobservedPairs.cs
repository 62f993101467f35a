using GgmCore.Exchange;
using GgmCore.Numerics;

namespace GgmCore.Tables.Checks;

/// <summary>Finds pairs of columns that no row holds together. Their inclusion probability comes from the prior.</summary>
internal static class UnobservedPairs
{
    public const string Kind = "unobserved_pair";

    private const int RowsPerWord = 64;

    public static Finding? Find(Table table) =>
        table.MissingCells == 0 && table.Rows > 0
            ? null
            : Find(
                table.Variables,
                table.Rows,
                (column, row) => table.Columns[column].HasLimit || !double.IsNaN(table.Cells(column)[row]),
                "column"
            );

    /// <summary>The test takes a variable and then an observation.</summary>
    public static Finding? Find(Variables variables, int observations, Func<int, int, bool> isObserved, string noun)
    {
        // A word's bits stand for observations. In most tables the first word settles every pair.
        var open = new List<(int First, int Second)>(Pairs.All(variables.Count));
        ulong[] words = new ulong[variables.Count];
        for (int first = 0; first < observations && open.Count > 0; first += RowsPerWord)
        {
            Crew.ThrowIfCancelled();
            Array.Clear(words);
            for (int variable = 0; variable < words.Length; variable++)
            {
                for (int bit = 0; bit < Math.Min(RowsPerWord, observations - first); bit++)
                {
                    words[variable] |= isObserved(variable, first + bit) ? 1UL << bit : 0;
                }
            }

            open.RemoveAll(pair => (words[pair.First] & words[pair.Second]) != 0);
        }

        return Describe([.. open], variables, noun);
    }

    private static Finding? Describe((int First, int Second)[] pairs, Variables variables, string noun)
    {
        string[] names = variables.Names;
        return pairs.Length == 0
            ? null
            : new Finding(
                Kind,
                [
                    .. pairs
                        .SelectMany(pair => new[] { pair.First, pair.Second })
                        .Distinct()
                        .Order()
                        .Select(k => names[k]),
                ],
                $"Some {noun}s are never observed together: "
                    + Wording.Clauses(pairs, pair => $"'{names[pair.First]}' and '{names[pair.Second]}'")
                    + ". The data cannot show an edge between them, so their evidence is \"undecided\", whatever their "
                    + "inclusion probability. If the two measure the same thing, merge them. Otherwise add observations that hold both."
            )
            {
                UndecidedPairs = [.. pairs.Select(pair => Pairs.Index(pair.First, pair.Second))],
            };
    }
}
