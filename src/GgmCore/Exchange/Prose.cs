namespace GgmCore.Exchange;

/// <summary>Numbers and lists as a paper has them.</summary>
internal static class Prose
{
    public const string PearsonOnly = "The likelihood was that of Pearson covariances from complete, normal rows.";

    private const int MostListed = 12;

    public static string Number(double number) =>
        Math.Abs(number) is >= 1000 and < 1e15 ? $"{number:#,0.##}" : $"{number:G6}".ToLowerInvariant();

    /// <summary>a, b and c, or the first few and a count of the rest.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            { Length: <= 1 } all => string.Concat(all),
            { Length: > MostListed + 1 } all =>
                $"{string.Join(", ", all[..MostListed])} and {all.Length - MostListed:N0} others",
            string[] all => $"{string.Join(", ", all[..^1])} and {all[^1]}",
        };

    public static string If(bool applies, string text) => applies ? text : "";

    public static string Imputation(long missing) =>
        If(
            missing > 0,
            $"Missing values ({Wording.Count(missing, "cell")}) were assumed to be missing at random, and were imputed within the sampler."
        );
}
