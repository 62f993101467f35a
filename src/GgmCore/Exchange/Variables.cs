namespace GgmCore.Exchange;

/// <summary>The distinct names along one axis. <see cref="AreNamed"/> is false when the engine made them up.</summary>
public sealed record Variables(string[] Names, bool AreNamed)
{
    public int Count => Names.Length;

    /// <summary>Takes the labels of an input. An empty one becomes V1, V2, ... by its position.</summary>
    public static Variables From(string[]? labels, int count, string input, string stem = "V")
    {
        string[] names = [.. Enumerable.Range(0, count).Select(k => NameAt(labels, k, stem))];
        string[] repeated = [.. names.CountBy(name => name).Where(tally => tally.Value > 1).Select(tally => tally.Key)];
        return repeated.Length == 0
            ? new Variables(names, labels is not null)
            : throw GgmException.Invalid(
                $"The names in `{input}` must differ, so that results can be told apart, but it repeats "
                    + $"{Wording.List(repeated)}."
            );
    }

    public static string NameAt(string[]? labels, int position, string stem) =>
        string.IsNullOrWhiteSpace(labels?[position]) ? $"{stem}{position + 1}" : labels[position];

    /// <summary>Whether a square table's headers are its row names, as R's read.csv() rewrites them: 'a b' as 'a.b', '01' as 'X01'.</summary>
    public static bool AreRewritten(string[]? rows, string[]? headers)
    {
        static string Core(string name) =>
            string.Concat(name.Where(char.IsLetterOrDigit)).TrimStart('X').TrimStart('0');
        return rows is not null
            && headers is not null
            && !headers.ToHashSet().SetEquals(rows)
            && rows.Select(Core).SequenceEqual(headers.Select(Core));
    }

    public string Entry(int row, int column) => $"entry [{Names[row]}, {Names[column]}]";

    /// <summary>Where each variable stands among another input's labels. Without names on both sides, order decides.</summary>
    public int[] PositionsIn(string[]? labels, string input)
    {
        if (labels is null || (!AreNamed && labels.Except(Names).Any()))
        {
            return [.. Enumerable.Range(0, Count)];
        }

        string[] theirs = From(labels, labels.Length, input).Names;
        if (Names.Except(theirs).ToArray() is [_, ..] absent)
        {
            throw GgmException.Invalid(
                $"The names of `{input}` do not match the variables: it lacks {Wording.List(absent)}"
                    + (theirs.Except(Names).ToArray() is [_, ..] extra ? $" and has {Wording.List(extra)}." : ".")
            );
        }

        Dictionary<string, int> positions = theirs.Index().ToDictionary(each => each.Item, each => each.Index);
        return Array.ConvertAll(Names, name => positions[name]);
    }

    /// <summary>An input with a text for each variable: by name if it has names, and otherwise by position.</summary>
    public string[]? TextsOf(Inputs inputs, string name, string shownAs) =>
        inputs.Texts(name) is not string[] given ? null
        : given.Length == Count ? Array.ConvertAll(PositionsIn(inputs.Labels(name, 0), shownAs), at => given[at])
        : throw GgmException.Invalid(
            $"`{shownAs}` must have a label for each of the {Wording.Count(Count, "variable")}, but has {given.Length}."
        );
}
