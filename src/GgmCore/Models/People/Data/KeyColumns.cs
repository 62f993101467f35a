using GgmCore.Exchange;
using GgmCore.Tables;

namespace GgmCore.Models.People.Data;

/// <summary>The names of the columns that say whose a row is, and when it was taken. Each may be null.</summary>
internal sealed record KeyColumns(string? Id, string? Day = null, string? Time = null)
{
    public string[] Names => [.. new[] { Id, Day, Time }.OfType<string>()];

    public static string? ReadName(Inputs inputs, string input) =>
        inputs.Find(input) is null or { Kind: ValueKind.Text, Length: 1 }
            ? inputs.Text(input)
            : throw GgmException.Invalid($"`{input}` must be the name of one column of `data`.");

    public void RefuseAsCovariate(Dataset data)
    {
        if (Id is not null && data.Covariates?.Find(Id) is not null)
        {
            throw GgmException.Invalid(
                $"'{Id}' is the `id`, so it cannot be a covariate too. Leave it out of `covariates`."
            );
        }
    }

    /// <summary>Such as "person '7', day 2".</summary>
    public string Describe(string person, string day = "") =>
        string.Join(
            ", ",
            new[] { Prose.If(Id is not null, $"person '{person}'"), Prose.If(day != "", $"day {day}") }.Where(part =>
                part != ""
            )
        )
            is [_, ..] parts
            ? parts
            : "the series";
}
