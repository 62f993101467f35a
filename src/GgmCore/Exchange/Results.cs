namespace GgmCore.Exchange;

/// <summary>Something that the host shows to the user. The level is "message" or "warning".</summary>
public sealed record Notice(string Level, string Kind, string Text);

/// <summary>Something wrong with the data that does not stop the fit. The text names the columns and the remedy.</summary>
public sealed record Finding(string Kind, string[] Columns, string Text)
{
    /// <summary>The graph whose variables the columns are, such as "row.".</summary>
    public string Group { get; init; } = "";

    /// <summary>The pairs of that graph, by their packed index, about which the data cannot decide.</summary>
    public int[] UndecidedPairs { get; init; } = [];

    /// <summary>Whether nothing is wrong, so that it is a message and no row of `findings`.</summary>
    public bool IsMessage { get; init; }

    /// <summary>What to tell the user if the chains mix poorly in these columns. Null if it does not slow them.</summary>
    public string? MixingAdvice { get; init; }

    /// <summary>Whether it is the cause to name if a chain then fails numerically.</summary>
    public bool ExplainsBreakdown { get; init; }
}

/// <summary>A task's results, in the order in which they were added.</summary>
public sealed class Results
{
    private readonly OrderedDictionary<string, Value> values = [];
    private readonly List<Notice> notices = [];
    private readonly List<Finding> findings = [],
        messages = [];

    public IReadOnlyDictionary<string, Value> All => values;

    public IReadOnlyList<Notice> Notices => notices;

    /// <summary>Adds an array, with the labels of as many axes as have them.</summary>
    public void Add(string name, Value value, params string[]?[] labels)
    {
        values[name] = value;
        for (int axis = 0; axis < labels.Length; axis++)
        {
            if (labels[axis] is string[] along)
            {
                values[$"{name}:{axis}"] = Value.Texts(along);
            }
        }
    }

    /// <summary>Adds a sparse symmetric matrix, as the triplets of its upper triangle. They count from 1.</summary>
    public void AddSparse(string name, string[] labels, (int Row, int Column)[] entries, Value items)
    {
        Add($"{name}.ids", Value.Texts(labels));
        Add($"{name}.from", Value.Wholes(Array.ConvertAll(entries, at => at.Row + 1)));
        Add($"{name}.to", Value.Wholes(Array.ConvertAll(entries, at => at.Column + 1)));
        Add($"{name}.value", items);
    }

    /// <summary>Adds the arrays of a part, with names that begin like "row.".</summary>
    public void AddUnder(string group, Results part)
    {
        foreach ((string name, Value value) in part.values)
        {
            values[group + name] = value;
        }
    }

    public void AddTable(string name, params (string Name, Value Cells)[] columns)
    {
        foreach ((string column, Value cells) in columns)
        {
            values[$"{name}/{column}"] = cells;
        }
    }

    public void Tell(string kind, string text) => Add(new Notice("message", kind, text));

    public void Warn(string kind, string text) => Add(new Notice("warning", kind, text));

    public IReadOnlyList<Finding> Findings => findings;

    public HashSet<int> UndecidedPairs(string group) =>
        [.. findings.Concat(messages).Where(each => each.Group == group).SelectMany(each => each.UndecidedPairs)];

    /// <summary>The line that a fit's print has on its findings, if there are any.</summary>
    public string[] FindingsOverview =>
        findings.Count == 0
            ? []
            :
            [
                $"The data drew {Wording.Count(findings.Count, "warning")} "
                    + $"({string.Join(", ", findings.Select(each => each.Kind).Distinct())}): see `findings`.",
            ];

    /// <summary>Warns of a finding, if there is one, and adds a row to the table `findings`.</summary>
    public void Add(Finding? finding)
    {
        if (finding is { IsMessage: true })
        {
            messages.Add(finding);
            Tell(finding.Kind, finding.Text);
        }
        else if (finding is not null)
        {
            findings.Add(finding);
            Warn(finding.Kind, finding.Text);
            AddFindingsTable();
        }
    }

    public void Add(Notice notice)
    {
        notices.Add(notice);
        AddNoticeTable("notices", notices);
    }

    public void AddNoticeTable(string name, IReadOnlyList<Notice> rows) =>
        AddTable(
            name,
            ("level", Value.Texts(rows.Select(each => each.Level))),
            ("kind", Value.Texts(rows.Select(each => each.Kind))),
            ("text", Value.Texts(rows.Select(each => each.Text)))
        );

    /// <summary>Takes over all that a model's reader reported. Every fit so has `findings`, with rows or without.</summary>
    public void Include(Results remarks)
    {
        foreach ((string name, Value value) in remarks.values)
        {
            values[name] = value;
        }

        remarks.notices.ForEach(Add);
        findings.AddRange(remarks.findings);
        messages.AddRange(remarks.messages);
        AddFindingsTable();
    }

    private void AddFindingsTable() =>
        AddTable(
            "findings",
            ("kind", Value.Texts(findings.Select(each => each.Kind))),
            ("columns", Value.Texts(findings.Select(each => string.Join(", ", each.Columns)))),
            ("text", Value.Texts(findings.Select(each => each.Text)))
        );
}
