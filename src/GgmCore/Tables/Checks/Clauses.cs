namespace GgmCore.Tables.Checks;

/// <summary>The cases of one finding, as part of a sentence.</summary>
internal static class Clauses
{
    private const int Shown = 5;

    public static string Join<T>(IReadOnlyCollection<T> cases, Func<T, string> describe) =>
        string.Join("; ", cases.Take(Shown).Select(describe))
        + (cases.Count > Shown ? $"; and {cases.Count - Shown:N0} more" : "");
}
